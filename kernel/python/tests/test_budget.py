import psutil
import pytest

from safeds_jupyter import memory


@pytest.mark.parametrize(("limit", "budget"), [("1000\n", 500), ("max\n", psutil.virtual_memory().total // 2)])
def test_the_default_is_half_of_what_the_container_may_use(tmp_path, monkeypatch, limit, budget):
    (tmp_path / "limit").write_text(limit)
    monkeypatch.setattr(memory, "LIMIT_FILES", [tmp_path / "missing", tmp_path / "limit"])
    monkeypatch.delenv(memory.BUDGET_VARIABLE, raising=False)
    assert memory.budget() == budget


@pytest.mark.parametrize(("setting", "budget"), [("4GB", 4 * 1024**3), ("1.5 m", 1536 * 1024), ("100", 100)])
def test_a_setting_wins(monkeypatch, setting, budget):
    monkeypatch.setenv(memory.BUDGET_VARIABLE, setting)
    assert memory.budget() == budget


def test_a_setting_that_is_no_size_is_named(monkeypatch):
    monkeypatch.setenv(memory.BUDGET_VARIABLE, "plenty")
    with pytest.raises(ValueError, match="plenty"):
        memory.budget()
