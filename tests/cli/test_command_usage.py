import json
import os
import re
import select
import subprocess
import time
from importlib.metadata import version
from pathlib import Path

import pytest

from tests.cli.folder import SCRIPTS

COMMANDS = ["check", "format", "run", "export", "examples", "doctor"]


def test_version(folder):
    assert folder.safeds("--version").stdout == f"safeds {version('safe-ds-jupyter')}\n"


@pytest.mark.parametrize("command", COMMANDS)
def test_every_option_is_in_the_manual(folder, command):
    manual = (Path(__file__).parents[2] / "docs/command-line.md").read_text(encoding="utf-8")
    section = manual.split(f"## {command}\n")[1].split("\n## ")[0]
    text = folder.safeds(command, "--help").stdout
    assert text.startswith(f"Usage: safeds {command}")
    assert [option for option in re.findall(r"--\w+", text) if option not in section] == []


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "Usage: safeds COMMAND"),
        (["chek"], "no command `chek`"),
        (["check", "--stict"], "`--stict` does not exist"),
        (["check", "--json=yes"], "takes no value"),
        (["run", "a.sds", "--placeholder"], "needs a value"),
        (["check", "absent.sds"], "absent.sds does not exist"),
        (["check", "notes.txt"], "notes.txt is not a .sds"),
        (["check", "broken.ipynb"], "its JSON is broken"),
        (["format", "python.ipynb"], "a notebook for python"),
        (["check", "a.sds", "--folder", "notes.txt"], "is not a folder"),
        (["run"], "Name the pipeline"),
        (["export", "a.sds"], "--to python"),
        (["export", "a.sds", "--to", "sds"], "already"),
        (["export", "a.sds", "--to", "python", "-o", "a.sds", "--force"], "its own original"),
        (["export", "a.sds", "--to", "python", "-o", "notes.txt/a.py"], "cannot be written"),
        (["export", "a.sds", "--to", "python", "-o", "."], "is a folder"),
        (["examples"], "Name one folder"),
    ],
)
def test_misuse_names_its_cause(folder, arguments, message):
    folder.write("a.sds", "package a pipeline p {}")
    folder.write("notes.txt", "")
    folder.write("broken.ipynb", '{"cells": [')
    folder.notebook("python.ipynb", "x = 1", language="python")
    assert message in folder.safeds(*arguments, exits=2).stderr


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="Only Linux has a device that is always full")
def test_output_to_a_full_disk_fails():
    with Path("/dev/full").open("w") as full:
        ended = subprocess.run([Path(SCRIPTS, "safeds"), "--help"], stdout=full, stderr=subprocess.PIPE, text=True)
    assert ended.returncode == 2
    assert "The output cannot be written (the disk is full)." in ended.stderr


def test_examples_are_copied_but_replace_nothing(folder):
    folder.write("new/titanic.ipynb", "mine")
    assert "Kept" in folder.safeds("examples", "new").stdout
    assert folder.read("new/titanic.ipynb") == "mine"
    assert "survived" in folder.read("new/data/titanic.csv")


def test_doctor_finds_a_whole_installation(folder):
    report = folder.safeds("doctor").stdout
    assert re.search(r"ok +Safe-DS library", report)
    assert "Everything needed is there." in report


def test_doctor_names_each_fault_with_its_remedy(folder):
    folder.write("site/polars-2.2.0.dist-info/METADATA", "Metadata-Version: 2.1\nName: polars\nVersion: 2.2.0\n")
    folder.write("data/kernels/safe-ds/kernel.json", json.dumps({"argv": ["old-kernel"]}))
    disabled = {"disabledExtensions": {"jupyterlab-safe-ds": True}}
    folder.write("config/labconfig/page_config.json", json.dumps(disabled))
    places = {"PYTHONPATH": "site", "JUPYTER_PATH": "data", "JUPYTER_CONFIG_PATH": "config"}
    report = folder.safeds("doctor", exits=1, **{name: str(folder.path / path) for name, path in places.items()}).stdout
    assert re.search(r"problem +polars: 2.2.0, but .*\n.*pip install .polars<2", report)
    assert re.search(r"does not start this kernel\n.*delete ", report)
    assert "jupyter labextension enable" in report


@pytest.mark.skipif(os.name == "nt", reason="Pipes that do not block are a matter of POSIX")
def test_long_output_arrives_whole_through_a_pipe_that_does_not_block(folder):
    folder.write("a.sds", "package a pipeline p {\n" + "out 1 + true;\n" * 2000 + "}")
    reader, writer = os.pipe()
    os.set_blocking(writer, False)
    with subprocess.Popen([Path(SCRIPTS, "safeds"), "check", "--json"], cwd=folder.path, stdout=writer) as process:
        # Only a full pipe makes a write fail.
        while select.select([], [writer], [], 0)[1] and process.poll() is None:
            time.sleep(0.01)
        os.close(writer)
        with os.fdopen(reader) as output:
            assert len(json.load(output)["diagnostics"]) == 2000


@pytest.mark.skipif(os.name == "nt", reason="pexpect needs a POSIX terminal")
@pytest.mark.parametrize(("settings", "has_colours"), [({}, True), ({"NO_COLOR": "1"}, False)])
def test_a_terminal_gets_colours(folder, settings, has_colours):
    import pexpect

    folder.write("a.sds", "package a pipeline p { out nope; }")
    environment = {**folder.environment, "TERM": "xterm", "NO_COLOR": "", **settings}
    text = pexpect.run("safeds check", cwd=folder.path, env=environment, encoding="utf-8")
    assert ("\x1b[" in text) == has_colours
    assert text.endswith("Checked 1 file: 1 error.\r\n")


def exit_code_for_a_reader_who_leaves(folder, *arguments, after):
    with folder.start("safeds", *arguments) as process:
        process.stdout.read(after)
        process.stdout.close()
        assert process.stderr.read() == ""
    return process.returncode


@pytest.mark.parametrize("after", [0, 10])
def test_a_check_fails_even_if_nobody_reads_to_the_end(folder, after):
    folder.write("a.csv", "a\n1\n")
    folder.write("a.sds", 'package a pipeline p { out Table.fromCsvFile("a.csv");\n' + "out 1 + true;\n" * 2000 + "}")
    assert exit_code_for_a_reader_who_leaves(folder, "check", after=after) == 1


@pytest.mark.parametrize("after", [0, 10])
def test_a_run_finishes_even_if_nobody_reads_to_the_end(folder, after):
    printing = 'print("line ".repeat(200000));' * 5
    folder.write("a.sds", f'package a pipeline p {{ {printing} Table({{"a": [1]}}).toCsvFile("saved.csv"); }}')
    assert exit_code_for_a_reader_who_leaves(folder, "run", "a.sds", after=after) == 0
    assert folder.read("saved.csv").split() == ["a", "1"]
