"""
Uses every declaration from Safe-DS through the real kernel, with and without its optional arguments.

A declaration for which samples.py has no receiver or argument fails. Without PyTorch, what needs it must say how to
install it; `npm run test:torch` runs the same tests with it.
"""

import json
import re
from pathlib import Path

import pytest

from tests.kernel.support import start_kernel
from tests.stdlib import conformity
from tests.stdlib.declarations import HAS_TORCH, RUN_TIME_DECLARATIONS
from tests.stdlib.pretrained import save_models
from tests.stdlib.samples import ARGUMENTS, PREAMBLE, RECEIVERS, sample_files

KEYWORDS = {"and", "not", "null", "or", "sub"}
NEEDS_TORCH = re.compile(r"ImageList|ImageDataset|NeuralNetwork\w+\.|\w+Layer\.(in|out)putSize|Image\.")
WORKS_WITHOUT_TORCH = re.compile(r"Image\.(fromFile|to\w+File|width|height|channel|size)$")

USABLE = {
    name: each
    for name, each in RUN_TIME_DECLARATIONS.items()
    if each["kind"] in ("Fun", "Attribute", "EnumVariant") or each["parameters"] is not None
}
USES = [
    pytest.param(name, with_optional, id=f"{name}{'+optional' * with_optional}")
    for name, each in USABLE.items()
    for with_optional in (False, True)
    if not with_optional or any(parameter["default"] for parameter in each["parameters"] or [])
]
BOUNDS = [
    pytest.param(name, bound, id=f"{name}:{bound['parameter']}{bound['operator']}")
    for name, each in USABLE.items()
    for bound in each["bounds"]
]


@pytest.fixture(scope="module")
def notebook(tmp_path_factory):
    folder = tmp_path_factory.mktemp("library")
    if HAS_TORCH:
        save_models(folder / "pretrained")
    with start_kernel(folder, env={"HF_HUB_OFFLINE": "1", "HF_HUB_DISABLE_PROGRESS_BARS": "1"}) as kernel:
        checker = {"conformity.py": Path(conformity.__file__).read_bytes(), "conformity.sdsstub": conformity.STUB}
        kernel.write({**sample_files(), **checker})
        kernel.run(PREAMBLE, cell="preamble")
        yield kernel


def argument_for(name, parameter):
    keys = [f"{name}.{parameter}", f"{name.split('.')[0]}.{parameter}", parameter]
    found = [ARGUMENTS[key] for key in keys if key in ARGUMENTS]
    assert found, f"samples.py has no argument for {keys[0]}."
    return found[0]


def use_of(name, with_optional, **given):
    declaration = USABLE[name]
    owner, _, member = name.rpartition(".")
    if owner and declaration["kind"] != "EnumVariant" and not declaration["isStatic"]:
        owner = RECEIVERS.get(name) or RECEIVERS[owner]
    code = f"{owner}{'.' * bool(owner)}{'^' * (member in KEYWORDS)}{member}"
    if declaration["parameters"] is None:
        return code
    passed = [each["name"] for each in declaration["parameters"] if with_optional or not each["default"]]
    return f"{code}({', '.join(f'{each} = {given.get(each) or argument_for(name, each)}' for each in passed)})"


def result_types(name):
    declaration = USABLE[name]
    if declaration["kind"] in ("Class", "EnumVariant"):
        own_name = name.split(".")[-1 if declaration["kind"] == "Class" else -2]
        return [{"name": own_name, "arguments": [], "isNullable": False}]
    return [result["type"] for result in declaration["results"]]


def conforms(code, declared):
    return f"conforms({code}, {json.dumps(json.dumps(declared))})"


def cell_that_checks(name, use):
    """Shows each result, and whether it has its type. A `Cell` is a formula, so it is judged by what it computes."""
    types = result_types(name)
    if types and types[0]["name"] == "Cell":
        column = {**types[0], "name": "Column"}
        return f"""
            val result = cells.addComputedColumn("result", (row) -> {use}).getColumn("result");
            out result;
            out {conforms("result", column)} and result.missingValueCount() == 0;
        """
    if use.startswith("row"):
        return f"""
            val result = cells.filterRows((row) -> Cell.constant(true) and {conforms(use, types[0])});
            out result;
            out result.rowCount > 0;
        """
    assignees = ", ".join(f"val result{index}" for index in range(len(types)))
    checks = [f"out result{index}; out {conforms(f'result{index}', each)};" for index, each in enumerate(types)]
    return f"{assignees}{' = ' * bool(types)}{use};{''.join(checks)}"


@pytest.mark.parametrize(("name", "with_optional"), USES)
def test_the_results_have_the_declared_types(notebook, name, with_optional):
    result = notebook.execute(cell_that_checks(name, use_of(name, with_optional)), cell="call")

    if not HAS_TORCH and NEEDS_TORCH.match(name) and not WORKS_WITHOUT_TORCH.match(name):
        assert "-m pip install torch" in result.error
        return
    assert result.error is None, result.error
    shows = [text for text in result.shows if not text.startswith("Fitting")]
    assert shows[1::2] == ["true"] * len(result_types(name))
    assert not any(re.search(r" at 0x|\b_[A-Z]|\b(None|True|False)\b", text) for text in shows), shows
    assert result.stderr == ""
    assert result.stdout == "" or "print(" in use_of(name, with_optional)


@pytest.mark.parametrize(("name", "bound"), BOUNDS)
def test_a_value_out_of_bounds_is_an_error_before_the_run(notebook, name, bound):
    outside = bound["value"] + {">=": -1, ">": 0, "<": 0, "<=": 1}[bound["operator"]]
    use = use_of(name, True, **{bound["parameter"]: str(outside)})
    result = notebook.fail(f'print("ran"); {cell_that_checks(name, use)}', cell="call")

    assert "parameter-bound/invalid-value" in result.error
    assert result.stdout == ""
