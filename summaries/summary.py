"""A method's summary, and the key that it is stored under."""

import hashlib
from functools import cache
from pathlib import Path

from summaries.classfile.model import STATIC, ClassFormatError, Code, Method
from summaries.codec import encode_function, encode_graph, pack
from summaries.constraints.builder import build_constraints
from summaries.constraints.construction import construction_of
from summaries.constraints.reduction import reduce
from summaries.ir.construction import build_function

# Reading and lowering are covered through their result, the code.
_SUMMARISER = ("summary.py", "codec.py", "classfile/descriptors.py", "ir/*.py", "constraints/*.py")


@cache
def summariser_version() -> str:
    root = Path(__file__).parent
    digest = hashlib.blake2b(digest_size=8)
    for pattern in _SUMMARISER:
        for path in sorted(root.glob(pattern)):
            digest.update(path.read_bytes())
    return digest.hexdigest()


def summary_key(method: Method, code: Code) -> bytes:
    """Covers the lowered code, but not its line numbers or the order of any constant pool."""
    content = (summariser_version(), method.symbol, method.flags & STATIC, code.instructions, code.handlers)
    return hashlib.blake2b(pack(content), digest_size=16).digest()


def summarise(method: Method, code: Code) -> tuple[bytes, bytes]:
    """The encoded constraint graph and IR of lowered code."""
    function = build_function(code, method.descriptor, bool(method.flags & STATIC))
    try:
        graph = reduce(build_constraints(function)).finish()
    except (LookupError, ValueError) as error:
        raise ClassFormatError("its bytecode would not pass verification") from error
    if method.name == "<init>":
        graph = graph._replace(construction=construction_of(function))
    return encode_graph(graph), encode_function(function)
