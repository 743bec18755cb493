"""Reads which annotation processors a jar or class folder declares."""

import os
import zipfile
from pathlib import Path

_SERVICES = "META-INF/services/javax.annotation.processing.Processor"


def declared_processors(entry: str) -> list[str]:
    try:
        if os.path.isdir(entry):
            content = Path(entry, _SERVICES).read_bytes()
        else:
            with zipfile.ZipFile(entry) as jar:
                content = jar.read(_SERVICES)
    # Whoever reads the classes says so if the jar is damaged.
    except (OSError, KeyError, zipfile.BadZipFile):
        return []
    lines = content.decode(errors="replace").splitlines()
    return list(filter(None, (line.partition("#")[0].strip() for line in lines)))
