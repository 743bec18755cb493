import pytest

from stdlib_precompiled.cache import open_shared_store
from summaries.progress import Progress
from tests.buildtool.link.random_programs import TinyLibrary
from tests.buildtool.link.workbench import Workbench


@pytest.fixture(scope="session")
def shared_store(warm_cache):
    store = open_shared_store(warm_cache, Progress())
    yield store
    store.close()


@pytest.fixture
def bench(library, shared_store, tmp_path):
    bench = Workbench(library, shared_store, tmp_path)
    yield bench
    bench.project_store.close()


class NoStore:
    def get(self, key):
        return None

    def put(self, key, graph, function):
        pass


@pytest.fixture(scope="module")
def tiny_bench(library, tmp_path_factory):
    bench = Workbench(TinyLibrary(library), NoStore(), tmp_path_factory.mktemp("tiny"))
    bench.project_store.close()
    bench.project_store = NoStore()
    return bench
