"""C names. Each depends only on what it names, so a unit's text does not change with the rest of the program."""

import hashlib
import re
import zlib
from functools import lru_cache

from summaries.classfile.descriptors import source_name
from summaries.classfile.model import STRING, Field, Method

_NOT_IN_C = re.compile("[^0-9A-Za-z]+")
_CHECKSUM = re.compile("_[0-9a-f]{8}$")
_LONGEST_READABLE_PART = 120


@lru_cache(maxsize=1 << 16)
def mangle(readable: str, exact: str) -> str:
    """Keeps what C allows of the readable name. A checksum of the exact one tells overloads apart."""
    stem = _NOT_IN_C.sub("_", readable[-_LONGEST_READABLE_PART:]).strip("_")
    return f"{'' if stem[:1].isalpha() else 'j'}{stem}_{zlib.crc32(exact.encode(errors='surrogatepass')):08x}"


def method_symbol(method: Method) -> str:
    return mangle(f"{method.owner}.{method.name}", method.symbol)


def selector_symbol(method: Method) -> str:
    return "dispatch_" + method_symbol(method)


def look_up_symbol(question: str) -> str:
    return mangle(f"answer {question}", question)


def answers_symbol(question: str) -> str:
    return mangle(f"answers {question}", question)


def failure_symbol(message: str) -> str:
    return "fail_with_" + literal_symbol(message)


def is_generated(symbol: str) -> bool:
    """Tells whether a symbol was named here, so that neither the runtime nor other C code can know it."""
    return bool(_CHECKSUM.search(symbol))


def field_symbol(field: Field) -> str:
    return mangle(f"{field.owner}.{field.name}", f"{field.owner}.{field.name}:{field.descriptor}")


@lru_cache(maxsize=1 << 16)
def class_symbol(name: str) -> str:
    return "bt_class_String" if name == STRING else "class_" + mangle(source_name(name).replace("[]", " array"), name)


def literal_symbol(text: str) -> str:
    return "text_" + hashlib.blake2b(text.encode("utf-16-le", "surrogatepass"), digest_size=10).hexdigest()


def initializer_symbol(name: str) -> str:
    return "initialize_" + mangle(name, name)


def state_symbol(name: str) -> str:
    return "state_" + mangle(name, name)
