import pytest

from tests.kernel.support import start_kernel


@pytest.fixture
def kernel(tmp_path):
    with start_kernel(tmp_path) as started:
        yield started


@pytest.fixture(scope="module")
def shared_kernel(tmp_path_factory):
    with start_kernel(tmp_path_factory.mktemp("notebook")) as started:
        yield started
