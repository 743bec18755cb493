"""Gives all tests one cache. It is keyed by content, so it may outlive a run and speed up the next."""

import os
import signal
from pathlib import Path

import pytest
from hypothesis import settings

_CACHE = Path(os.environ.get("BT_TEST_CACHE") or Path(__file__).parents[1] / ".pytest_cache" / "bt")
os.environ["BT_CACHE_DIR"] = str(_CACHE)
# Releases check their IR after every pass.
os.environ["BT_VERIFY"] = "1"

# A shell starts a background job with Ctrl-C ignored, and the processes that tests interrupt would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption(
        "--exhaustive", action="store_true", help="run every program in every configuration, not in one or two"
    )


def pytest_collection_modifyitems(config, items):
    if not (config.getoption("exhaustive") or config.getoption("markexpr") or config.getoption("keyword")):
        config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker("slow")])
        items[:] = [item for item in items if not item.get_closest_marker("slow")]


@pytest.fixture(scope="session")
def warm_cache():
    """The cache that `BT_CACHE_DIR` names, with the overlay compiled."""
    from stdlib_precompiled.library import Library
    from summaries.progress import Progress

    Library(_CACHE, Progress()).find("java/lang/Object")
    return _CACHE
