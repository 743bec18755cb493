"""What the command line says about a project, in place of `bt.toml` or a build tool."""

import os
from pathlib import Path
from typing import NamedTuple

from buildtool.errors import BuildError, Diagnostic
from buildtool.project.config import Config, Located


class Overrides(NamedTuple):
    main: str | None = None
    # These are absolute paths, of which some may end in `*`.
    classpath: tuple[str, ...] = ()
    library: str | None = None
    # It is an absolute path that stands for the project's `build`.
    build_folder: Path | None = None
    assertions: bool = False
    # Whether the tests' sources, resources and libraries count too.
    with_tests: bool = False

    def applied_to(self, config: Config) -> Config:
        if self.classpath:
            # The sources are those that the other tool has compiled.
            config = config._replace(maven=False, gradle=False, sources=config.sources or ())
        main = Located(self.main, 0) if self.main else config.main
        assertions = config.assertions or self.assertions or self.with_tests
        return config._replace(main=main, library=self.library or config.library, assertions=assertions)

    def libs(self) -> list[str]:
        """Expands the class path.

        Build tools list folders that they had no reason to make, so those may be missing. A jar may not.
        """
        found = []
        for path in self.classpath:
            folder, name = os.path.split(path)
            if name == "*" and os.path.isdir(folder):
                found += sorted(entry.path for entry in os.scandir(folder) if entry.name.lower().endswith(".jar"))
            elif os.path.exists(path):
                found.append(path)
            elif name.lower().endswith(".jar"):
                raise BuildError(
                    Diagnostic(f"--classpath names {path}, which does not exist. Build it, or correct it.")
                )
        if self.classpath and not found:
            named = ", ".join(self.classpath)
            raise BuildError(Diagnostic(f"nothing on --classpath exists ({named}). Compile the classes first."))
        return found
