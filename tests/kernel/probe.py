"""A Python module with its stub, through which tests make a cell misbehave."""

PYTHON = """
import ctypes, os, subprocess, sys, time, warnings

def wait():
    print("waiting")
    time.sleep(600)

def wait_for_file(name):
    print("waiting")
    while not os.path.exists(name):
        time.sleep(0.01)

def hold_interpreter():
    print("waiting")
    sum(range(10**12))

def swallow_interrupt():
    try:
        wait()
    except KeyboardInterrupt:
        return 1

def long_query():
    import polars as pl
    numbers = pl.LazyFrame({"a": range(300_000)})
    query = numbers.join(numbers, how="cross").select((pl.col("a") * pl.col("a_right")).sum())
    print("waiting")
    return query.collect(engine="streaming").item()

def start_child():
    return subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"]).pid

def python(code):
    exec(code)

def repeat(text, count):
    return text * count

def logged(label):
    with open("calls.log", "a") as log:
        log.write(label + " ")
    return label
"""

STUB = """
package probe

@Impure([ImpurityReason.Other]) fun wait()
@Impure([ImpurityReason.Other]) @PythonName("wait_for_file") fun waitForFile(name: String)
@Impure([ImpurityReason.Other]) @PythonName("hold_interpreter") fun holdInterpreter()
@Pure @PythonName("swallow_interrupt") fun swallowInterrupt() -> result: Int
@Pure @PythonName("long_query") fun longQuery() -> result: Int
@Impure([ImpurityReason.Other]) @PythonName("start_child") fun startChild() -> pid: Int
@Impure([ImpurityReason.Other]) fun python(code: String)
@Pure fun repeat(text: String, count: Int) -> result: String
@Pure fun logged(label: String) -> result: String
"""


def install_probe(kernel):
    kernel.write({"probe.py": PYTHON, "probe.sdsstub": STUB})
    kernel.run("from probe import *")
    return kernel


def literal(text):
    """The text as a Safe-DS string."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("{", "\\{").replace("\n", "\\n") + '"'


def python(code):
    """A cell that runs Python code."""
    return f"python({literal(code)});"
