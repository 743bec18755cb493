"""Object code outlives edits that change only where things lie, what they are called, or whether they are used."""

import pytest

from tests.support import in_process
from tests.support.running import assert_runs_as_on_jvm, write_project
from tests.support.tools import GCC, needs, needs_host


def _family(extra_fields):
    """A base class with so many fields, below which the same fields of every width lie ever further out."""
    names = [f"extra{number}" for number in range(extra_fields)]
    return {
        "src/Base.java": f"""class Base {{
            long total; {" ".join(f"int {name};" for name in names)}
            void touch(int n) {{ total += n; {" ".join(f"total += {name} += n;" for name in names)} }}
        }}""",
        "src/family/Sub.java": "package family; public class Sub { public static int twice(int n) { return 2 * n; } }",
        "src/Main.java": """public class Main extends Base {
            byte small; char letter; double real; String text;
            void fill(int n) { small -= n; letter += n; real += n; text = "n" + n; }
            String show() { return small + " " + (int) letter + " " + (int) real + " " + text + " " + total; }
            public static void main(String[] args) {
                Main it = new Main();
                for (int n = args.length; n < 50; n++) { it.fill(family.Sub.twice(n)); it.touch(n); }
                System.out.println(it.show());
            }
        }""",
    }


@pytest.mark.parametrize(
    "settings",
    [
        'target = "cortex-m0"',
        'target = "cortex-m3"',
        'target = "riscv32"',
        pytest.param('target = "host"', marks=needs_host),
        pytest.param('target = "cortex-m0"\ntoolchain = "gcc"', marks=[needs(GCC), pytest.mark.slow]),
        pytest.param('target = "cortex-m3"\ntoolchain = "gcc"', marks=[needs(GCC), pytest.mark.slow]),
    ],
)
def test_fields_are_found_near_and_far(tmp_path, warm_cache, settings):
    # With 58 more fields, those of Main lie on both sides of the largest offset that a byte holds.
    assert_runs_as_on_jvm(write_project(tmp_path, {"bt.toml": settings, **_family(58)}))


def test_a_field_that_moves_changes_no_method_that_uses_it(tmp_path, warm_cache):
    def c_of_main(extra_fields):
        in_process.build(write_project(tmp_path, _family(extra_fields)))
        return in_process.bt("show", "Main.fill", tmp_path, "--stage", "c").output

    assert "Main_small" in c_of_main(1) == c_of_main(2)
    assert_runs_as_on_jvm(tmp_path)
