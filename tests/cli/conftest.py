import pytest

from tests.cli.folder import Folder


@pytest.fixture
def folder(tmp_path):
    path = tmp_path / "my földer"
    path.mkdir()
    return Folder(path)
