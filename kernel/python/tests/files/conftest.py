import warnings

import pytest

from safeds_jupyter import files


@pytest.fixture
def read(tmp_path, monkeypatch):
    """Saves the content, reads it back, and gives the columns and all notices as one text."""
    monkeypatch.chdir(tmp_path)

    def read(content, name="a.csv", reader=files.read_csv, **options):
        if content is not None:
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            frame = reader(name, **options)
        return frame.to_dict(as_series=False), "\n".join(str(each.message) for each in caught)

    return read
