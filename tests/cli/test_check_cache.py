"""`safeds check` keeps the columns of data files, and never trusts them after a change."""

import json
import os
import sys
from pathlib import Path

import pytest

PEOPLE = "name,age\nAda,36\n"
UNKNOWN = ["data/unknown-column"]


class Checks:
    def __init__(self, folder):
        self.folder = folder
        self.mark = folder.path.parent / "python started"
        spy = f"import sys\nif 'safeds_jupyter.runner' in sys.orig_argv: open({str(self.mark)!r}, 'w')"
        self.site = folder.write("site/sitecustomize.py", spy).parent
        folder.environment |= {"PYTHONPATH": str(self.site), "PYTHONDONTWRITEBYTECODE": "1"}
        folder.write("people.csv", PEOPLE)

    def __call__(self, *options, reading='"people.csv"', **environment):
        """The codes that are reported, and whether Python was asked."""
        self.folder.write("a.sds", f'package a pipeline p {{ out Table.fromCsvFile({reading}).getColumn("age"); }}')
        self.mark.unlink(missing_ok=True)
        with self.folder.start("safeds", "check", "--json", *options, "a.sds", **environment) as process:
            stdout, stderr = process.communicate()
        assert stderr == ""
        return [each["code"] for each in json.loads(stdout)["diagnostics"]], self.mark.exists()


@pytest.fixture
def check(folder):
    return Checks(folder)


def test_a_second_check_finds_the_same_without_python(folder, check):
    folder.write("people.csv", "name,Age\nAda,36\n")
    assert check() == (UNKNOWN, True)
    assert check() == (UNKNOWN, False)


def test_a_change_that_keeps_size_and_time_is_seen(folder, check):
    path = folder.path / "people.csv"
    before = path.stat()
    assert check() == ([], True)
    path.write_text(PEOPLE.replace("age", "Age"))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert check() == (UNKNOWN, True)
    path.unlink()
    assert check() == (["data/missing-file"], True)
    path.write_text(PEOPLE)
    assert check() == ([], False)


def test_a_file_that_gets_another_extension_is_gone(folder, check):
    assert check(reading='"people"') == ([], True)
    (folder.path / "people.csv").rename(folder.path / "people.json")
    assert check(reading='"people"') == (["data/missing-file"], True)


def test_other_options_mean_another_look(check):
    assert check() == ([], True)
    assert check(reading='"people.csv", separator = ";"')[1]


def test_installing_a_package_means_another_look(check):
    assert check() == ([], True)
    (check.site / "polars-9.dist-info").mkdir()
    assert check() == ([], True)


def test_nothing_is_kept_on_request_or_for_another_python(check):
    other = os.path.join(Path(sys.executable).parent, ".", Path(sys.executable).name)  # noqa: PTH118
    assert check("--no-cache") == check(SAFEDS_PYTHON=other) == ([], True)
    assert check() == ([], True)
    assert check("--no-cache") == check(SAFEDS_PYTHON=other) == ([], True)
