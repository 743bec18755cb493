"""The settings in `bt.toml`."""

import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from buildtool.errors import BuildError, Diagnostic
from buildtool.text.choices import suggestion, unknown_choice
from buildtool.text.sizes import parse_size
from buildtool.text.toml import Entry, read_entries
from summaries.decoding import codec_for

CONFIG_FILE = "bt.toml"
DEFAULT_TARGET = "cortex-m3"


class Located(NamedTuple):
    """A string from `bt.toml`, with its line for error messages."""

    text: str
    # It is 0 if the text does not come from the file.
    line: int

    def error(self, message: str) -> Diagnostic:
        return Diagnostic(message, CONFIG_FILE, self.line)


class Config(NamedTuple):
    """The settings of a project, with None for a key that is not set.

    The driver checks the names of the target, the analysis and the passes, so those keep their lines.
    """

    main: Located | None = None
    target: Located | None = None
    sources: tuple[Located, ...] | None = None
    resources: tuple[Located, ...] | None = None
    libs: tuple[Located, ...] = ()
    encoding: str | None = None
    keep: tuple[Located, ...] = ()
    allow: tuple[Located, ...] = ()
    stack: int | None = None
    thread_stack: int | None = None
    heap: int | None = None
    analysis: Located | None = None
    forbid: tuple[Located, ...] = ()
    optimize: str = "size"
    skip_passes: tuple[Located, ...] = ()
    collect_always: bool = False
    trace_calls: bool = False
    # It is None unless it is true. It keeps its line because it suits only some targets.
    sanitize: Located | None = None
    toolchain: Located | None = None
    c_sources: tuple[Located, ...] | None = None
    c_includes: tuple[Located, ...] = ()
    c_defines: tuple[str, ...] = ()
    archives: tuple[Located, ...] = ()
    # It names the generated header, and with --lib the archive and its init function.
    library: str = "java"
    maven: bool = True
    language_level: int | None = None
    compiler_launcher: tuple[str, ...] = ()
    console: Located | None = None
    assertions: bool = False
    traces: bool = False
    # If it is not set, `sources` and `libs` take Gradle's place.
    gradle: bool | None = None
    test_sources: tuple[Located, ...] | None = None
    test_libs: tuple[Located, ...] = ()
    processors: tuple[Located, ...] = ()
    processor_options: tuple[Located, ...] = ()
    # The version of the Kotlin compiler.
    kotlin: Located | None = None
    kotlin_arguments: tuple[Located, ...] = ()


def parse_config(content: bytes) -> Config:
    """Reports every faulty setting at once."""
    # The values are as `_KEYS` converts them from TOML, which gives each the type of its field.
    settings: dict[str, Any] = {}
    faults = []
    for key, entry in read_entries(content, CONFIG_FILE).items():
        if key not in _KEYS:
            faults.append(Diagnostic(_unknown_key(key, entry), CONFIG_FILE, entry.line))
            continue
        convert, example = _KEYS[key]
        try:
            settings[key] = convert(entry)
        except ValueError as error:
            message = f"`{key}` must be {error}. Write it like this: {key} = {example}"
            faults.append(Diagnostic(message, CONFIG_FILE, entry.line))
        except BuildError as error:
            faults += error.diagnostics
    if faults:
        raise BuildError(*faults)
    return Config(**settings)


def _unknown_key(key: str, entry: Entry) -> str:
    known = f"The keys are {', '.join(_KEYS)}."
    if isinstance(entry.value, dict):
        return f"unknown table `{key}`. Remove its header: all keys stand at the top level. {known}"
    if key == "release":
        return f"unknown key `{key}`. The flag --release chooses that profile. {known}"
    meant = _OTHER_TOOLS_KEYS.get(re.sub("[-_]", "", key.lower()), key)
    return f"unknown key `{key}`. {suggestion(meant, _KEYS)}{known}"


def _text(entry: Entry) -> Located:
    if not isinstance(entry.value, str) or not entry.value.strip():
        raise ValueError("a string that is not empty")
    return Located(entry.value.strip(), entry.line)


def _class_name(entry: Entry) -> Located:
    name = _text(entry)
    if name.text.endswith((".java", ".class")) or not re.fullmatch(r"[^\s./\\;\[]+(\.[^\s./\\;\[]+)*", name.text):
        raise ValueError("the name of a class, with dots after its package")
    return name


def _encoding(entry: Entry) -> str:
    name = _text(entry).text
    try:
        codec_for(name)
    except LookupError:
        raise ValueError("the name of a text encoding, such as ISO-8859-1, windows-1252 or Shift_JIS") from None
    return name


def _texts(entry: Entry) -> tuple[Located, ...]:
    items = entry.value
    if not isinstance(items, list) or not all(isinstance(item, str) and item.strip() for item in items):
        raise ValueError("a list of strings that are not empty")
    return tuple(Located(item.strip(), line) for item, line in zip(items, entry.string_lines, strict=True))


