"""Marks where the project's methods can throw, as runtime/places.h describes."""

from collections.abc import Sequence

from buildtool.codegen.fragment import Fragment, FragmentWriter
from buildtool.plan.symbols import file_number
from summaries.ir import model as ir

# A unit with this declaration includes that header in place of runtime.h.
PLACES_HEADER = '#include "places.h"'
MARK = "BT_MARK();"

# These throw only through checks, which mark themselves.
_WITHOUT_CALLS = (
    ir.Arithmetic, ir.NullCheck, ir.ArrayLength, ir.ArrayLoad, ir.FieldLoad, ir.FieldStore, ir.TypeTest,
    ir.CaughtException, ir.Initialization,
)  # fmt: skip
_SIGNS_OF_A_MARK = (MARK, "bt_check_", "bt_throw")


def marked(operation: ir.Operation, statements: list[str]) -> list[str]:
    if type(operation) is ir.ArrayStore:
        calls = any(statement.startswith("bt_check_store") for statement in statements)
    else:
        calls = bool(statements) and not isinstance(operation, _WITHOUT_CALLS)
    return [*statements, MARK] if calls else statements


def declare_marks(writer: FragmentWriter, symbol: str, source: str, body: str) -> tuple[str, str]:
    """Returns the attribute and the first declaration of a function. One that cannot throw needs neither."""
    writer.declare(PLACES_HEADER)
    if not any(sign in body for sign in _SIGNS_OF_A_MARK):
        return "", ""
    writer.declare(_file_declaration(file_name(source)))
    return f"BT_MARKED({symbol}) ", _file_constant(file_name(source))


def file_name(source: str) -> bytes:
    return source.rpartition("/")[2].encode(errors="replace")


def without_file(fragment: Fragment) -> tuple[Sequence[str], str]:
    """Returns the declarations and the code without the header, and without what says which file the marks are in."""
    if PLACES_HEADER not in fragment.declarations:
        return fragment.declarations, fragment.code
    dropped = (PLACES_HEADER, _file_declaration(fragment.file))
    code = fragment.code.replace(_file_constant(fragment.file), "BT_COUNT_MARKS_ANEW; ", 1)
    return [each for each in fragment.declarations if each not in dropped], code


def _file_declaration(name: bytes) -> str:
    return f"BT_FILE_NAME({','.join(map(str, name))});"


def _file_constant(name: bytes) -> str:
    return f"enum {{ bt_file = {file_number(name)} }}; "
