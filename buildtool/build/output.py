"""The folder `build/bt` of a project: what lies where, who may write to it, and its removal."""

import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from buildtool.project.layout import output_root, require_folder
from summaries.progress import Progress


class OutputFolder:
    def __init__(self, directory: Path, progress: Progress) -> None:
        self._directory = directory
        self._progress = progress
        self.root = output_root(directory)
        # What all targets share.
        self.state = self.root / "state"
        self.javac_state = self.state / "javac"
        self._lock_file = self.root / "lock"
        self._ignore_file = self.root / ".gitignore"
        self._writer_file = self.state / "writer"
        self._name = os.urandom(16)

    def of_target(self, target: str) -> Path:
        return self.root / target

    def link_state(self, target: str) -> Path:
        return self.of_target(target) / "link"

    @contextmanager
    def locked(self) -> Iterator[bool]:
        """Says whether it had to wait. The operating system releases the lock of a process that is killed."""
        waited = False
        while True:
            require_folder(self._directory)
            self.root.mkdir(parents=True, exist_ok=True)
            with open(self._lock_file, "ab") as lock:
                try:
                    fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
                except BlockingIOError:
                    waited = True
                    with self._progress.step("Waiting for another bt process in this project"):
                        fcntl.flock(lock, fcntl.LOCK_EX)
                # `bt clean` removes the file, and a lock on a removed file keeps nobody out.
                if os.fstat(lock.fileno()).st_nlink:
                    yield waited
                    return

    def claim(self) -> None:
        """Notes, under the lock, that this process is about to change the stages' files."""
        self.state.mkdir(exist_ok=True)
        self._writer_file.write_bytes(self._name)
        self._ignore_file.write_bytes(b"*\n")

    def is_claimed(self) -> bool:
        """False once another process has built or cleaned here: what this one remembers is then out of date."""
        try:
            return self._writer_file.read_bytes() == self._name
        except OSError:
            return False

    def forget_stages(self, target: str) -> None:
        """Makes the next build compile and link from the start."""
        import shutil

        for folder in (self.javac_state, self.link_state(target)):
            shutil.rmtree(folder, ignore_errors=True)

    def clean(self) -> list[Path]:
        """Removes what bt made, and returns whatever else it found."""
        import shutil

        from buildtool.targets.target import target_names

        require_folder(self._directory)
        if not self.root.is_dir():
            return []
        with self.locked():
            for folder in (self.state, *map(self.of_target, target_names())):
                if folder.is_symlink():
                    folder.unlink()
                elif folder.is_dir():
                    shutil.rmtree(folder)
            self._ignore_file.unlink(missing_ok=True)
            others = sorted(path for path in self.root.iterdir() if path != self._lock_file)
            self._lock_file.unlink()
        with suppress(OSError):
            self.root.rmdir()
            self.root.parent.rmdir()
        return others