def _paths(entry: Entry) -> tuple[Located, ...]:
    paths = _texts(entry)
    if any(character < " " for path in paths for character in path.text):
        raise ValueError("a list of paths with forward slashes, since a backslash starts an escape")
    return tuple(path._replace(text=path.text.replace("\\", "/")) for path in paths)


def check_choices(kind: str, words: Sequence[Located], choices: Sequence[str]) -> list[str]:
    """Returns the words as text, and raises BuildError with each that is not among the choices."""
    if faults := [word.error(unknown_choice(kind, word.text, choices)) for word in words if word.text not in choices]:
        raise BuildError(*faults)
    return [word.text for word in words]


def _goal(entry: Entry) -> str:
    return check_choices("goal", [_text(entry)], ("size", "speed"))[0]


def _toolchain(entry: Entry) -> Located:
    check_choices("toolchain", [_text(entry)], ("clang", "gcc"))
    return _text(entry)


def _defines(entry: Entry) -> tuple[str, ...]:
    defines = tuple(define.text for define in _texts(entry))
    if not all(re.fullmatch(r"[A-Za-z_][0-9A-Za-z_]*(=[^\0-\x1f]*)?", define) for define in defines):
        raise ValueError("a list of NAME or NAME=VALUE")
    return defines


def _language_level(entry: Entry) -> int:
    level = re.fullmatch(r"(?:1\.)?([1-9]\d?)", str(entry.value))
    if not level:
        raise ValueError("the number of a Java release")
    return int(level[1])


def _command(entry: Entry) -> tuple[str, ...]:
    return tuple(word.text for word in (_texts(entry) if isinstance(entry.value, list) else [_text(entry)]))


def library_name(name: str) -> str:
    """Returns the name if a library can have it, and otherwise raises ValueError with what it must be."""
    if not re.fullmatch("(?!bt$|bt_|BT$|BT_)[A-Za-z][0-9A-Za-z_]{0,99}", name):
        raise ValueError("a C identifier that starts with a letter, and not with `bt_`")
    return name


def _switch(entry: Entry) -> bool:
    if not isinstance(entry.value, bool):
        raise ValueError("true or false, without quotes")
    return entry.value


def _located_switch(entry: Entry) -> Located | None:
    return Located("true", entry.line) if _switch(entry) else None


_KEYS: dict[str, tuple[Callable[[Entry], object], str]] = {
    "main": (_class_name, '"com.example.App"'),
    "target": (_text, f'"{DEFAULT_TARGET}"'),
    "console": (_text, '"uart"'),
    "sources": (_paths, '["src"]'),
    "resources": (_paths, '["resources"]'),
    "libs": (_paths, '["libs/*.jar"]'),
    "encoding": (_encoding, '"UTF-8"'),
    "keep": (_texts, '["com.example.Plugin"]'),
    "allow": (_texts, '["java.io.File"]'),
    "stack": (parse_size, '"16K"'),
    "thread_stack": (parse_size, '"8K"'),
    "heap": (parse_size, '"64K"'),
    "analysis": (_text, '"rcfa"'),
    "forbid": (_texts, '["java.util.regex.*"]'),
    "optimize": (_goal, '"size"'),
    "skip_passes": (_texts, '["stack-objects"]'),
    "collect_always": (_switch, "true"),
    "trace_calls": (_switch, "true"),
    "sanitize": (_located_switch, "true"),
    "toolchain": (_toolchain, '"gcc"'),
    "c_sources": (_paths, '["c"]'),
    "c_includes": (_paths, '["vendor/include"]'),
    "c_defines": (_defines, '["USE_DMA", "CHANNELS=4"]'),
    "archives": (_paths, '["vendor/libdsp.a"]'),
    "library": (lambda entry: library_name(_text(entry).text), '"control"'),
    "maven": (_switch, "false"),
    "gradle": (_switch, "false"),
    "test_sources": (_paths, '["test"]'),
    "test_libs": (_paths, '["test-libs/*.jar"]'),
    "processors": (_paths, '["processors/*.jar"]'),
    "processor_options": (_texts, '["dagger.fastInit=enabled"]'),
    "kotlin": (_text, '"2.4.21"'),
    "kotlin_arguments": (_texts, '["-opt-in=kotlin.ExperimentalStdlibApi"]'),
    "assertions": (_switch, "true"),
    "traces": (_switch, "true"),
    "language_level": (_language_level, "17"),
    "compiler_launcher": (_command, '"ccache"'),
}

_OTHER_TOOLS_KEYS = {
    "mainclass": "main",
    "src": "sources",
    "classpath": "libs",
    "dependencies": "libs",
    "jars": "libs",
    "libraries": "libs",
    "charset": "encoding",
    "board": "target",
    "java": "language_level",
    "launcher": "compiler_launcher",
}
