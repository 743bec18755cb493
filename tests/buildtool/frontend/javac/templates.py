"""Projects for random edits.

Each source is a template whose holes have alternatives; the first ones together compile. None deletes the file.
"""

from buildtool.errors import BuildError
from tests.buildtool.frontend.javac.workbench import Classes, Workbench, classes_of

Choices = dict[tuple[str, int], int]


def changes_of(templates) -> list[tuple[tuple[str, int], int]]:
    return [
        ((name, hole), choice)
        for name, holes in templates.items()
        for hole, alternatives in enumerate(holes)
        if len(alternatives) > 1
        for choice in range(len(alternatives))
    ]


def render(templates, choices: Choices) -> dict[str, str | None]:
    files: dict[str, str | None] = {}
    for name, holes in templates.items():
        parts = [alternatives[choices.get((name, hole), 0)] for hole, alternatives in enumerate(holes)]
        files[name] = None if None in parts else "\n".join(map(str, parts))
    return files


def compile_both_ways(bench: Workbench) -> bool:
    incremental: Classes | None = None
    clean: Classes | None = None
    try:
        incremental = classes_of(bench.compiler, bench.compile())
    except BuildError as error:
        assert all(diagnostic.line for diagnostic in error.diagnostics), error
    try:
        clean = bench.clean_classes()
    except BuildError as error:
        assert all(diagnostic.line for diagnostic in error.diagnostics), error
    assert incremental == clean
    return clean is not None
