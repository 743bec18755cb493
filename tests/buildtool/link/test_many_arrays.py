"""Arrays of many types that pass through generic code stay few in the solution, and keep what they hold."""

import subprocess

import pytest

from stdlib_precompiled.jdk import find_javac
from tests.support.running import assert_runs_as_on_jvm, write_project

pytestmark = pytest.mark.slow
_TYPES, _SITES = 140, 10
_CLASSES = "".join(f"class T{n} implements Item {{ public int get() {{ return {n}; }} }}\n" for n in range(_TYPES))
# Half of the objects start in their arrays, and the others are stored in the copies.
_ARRAYS = ", ".join(f"new T{n}[] {{new T{n}()}}" if n % 2 else f"new T{n}[1]" for n in range(_TYPES))
_SPARE = ", ".join("null" if n % 2 else f"new T{n}()" for n in range(_TYPES))
_MAIN = f"""
interface Item {{ int get(); }}
{_CLASSES}
public class Main {{
    public static void main(String[] args) {{
        Item[][] arrays = {{{_ARRAYS}}};
        Item[] spare = {{{_SPARE}}};
        for (int i = 0; i < arrays.length; i++) {{
            Item[] array = arrays[i];
            {"array = java.util.Arrays.copyOf(array, 2); " * _SITES}
            if (spare[i] != null) array[0] = spare[i];
            System.out.println(array[0].get() + " " + array.getClass().getName());
            try {{ array[1] = spare[0]; }} catch (ArrayStoreException e) {{ System.out.println(e.getMessage()); }}
        }}
    }}
}}
"""


def test_sites_that_make_many_types_share_arrays(bench, tmp_path):
    source = write_project(tmp_path, {"src/Main.java": _MAIN}) / "src" / "Main.java"
    subprocess.run([find_javac(), "-d", tmp_path / "classes", source], check=True)
    classes = {path.stem: path.read_bytes() for path in (tmp_path / "classes").iterdir()}
    arrays = [name for name in bench.solve(classes).solver.universe.types if name.startswith("[LT")]
    assert len(set(arrays)) == _TYPES
    assert len(arrays) <= 2 * _TYPES + 32 * _SITES


def test_shared_arrays_hold_what_is_stored(tmp_path, warm_cache):
    assert_runs_as_on_jvm(write_project(tmp_path, {"src/Main.java": _MAIN}), "--target", "host", "--release")
