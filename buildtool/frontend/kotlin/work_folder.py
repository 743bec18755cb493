"""The files that kotlinc reads beside the sources and the libraries."""

import os
import shutil
from collections.abc import Mapping
from pathlib import Path

from summaries.storage.files import has_content


class WorkFolder:
    """Writes only what differs from the round before, unless another process has used the folder since."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.output = path / "output"
        self._written: Mapping[str, bytes] = {}
        self._token = b""

    def fill(self, files: Mapping[str, bytes]) -> None:
        """Leaves exactly these files, whose names are relative."""
        token_file = self.path / "token"
        if not self._token or not has_content(token_file, self._token):
            shutil.rmtree(self.path, ignore_errors=True)
            self._written = {}
        # An interrupt from here on leaves no token that matches.
        self._token = b""
        shutil.rmtree(self.output, ignore_errors=True)
        for name in self._written.keys() - files.keys():
            self._remove(self.path / name)
        for name, content in files.items():
            if self._written.get(name) != content:
                (self.path / name).parent.mkdir(parents=True, exist_ok=True)
                (self.path / name).write_bytes(content)
        self.output.mkdir(parents=True, exist_ok=True)
        self._written, self._token = files, os.urandom(16)
        token_file.write_bytes(self._token)

    def _remove(self, file: Path) -> None:
        """kotlinc would take an empty folder for a package."""
        file.unlink(missing_ok=True)
        for folder in file.parents:
            if folder == self.path or any(folder.iterdir()):
                return
            folder.rmdir()
