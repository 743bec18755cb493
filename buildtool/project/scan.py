"""Finds a project's inputs and their digests."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from buildtool.errors import BuildError, Diagnostic
from buildtool.project.c_files import C_SUFFIXES, CFiles, find_c_files
from buildtool.project.config import CONFIG_FILE, Config, parse_config
from buildtool.project.digests import FileDigests, Signature, combine
from buildtool.project.layout import Layout, find_layout, require_folder
from buildtool.project.walk import SOURCE_SUFFIXES, walk


class Snapshot(NamedTuple):
    config: Config
    layout: Layout
    # By path relative to the project, with forward slashes.
    sources: dict[str, bytes]
    # By class-path name.
    resources: dict[str, tuple[Path, bytes]]
    libs: tuple[tuple[Path, bytes], ...]
    # Every file that was looked at, by absolute path. Differs between two scans if any file was written.
    files: dict[str, tuple[Signature, bytes]]
    c_files: CFiles


def scan_project(directory: Path, digests: FileDigests) -> Snapshot:
    require_folder(directory)
    files: dict[str, tuple[Signature, bytes]] = {}

    def read(path: str) -> bytes:
        files[path] = entry = digests.read(path)
        return entry[1]

    def read_all(root: str, names: list[str]) -> Iterator[tuple[str, bytes]]:
        prefix = os.path.join(root, "")
        for name in names:
            try:
                yield name, read(prefix + name)
            except FileNotFoundError:
                continue

    config = Config()
    if (config_path := directory / CONFIG_FILE).exists():
        read(str(config_path))
        config = parse_config(config_path.read_bytes())
    layout = find_layout(directory, config)

    sources: dict[str, bytes] = {}
    resources: dict[str, tuple[Path, bytes]] = {}
    c_beside_java: dict[str, bytes] = {}
    # As on a class path, the first resource of a name wins.
    for root in dict.fromkeys((*layout.resources, *layout.sources)):
        prefix = "" if root == str(directory) else Path(os.path.relpath(root, directory)).as_posix() + "/"
        holds_sources = root in layout.sources
        names = walk(root, layout.skipped)
        if not prefix and root not in layout.resources:
            # The top of a project holds much that is no resource, such as jars and logs.
            names = [name for name in names if name.endswith(SOURCE_SUFFIXES + C_SUFFIXES)]
        for name, digest in read_all(root, names):
            if holds_sources and name.endswith(SOURCE_SUFFIXES):
                sources[prefix + name] = digest
            elif holds_sources and name.endswith(C_SUFFIXES):
                c_beside_java[prefix + name] = digest
            else:
                resources.setdefault(name, (Path(root, name), digest))
    if not sources and not (config.main and layout.libs):
        places = " or ".join(layout.sources) or f"the `sources` of {CONFIG_FILE}"
        raise BuildError(Diagnostic(f"there is no .java file in {places}. Add a class with a main method."))

    libs = tuple(
        (Path(lib), combine(read_all(lib, walk(lib))) if os.path.isdir(lib) else read(lib)) for lib in layout.libs
    )
    return Snapshot(
        config, layout, sources, resources, libs, files, find_c_files(directory, layout, c_beside_java, read_all)
    )
