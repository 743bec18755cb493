"""Keeps the last two different images of a target and profile, even one that did not fit, with their names."""

from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from summaries.storage.files import Signature, move_into_place, signature_of
from summaries.storage.records import RecordFormat


class LinkedImage(NamedTuple):
    elf: bytes
    # These say what the image's C names stand for, as `symbol_names` packs them.
    names: tuple[bytes, ...]


_FORMAT = RecordFormat(LinkedImage, version=1)


class History:
    def __init__(self, output_folder: Path) -> None:
        self._latest = output_folder / "history" / "latest"
        self._previous = output_folder / "history" / "previous"
        self._held: LinkedImage | None = None
        # It is the image that was stored last, with the signature of its file, and spares reading that again.
        self._stored: tuple[Signature, LinkedImage] | None = None

    def hold(self, image: LinkedImage) -> None:
        """Makes the image the latest, which other processes see after `store`."""
        self._held = image

    def store(self) -> None:
        """The caller holds the project's lock. No build fails for want of its history."""
        image, self._held = self._held, None
        if image is None:
            return
        latest = self.latest()
        with suppress(OSError):
            if latest != image:
                if latest and latest.elf != image.elf:
                    move_into_place(self._latest, self._previous)
                _FORMAT.write(self._latest, image)
            self._stored = signature_of(str(self._latest)), image

    def latest(self) -> LinkedImage | None:
        if self._held:
            return self._held
        with suppress(OSError):
            if self._stored and self._stored[0] == signature_of(str(self._latest)):
                return self._stored[1]
        return _FORMAT.read(self._latest)

    def previous(self) -> LinkedImage | None:
        return _FORMAT.read(self._previous)
