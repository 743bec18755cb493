import json
import shutil
from pathlib import Path

import pytest

from tests.support.running import bt


@pytest.fixture
def program(tmp_path, warm_cache):
    """Copies one of the programs beside this file, with the given bt.toml."""

    def copy(name, settings=""):
        project = shutil.copytree(Path(__file__).parent / "programs" / name, tmp_path / name)
        (project / "bt.toml").write_text(settings)
        return project

    return copy


@pytest.fixture
def build(warm_cache):
    """The JSON of a build that must succeed."""

    def run(project, *flags):
        ran = bt("build", project, "--json", *flags)
        assert ran.returncode == 0, ran.stdout + ran.stderr
        return json.loads(ran.stdout)

    return run


@pytest.fixture
def errors(warm_cache):
    """The errors of a build that must fail."""

    def run(project, *flags):
        ran = bt("build", project, "--json", *flags)
        assert ran.returncode == 1 and "Traceback" not in ran.stderr, ran.stdout + ran.stderr
        return json.loads(ran.stdout)["errors"]

    return run
