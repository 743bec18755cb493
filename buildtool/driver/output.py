"""The folder `build/bt` of a project: what lies where, who may write to it, and its removal."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from buildtool.driver.options import BOARD_FOLDER_PREFIX, Options, folder_names
from buildtool.locks import try_lock, wait_for_lock
from buildtool.project.layout import output_root, require_folder
from summaries.progress import Progress
from summaries.storage.files import OPEN_FILES_ARE_PINNED

# In `state`, it lists the classes of the libraries that declare handlers or functions for C.
DECLARING_RECORD = "declaring"
# It is an output folder in its own right, so that tests and firmware neither undo nor wait for each other's builds.
_TESTS = "test"
_WRITER = "writer"
_IGNORE_ALL = b"*\n"


class OutputFolder:
    def __init__(
        self, directory: Path, progress: Progress, build_folder: Path | None = None, for_tests: bool = False
    ) -> None:
        self._directory, self._build_folder = directory, build_folder
        self._progress = progress
        self.root = output_root(directory, build_folder) / (_TESTS if for_tests else "")
        # What all targets share.
        self.state = self.root / "state"
        # Tests and firmware share what Maven or Gradle said, which spares a run of the tool.
        self.firmware = OutputFolder(directory, progress, build_folder) if for_tests else self
        self._lock_file = self.root / "lock"
        self._ignore_file = self.root / ".gitignore"
        self._name = os.urandom(16)

    def folder_for(self, options: Options) -> Path:
        return self.root / options.folder_name

    def link_state(self, options: Options) -> Path:
        return self.folder_for(options) / "link"

    @contextmanager
    def locked(self) -> Iterator[bool]:
        """Holds the project's lock, and yields whether it had to wait for it.

        The operating system releases the lock of a process that is killed.
        """
        waited = False
        while True:
            require_folder(self._directory)
            self.root.mkdir(parents=True, exist_ok=True)
            with open(self._lock_file, "ab") as lock:
                if not try_lock(lock):
                    waited = True
                    with self._progress.step("Waiting for another bt process in this project"):
                        wait_for_lock(lock)
                # `bt clean` removes the file, and a lock on a removed file keeps nobody out.
                if os.fstat(lock.fileno()).st_nlink:
                    yield waited
                    return

    def prepare(self) -> None:
        if self.firmware is not self:
            self.firmware.prepare()
        self.state.mkdir(exist_ok=True)
        if not self._ignore_file.exists() or not self._ignore_file.stat().st_size:
            self._ignore_file.write_bytes(_IGNORE_ALL)

    def claim(self, options: Options) -> None:
        """Notes, under the lock, that this process is about to change the files of a target and profile."""
        self.prepare()
        self.folder_for(options).mkdir(exist_ok=True)
        (self.folder_for(options) / _WRITER).write_bytes(self._name)

    def is_claimed(self, options: Options) -> bool:
        """Tells whether no other process has built or cleaned there since this one's `claim`."""
        try:
            return (self.folder_for(options) / _WRITER).read_bytes() == self._name
        except OSError:
            return False

    def forget_link(self, options: Options) -> None:
        """Makes the next build link from the start."""
        for name in ("link.state", "summaries"):
            with suppress(OSError):
                (self.link_state(options) / name).unlink()

    def clean(self) -> list[Path]:
        """Removes what bt made, and returns whatever else it found."""
        from buildtool.driver.cleaning import remove_own_files  # Only `bt clean` pays for importing this.

        require_folder(self._directory)
        if not self.root.is_dir():
            return []
        tests = OutputFolder(self._directory, self._progress, self._build_folder, for_tests=True)
        has_tests = tests.root != self.root and tests.root.is_dir() and not tests.root.is_symlink()
        others = tests.clean() if has_tests else []
        with self.locked():
            own_folders = {self.state.name, *folder_names()}
            for path in list(self.root.iterdir()):
                is_own = path.name in own_folders or (
                    path.name.startswith(BOARD_FOLDER_PREFIX) and (path / _WRITER).exists()
                )
                if is_own and path.is_dir() and not path.is_symlink():
                    others += remove_own_files(path)
                elif path == self._ignore_file and path.read_bytes() in (b"", _IGNORE_ALL):
                    path.unlink()
                elif path != self._lock_file and not (has_tests and path == tests.root):
                    others.append(path)
            if not OPEN_FILES_ARE_PINNED:
                self._lock_file.unlink()
        with suppress(OSError):
            # Windows removes only a file that nobody has open, which is as safe as removing it under the lock.
            if OPEN_FILES_ARE_PINNED:
                self._lock_file.unlink()
            self.root.rmdir()
            if self.root == output_root(self._directory):
                self.root.parent.rmdir()
        return sorted(others)
