"""Running cells, against ipykernel."""

import time
from functools import partial

from .clients import OURS, PEER, Kernel
from .figures import alternate, ratio_row, seconds
from .workloads import FIRST_TABLE, FOREST, FOREST_EDIT, TITANIC, repeat_rows

SECONDS_OF_TYPING = 3
SECONDS_TO_SETTLE = 8


def side_by_side(rounds, measure):
    return alternate(rounds, lambda _: measure(OURS), lambda _: measure(PEER))


def launch(folder, rounds):
    def measure(name):
        with Kernel(name, folder) as kernel:
            return kernel.seconds_to_reply

    yield ratio_row("launch to first `kernel_info` reply", *side_by_side(rounds * 3, measure), "ipykernel", 0.5)


def small_cell(folder, rounds):
    def round_trip(kernel, template, number):
        return seconds(partial(kernel.run, template.format(number), "small"))

    with Kernel(OURS, folder) as short, Kernel(OURS, folder) as long, Kernel(PEER, folder) as peer:
        long.run_all(f'val n{number} = "a".length() + {number};' for number in range(500))
        time.sleep(SECONDS_TO_SETTLE)
        ours, below, theirs = alternate(
            rounds * 40,
            partial(round_trip, short, '"abc".length() + {}'),
            partial(round_trip, long, '"abc".length() + {}'),
            partial(round_trip, peer, 'len("abc") + {}'),
        )
    yield ratio_row("round trip of a new small cell", ours, theirs, "ipykernel", 1.0)
    yield ratio_row("the same, with 500 cells above it", below, ours, "none above", 1.2)


def first_table(folder, rounds):
    def measure(name):
        with Kernel(name, folder) as kernel:
            time.sleep(max(0, kernel.launched + SECONDS_OF_TYPING - time.perf_counter()))
            return seconds(partial(kernel.run, FIRST_TABLE[name]))

    yield ratio_row("first table, run 3 s after launch", *side_by_side(rounds, measure), "ipykernel", 0.25)


def titanic(folder, rounds):
    def measure(name):
        with Kernel(name, folder) as kernel:
            kernel.run_all(TITANIC[name])
            return time.perf_counter() - kernel.launched

    yield ratio_row("cold Restart and Run All of the Titanic example", *side_by_side(rounds, measure), "ipykernel", 1.0)


def rerun(folder, rounds):
    repeat_rows(folder / "data/house_sales.csv", folder / "million.csv", rows=1_000_000)

    def measure(name):
        with Kernel(name, folder) as kernel:
            with kernel.watching_memory() as samples:
                kernel.run_all(FOREST[name])
            return seconds(partial(kernel.run_all, [*FOREST[name][:-1], FOREST_EDIT[name]])), max(samples)

    (our_times, our_peaks), (peer_times, peer_peaks) = (
        zip(*each, strict=True) for each in side_by_side(rounds, measure)
    )
    yield ratio_row(
        "Run All after editing the last cell (1 million rows, a forest)", our_times, peer_times, "ipykernel", 0.1
    )
    yield ratio_row("peak memory of that notebook", our_peaks, peer_peaks, "ipykernel", 1.2, "MB")
