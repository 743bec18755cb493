"""Gives all tests one cache. It is keyed by content, so it may outlive a run and speed up the next."""

import gc
import os
import shutil
import signal
from pathlib import Path

import pytest
from hypothesis import settings

from stdlib_precompiled.library import Library
from stdlib_precompiled.overlay_sources import BUILT_IN
from summaries.progress import Progress
from tests.support.paths import ROOT

_CACHE = Path(os.environ.get("BT_TEST_CACHE") or ROOT / ".pytest_cache" / "bt")
os.environ["BT_CACHE_DIR"] = str(_CACHE)
# Releases check their IR after every pass.
os.environ["BT_VERIFY"] = "1"
# Where Python is told to keep no bytecode, compiling bt's modules would be half of each small build.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
# Many tests link in this process, so it collects garbage as seldom as the `bt` command does.
gc.set_threshold(1_000_000, 4, 20)

# A shell starts a background job with Ctrl-C ignored, and the processes that tests interrupt would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption(
        "--exhaustive", action="store_true", help="run every program in every configuration, not in one or two"
    )
    parser.addoption("--update-expected", action="store_true", help="rewrite the printouts in the .cases files")


def pytest_collection_modifyitems(config, items):
    """Leaves out the slow tests, unless the command line selects tests by mark, keyword, file or name."""
    if config.getoption("exhaustive") or config.getoption("markexpr") or config.getoption("keyword"):
        return
    named = {(config.invocation_params.dir / argument.partition("::")[0]).resolve() for argument in config.args}
    left_out = {item for item in items if item.get_closest_marker("slow") and item.path.resolve() not in named}
    config.hook.pytest_deselected(items=[item for item in items if item in left_out])
    items[:] = [item for item in items if item not in left_out]


@pytest.fixture(scope="session")
def warm_cache():
    """The cache that `BT_CACHE_DIR` names, with the overlay compiled."""
    Library(_CACHE, Progress()).find("java/lang/Object")
    return _CACHE


@pytest.fixture(scope="session")
def library(warm_cache):
    return Library(warm_cache, Progress())


@pytest.fixture(scope="session")
def library_cache(tmp_path_factory):
    """Shared, so that the stubs are made once. Its name holds what a command line or path list could trip on."""
    return tmp_path_factory.mktemp("library") / "a cache: @é"


@pytest.fixture(scope="session")
def make_overlay(tmp_path_factory):
    """Makes a small overlay, so that the mechanism is tested apart from the real one.

    It takes class bodies by internal name, and adds the package, the imports and the annotations' sources.
    """

    def make(classes):
        root = tmp_path_factory.mktemp("overlay")
        (root / "bt/internal").mkdir(parents=True)
        for annotation in ("Add", "Patch", "Replace", "Unsupported"):
            shutil.copy(BUILT_IN / f"bt/internal/{annotation}.java", root / "bt/internal")
        for name, body in classes.items():
            path = root / f"{name}.java"
            path.parent.mkdir(parents=True, exist_ok=True)
            package = name.rpartition("/")[0].replace("/", ".")
            path.write_text(f"package {package}; import bt.internal.*; {body}\n")
        return root

    return make


@pytest.fixture
def exhaustive(request):
    if not request.config.getoption("exhaustive"):
        pytest.skip("runs with --exhaustive")
