"""Takes measurements in turns, and prints them as rows of a Markdown table."""

import time
from statistics import median, quantiles

HEADER = "| Work | Ours | Compared with | Ratio | Goal | |\n| --- | --- | --- | --- | --- | --- |"


def seconds(action):
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def alternate(rounds, *measurements):
    """A list of results for each measurement. Taking turns spreads the machine's moods over all of them."""
    return list(zip(*([measure(number) for measure in measurements] for number in range(rounds)), strict=True))


def _summary(values, unit):
    scale = {"ms": 1000, "MB": 1 / 1024**2}[unit]
    low, _, high = quantiles(values, n=4, method="inclusive") if len(values) > 1 else values * 3

    def number(value):
        return f"{value * scale:,.{0 if value * scale >= 20 else 1}f}"

    return f"{number(median(values))} {unit} ({number(low)}–{number(high)})"


def _verdict(is_met):
    return "met" if is_met else "**missed**"


def ratio_row(work, ours, theirs, peer, goal, unit="ms"):
    ratio = median(ours) / median(theirs)
    compared = f"{peer}: {_summary(theirs, unit)}"
    return f"| {work} | {_summary(ours, unit)} | {compared} | {ratio:.3g} | ≤ {goal} | {_verdict(ratio <= goal)} |"


def percentile_row(work, times, goal_ms):
    p95 = quantiles(times, n=20)[-1] * 1000
    return (
        f"| {work} | {_summary(times, 'ms')}, p95 {p95:.1f} ms | | | p95 < {goal_ms} ms | {_verdict(p95 < goal_ms)} |"
    )
