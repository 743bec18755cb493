"""Only `summaries.storage` hashes, checksums and renames files, but for the modules that are listed here."""

import ast
from pathlib import Path

import pytest

import summaries

ROOT = Path(summaries.__file__).parents[1]
PACKAGES = ("summaries", "stdlib_precompiled", "buildtool")
EXCEPTIONS = {
    "summaries/summary.py": "a summary's key is part of the store's format",
    "summaries/lowering/assembler.py": "the names of invented classes are in summaries and images",
    "buildtool/plan/symbols.py": "C names and hash codes are in images",
    "buildtool/codegen/units.py": "where a unit ends decides the layout of an image",
    "buildtool/toolchain/image/flash_files.py": "Intel HEX prescribes its own checksum",
    "buildtool/toolchain/image/esp_image.py": "the ROM of the ESP32-C3 prescribes SHA-256",
    "buildtool/frontend/javac/api_repository.py": "a Maven repository prescribes SHA-1",
}


def uses_a_primitive(source):
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.alias(name="hashlib" | "crc32" | "adler32") | ast.ImportFrom(module="hashlib"):
                return True
            case ast.Attribute(attr="crc32" | "adler32") | ast.Attribute(ast.Name("os"), "replace" | "rename"):
                return True
            # With one argument this is the method of a path, since that of a string takes two.
            case ast.Call(func=ast.Attribute(attr="replace"), args=[_], keywords=[]):
                return True
    return False


def test_no_module_has_its_own_digest_checksum_or_atomic_write():
    paths = (path for package in PACKAGES for path in (ROOT / package).rglob("*.py"))
    users = {path.relative_to(ROOT).as_posix() for path in paths if uses_a_primitive(path.read_bytes())}
    assert users == {"summaries/storage/digests.py", "summaries/storage/files.py", *EXCEPTIONS}


@pytest.mark.parametrize(
    "source", ["import hashlib", "from hashlib import md5", "zlib.crc32(b)", "os.replace(a, b)", "draft.replace(path)"]
)
def test_the_search_finds_each_primitive(source):
    assert uses_a_primitive(source)
