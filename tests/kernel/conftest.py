import pytest

from tests.kernel.probe import install_probe
from tests.kernel.support import start_kernel


@pytest.fixture
def kernel(tmp_path):
    with start_kernel(tmp_path) as started:
        yield started


@pytest.fixture(scope="module")
def shared_kernel(tmp_path_factory):
    with start_kernel(tmp_path_factory.mktemp("notebook")) as started:
        yield started


@pytest.fixture
def probed(kernel):
    return install_probe(kernel)


@pytest.fixture(scope="module")
def shared_probed(shared_kernel):
    return install_probe(shared_kernel)
