"""What is left of a fragment without its names, lines and strings, which is all that its machine code depends on.

Each generated name becomes a number, and each `#line` goes. Code that moves in its file, calls
another target, has another string literal or gets another name thus keeps its shape, and methods that differ only in
such things share one.

Shapes that are compiled together get names of their own. None refers to what another defines, so the compiler can carry
nothing from one to the next, and a shape's code is the same in any company.
"""

import re
from collections.abc import Iterable
from typing import NamedTuple

from buildtool.codegen.fragment import Fragment
from buildtool.codegen.literals import without_content
from buildtool.codegen.sites import without_records
from buildtool.plan.symbols import is_generated

# It stands where a batch puts the shape's own prefix. No C has it, since strings are escaped.
_OWN = "\1"
# In a batch, this matches a name that was a generated one. The groups are the numbers of the shape and of the name.
BATCH_NAME = re.compile(r"J(\d+)_(\d+)$")
_LINE = re.compile(r"\n#line .*\n *")
# A string is matched so that nothing in it is taken for a name.
_NAME_OR_STRING = re.compile(r'([A-Za-z]\w{9,}+|"(?:[^"\\]++|\\.)*+")', re.ASCII)
_LITERAL_NAME = re.compile("text_[0-9a-f]{20}")


class Shape(NamedTuple):
    text: str
    # What the numbers in the text stand for.
    symbols: list[str]


class _Numbering(dict[str, str]):
    """Gives each word what takes its place."""

    def __init__(self) -> None:
        self.symbols: list[str] = []

    def add(self, symbol: str) -> str:
        self.symbols.append(symbol)
        return f"{_OWN}{len(self.symbols) - 1}"

    def __missing__(self, word: str) -> str:
        self[word] = self.add(word) if is_generated(word) or _LITERAL_NAME.fullmatch(word) else word
        return self[word]


def shape_of(fragment: Fragment) -> Shape:
    """The fragment is that of a method, or of a class's static fields."""
    code, numbering = without_lines(fragment.code), _Numbering()
    if fragment.symbol and not is_generated(fragment.symbol):
        # Other shapes call it under the name that the runtime knows, and so must not see it defined.
        code = code.replace(f" {fragment.symbol}(", f" {numbering.add(fragment.symbol)}(", 1)
    parts = _NAME_OR_STRING.split("\n".join([*map(without_content, fragment.declarations), code]))
    parts[1::2] = map(numbering.__getitem__, parts[1::2])
    return Shape("".join(parts), numbering.symbols)


def without_lines(code: str) -> str:
    """Drops all that says where the code comes from."""
    return _LINE.sub(" ", "\n" + without_records(code))


def batch_text(texts: Iterable[str]) -> str:
    shapes = (text.replace(_OWN, f"J{number}_") for number, text in enumerate(texts))
    return "\n".join(["#define BT_BATCH", '#include "runtime.h"', *shapes])
