"""Hands compilations to a launcher such as ccache, sccache or distcc."""

import os
import re
import shutil
import sysconfig
from collections.abc import Sequence

from buildtool.errors import BuildError, Diagnostic
from buildtool.toolchain.compilers.processes import Job

_CLANG = "bt-clang"
_SETTING = "`compiler_launcher` in bt.toml or BT_COMPILER_LAUNCHER"
_SCCACHE_SALT = "SCCACHE_C_CUSTOM_CACHE_BUSTER"
# Launchers hash or send a file as it is once preprocessed. That loses the columns, which debug information names.
_DEBUG_FLAGS = frozenset(("-g", "-gline-tables-only"))
_LINE_OF_DISTCC = re.compile(r"^distcc\[\d+\] ERROR: compile .* failed\n?", re.MULTILINE)
# These would change an object without changing its key.
_WITHHELD = frozenset((
    "CPATH", "C_INCLUDE_PATH", "CCC_OVERRIDE_OPTIONS", "COMPILER_PATH", "GCC_EXEC_PREFIX", "DEPENDENCIES_OUTPUT",
    "SUNPRO_DEPENDENCIES", "SOURCE_DATE_EPOCH", "SDKROOT",
))  # fmt: skip
# Otherwise ccache and sccache look only at the headers that a file read before, and miss one that has appeared.
ALWAYS_PREPROCESS = {"CCACHE_NODIRECT": "1", "SCCACHE_DIRECT": "false"}


class Launcher:
    def __init__(self, words: Sequence[str], compiler_version: str) -> None:
        self._command = [find_launcher(words[0]), *words[1:]]
        schemes = (sysconfig.get_default_scheme(), sysconfig.get_preferred_scheme("user"))
        path = os.pathsep.join((*(sysconfig.get_path("scripts", scheme) for scheme in schemes), *os.get_exec_path()))
        if not shutil.which(_CLANG, path=path):
            raise BuildError(Diagnostic(f"a launcher needs {_CLANG}, which is not on the PATH. Install bt with pip."))
        self._environment = {name: value for name, value in os.environ.items() if name not in _WITHHELD}
        self._environment["PATH"] = path
        # By default ccache takes the date of bt-clang, which differs between machines and outlasts a new clang.
        self._environment.setdefault("CCACHE_COMPILERCHECK", f"string:{compiler_version}")
        # sccache takes the content of bt-clang, which does the same. It hashes this variable too.
        self._environment[_SCCACHE_SALT] = os.environ.get(_SCCACHE_SALT, "") + compiler_version

    def launched(self, job: Job) -> Job:
        if not _DEBUG_FLAGS.isdisjoint(job.command):
            return job

        def finish(status: int, messages: str) -> None:
            of_compiler = messages.replace(f"{os.path.basename(self._command[0])}: error:", "")
            # The GNU assembler writes the word with a capital.
            if status > 0 and "error:" not in of_compiler and "Error: " not in of_compiler:
                message = f"{self._command[0]} failed with status {status}. Mend its set-up, or remove {_SETTING}."
                raise BuildError(Diagnostic(f"{message}\n{messages}".rstrip()))
            job.finish(status, _LINE_OF_DISTCC.sub("", messages))

        # The compiler is named without its folder, so that distcc's servers find their own.
        command = [_CLANG, *job.command[2:]] if job.command[1] == "clang" else job.command
        return Job([*self._command, *command], finish, {**self._environment, **job.environment})


def find_launcher(name: str) -> str:
    if found := shutil.which(name):
        return os.path.abspath(found)
    raise BuildError(Diagnostic(f"there is no compiler launcher `{name}`. Install it, or correct {_SETTING}."))
