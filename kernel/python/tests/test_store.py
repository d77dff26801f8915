import pytest

from safeds_jupyter.runner.protocol import Input
from safeds_jupyter.runner.store import MAX_UNNAMED_VALUES, Entry, Store, ValueGoneError


def fill(budget, sizes, named=(), fixed=()):
    store = Store(budget)
    store.rename(named, [])
    for key, size in sizes.items():
        store.put(key, Entry((key,), {key: size}, recomputable=key not in fixed))
    return store


def test_unnamed_values_go_first_and_the_least_recently_used_before_the_others():
    store = fill(250, {"named": 100, "used": 100, "unused": 100}, named=["named"])
    store.use("used")
    assert store.evict(()) == ["unused"]
    with pytest.raises(ValueGoneError):
        store.result(Input("unused", 0))


def test_a_named_value_goes_only_if_it_can_be_recomputed():
    store = fill(50, {"fixed": 100, "pure": 100}, named=["fixed", "pure"], fixed=["fixed"])
    assert store.evict(()) == ["pure"]
    store.rename([], ["fixed"])
    assert store.evict(()) == ["fixed"]


def test_a_tiny_named_value_is_not_dropped_for_a_large_one():
    store = fill(1_000_000, {"score": 24, "table": 2_000_000}, named=["score", "table"])
    assert store.evict(()) == ["table"]


def test_what_a_run_needs_stays():
    assert fill(0, {"a": 1, "b": 1}).evict({"a"}) == ["b"]


def test_shared_memory_counts_once_and_until_its_last_holder_goes():
    store = Store(1_000)
    store.put("whole", Entry((), {"column": 100, "other": 10}, recomputable=True))
    store.put("part", Entry((), {"column": 100}, recomputable=True))
    assert store.size == 110
    store.drop("whole")
    assert store.size == 100


def test_the_number_of_unnamed_values_is_bounded():
    store = fill(10**9, {str(number): 1 for number in range(MAX_UNNAMED_VALUES + 2)}, named=["0"])
    assert store.evict(()) == ["1"]
