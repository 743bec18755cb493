from hypothesis import given, seed, settings
from hypothesis import strategies as st

from buildtool.project.digests import FileDigests
from buildtool.project.lombok_settings import find_lombok_settings, imported_files
from buildtool.project.scan import scan_project


def write(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)


def test_settings_above_the_sources_and_their_imports(tmp_path, monkeypatch):
    monkeypatch.setenv("SHARED", str(tmp_path / "shared"))
    wanted = {
        "lombok.config": "# import comment.config\n import <SHARED>/all.config \r\nimport missing.config",
        "app/src/a/lombok.config": "import ../../styles.zip!inner/lombok.config",
        "app/styles.zip": "import ../comment.config",
        "shared/all.config": "import ../lombok.config",
    }
    write(tmp_path, wanted | {"comment.config": "", "app/src/b/lombok.config": ""})
    found = find_lombok_settings(str(tmp_path / "app"), ["src/a/deep/A.java"])
    assert found == sorted(str(tmp_path / name) for name in wanted)


def test_they_count_only_with_processors(tmp_path):
    write(tmp_path, {"src/A.java": "", "lombok.config": "", "tools/Some.class": ""})
    assert not scan_project(tmp_path, FileDigests()).processors
    write(tmp_path, {"bt.toml": 'processors = ["tools"]'})
    assert [file.path.name for file in scan_project(tmp_path, FileDigests()).processors] == ["tools", "lombok.config"]


@seed(16)
@settings(max_examples=50, deadline=None, database=None)
@given(st.lists(st.sampled_from(["import ", "\n", "\r", "<", ">", "=", "~", "!", "\0", "a", "é", "\\", "#"])))
def test_any_text_gives_at_most_one_file_a_line(parts):
    text = "".join(parts)
    assert len(imported_files(text)) <= min(text.count("import "), text.count("\n") + 1)
