"""Translates a log that was saved or pasted, which may have suffered on its way."""

import codecs
import re
from collections.abc import Sequence

from buildtool.errors import BuildError, Diagnostic
from buildtool.traces.log import SIGN, Image, Translator

# A terminal breaks a long line anywhere, and may drop a space there. Every number has eight digits.
_WRAPPED = re.compile(rb"\{bt:((?:\s*[0-9a-f]){8})\s*([tcfn])((?:(?:\s*[0-9a-f]){8})*)\s*\}")
_DIGITS = 8


def has_references(log: bytes) -> bool:
    return bool(_WRAPPED.search(_as_utf8(log)))


def translate_saved_log(log: bytes, name: str, images: Sequence[Image]) -> bytes:
    """Raises BuildError if the log has a reference to any other image."""
    log, by_id = _as_utf8(log), {image.id: image for image in images}
    for reference in _WRAPPED.finditer(log):
        if (wanted := int(_joined(reference[1]), 16)) not in by_id:
            raise BuildError(Diagnostic(_refusal(wanted, images), name, log.count(b"\n", 0, reference.start()) + 1))
    translator = Translator(lambda wanted: by_id[wanted].sites_for(wanted) if wanted in by_id else None)
    return b"".join(map(translator.translate, _WRAPPED.sub(_unwrapped, log).splitlines(keepends=True)))


def _as_utf8(log: bytes) -> bytes:
    """Windows PowerShell redirects output as UTF-16. Any other bytes stay as they are."""
    is_wide = log.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return log.decode("utf-16", "replace").encode() if is_wide else log


def _joined(text: bytes) -> bytes:
    return b"".join(text.split())


def _unwrapped(reference: re.Match[bytes]) -> bytes:
    digits = _joined(reference[3])
    addresses = [digits[at : at + _DIGITS] for at in range(0, len(digits), _DIGITS)]
    return SIGN + b" ".join([_joined(reference[1]), reference[2], *addresses]) + b"}"


def _refusal(wanted: int, images: Sequence[Image]) -> str:
    others = "".join(
        f"\n    {image.path} {'has no stack traces' if image.id is None else f'is {image.id:08x}'}" for image in images
    )
    return (
        f"this log is from another image, {wanted:08x}, and its addresses mean nothing in these. "
        f"Name the firmware.elf that was flashed, or build it again from the same sources.{others}"
    )
