"""`safeds check` as a whole process, against a Node that does nothing."""

import os
import shutil
import subprocess
import sys
from functools import partial

from .figures import alternate, ratio_row, seconds
from .workloads import chain_link

# A child starts with its parent's peak, so a small parent has to do the asking.
PEAK_MEMORY = """import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, capture_output=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024))"""

# Node 20 reads these certificates at every start, which would slow down the yardstick and flatter the ratios.
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "NODE_EXTRA_CA_CERTS"}


def check(folder, rounds):
    def command(length, first='Table({"age": [1, 2]})'):
        path = folder / f"{length}-{len(first)}" / "chain.sds"
        path.parent.mkdir()
        statements = [f"val t0 = {first};", *map(chain_link, range(length - 2)), f"out t{length - 2};"]
        path.write_text("package bench\n\npipeline chain {\n    " + "\n    ".join(statements) + "\n}\n")
        return [shutil.which("safeds"), "check", path]

    def duration(arguments, _):
        return seconds(lambda: subprocess.run(arguments, check=True, capture_output=True, env=ENVIRONMENT))

    def peak(arguments, _):
        return int(subprocess.check_output([sys.executable, "-c", PEAK_MEMORY, *arguments]))

    reading = command(10, f'Table.fromCsvFile("{(folder / "data/titanic.csv").as_posix()}")')
    small = [command(10), reading, [*reading, "--no-cache"]]
    commands = [[shutil.which("node"), "-e", "0"], *small, command(1000), command(10_000)]
    duration(reading, 0)  # Fills the caches of bytecode and of columns.
    durations = alternate(rounds * 3, *(partial(duration, each) for each in commands))
    node, ten, known_file, new_file, thousand, longest = durations
    yield ratio_row("`safeds check`, 10 statements", ten, node, "`node -e 0`", 2.5)
    yield ratio_row("the same, reading a CSV file that was checked before", known_file, node, "`node -e 0`", 2.5)
    yield ratio_row("the same, reading a new CSV file", new_file, node, "`node -e 0`", 2.5)
    yield ratio_row("`safeds check`, a chain of 1,000", thousand, node, "`node -e 0`", 4.5)
    yield ratio_row("`safeds check`, a chain of 10,000", longest, thousand, "1,000", 10)
    if sys.platform != "win32":
        peaks = alternate(3, partial(peak, commands[-1]), partial(peak, commands[-2]))
        yield ratio_row("peak memory of that check", *peaks, "1,000", 10, "MB")
