"""How the runner imports the Python files in the notebook's folder."""

import os

import pytest

from tests.kernel.support import start_kernel


@pytest.fixture
def kernel(shared_kernel):
    return shared_kernel


def stub(module):
    return f"package {module}\n@Impure([ImpurityReason.Other]) fun answer() -> result: Int"


def answer(kernel, module):
    return kernel.execute(f"from {module} import answer\nanswer()", cell="call")


def test_an_edit_to_an_imported_module_takes_effect_whatever_its_time_stamp(kernel):
    kernel.write({"outer.sdsstub": stub("outer"), "outer.py": "from parts.inner import answer"})
    for number in (1, 2):
        kernel.write({"parts/inner.py": f"def answer():\n    return {number}\n"})
        os.utime(kernel.folder / "parts/inner.py", (0, 0))
        assert answer(kernel, "outer").shows == [str(number)]
    assert list(kernel.folder.rglob("__pycache__")) == []


def test_an_edit_takes_effect_also_with_the_folder_on_the_python_path(tmp_path):
    with start_kernel(tmp_path, env={"PYTHONPATH": "."}) as kernel:
        for number in (1, 2):
            kernel.write({"mine.sdsstub": stub("mine"), "mine.py": f"def answer():\n    return {number}\n"})
            assert answer(kernel, "mine").shows == [str(number)]


def test_an_unchanged_module_keeps_its_state(kernel):
    code = "calls = []\ndef answer():\n    calls.append(1)\n    return len(calls)\n"
    kernel.write({"counter.sdsstub": stub("counter"), "counter.py": code})
    assert [answer(kernel, "counter").shows for _ in range(2)] == [["1"], ["2"]]


def test_a_package_with_relative_imports(kernel):
    files = {"pack/__init__.py": "from .deep import answer", "pack/deep.py": "def answer():\n    return 3\n"}
    kernel.write({"pack.sdsstub": stub("pack"), **files})
    assert answer(kernel, "pack").shows == ["3"]


def test_a_module_may_have_the_name_of_an_installed_one(kernel):
    code = "import statistics\ndef answer():\n    return statistics.median([4])\n"
    kernel.write({"statistics.sdsstub": stub("statistics"), "statistics.py": code})
    assert answer(kernel, "statistics").shows == ["4"]


@pytest.mark.parametrize("line", ["    return 1 // 0", "    return 1 +"])
def test_an_error_shows_the_python_line(kernel, line):
    kernel.write({"faulty.sdsstub": stub("faulty"), "faulty.py": f"def answer():\n{line}\n"})
    error = answer(kernel, "faulty").error
    assert "faulty.py" in error and line.strip() in error
