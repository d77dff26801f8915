"""Holds every stub against the installed library: modules, names, kinds of parameters, and defaults."""

import ast
import inspect
import json
import re
from functools import reduce
from importlib import import_module

import pytest

from safeds_jupyter import library
from safeds_jupyter.library.spelling import safe_ds_name
from tests.stdlib.declarations import DECLARATIONS, RUN_TIME_DECLARATIONS

# Python's default is None here, but the stub's type has no null, so the stub spells out what None stands for.
SPELLED_OUT_DEFAULTS = {"learner", "kernel", "partialOrder", "callbackOnBatchCompletion", "callbackOnEpochCompletion"}
OTHER_DEFAULTS = {("Table.fromCsvFile", "separator"), ("TabularDataset", "extraNames")}

DIRECT = [
    name for name, each in RUN_TIME_DECLARATIONS.items() if not each["macro"] and each["package"] != "safeds.lang"
]
# The classes of `datetime` are written in C, and have no signatures.
WITH_SIGNATURE = [
    name
    for name in DIRECT
    if DECLARATIONS[name]["parameters"] is not None and DECLARATIONS[name]["pythonModule"] != "datetime"
]
SHIELDED = [name for name, each in DECLARATIONS.items() if (each["macro"] or "").startswith("safeds_jupyter.")]


def resolve(declaration, getter=getattr):
    *path, name = declaration["pythonPath"]
    owner = reduce(getattr, path, import_module(declaration["pythonModule"]))
    return getter(owner, name) if path else getattr(owner, name)


def parameters_of(function):
    return {name: each for name, each in inspect.signature(function).parameters.items() if name != "self"}


def assert_same_default(name, parameter, python):
    if (name, parameter["name"]) in OTHER_DEFAULTS:
        return
    if parameter["name"] in SPELLED_OUT_DEFAULTS:
        assert python.default is None
    else:
        assert json.loads(parameter["default"]) == python.default


@pytest.mark.parametrize("name", DIRECT)
def test_python_has_the_same_kind_of_thing(name):
    declaration = DECLARATIONS[name]
    found = resolve(declaration, inspect.getattr_static)
    match declaration["kind"]:
        case "Class" | "Enum":
            assert inspect.isclass(found)
            assert declaration["parameters"] is None or not inspect.isabstract(found)
        case "Attribute":
            assert inspect.isdatadescriptor(found) if "." in name else isinstance(found, float)
        case "Fun":
            assert (
                isinstance(found, staticmethod | classmethod) if declaration["isStatic"] else inspect.isfunction(found)
            )
        case _:
            assert callable(found)
    if declaration["parent"]:
        assert issubclass(found, resolve(DECLARATIONS[declaration["parent"].partition("<")[0]]))


@pytest.mark.parametrize("name", WITH_SIGNATURE)
def test_python_takes_the_arguments_that_the_compiler_passes(name):
    declaration = DECLARATIONS[name]
    python = parameters_of(resolve(declaration))
    required = [each for each in declaration["parameters"] if each["default"] is None]
    optional = [each for each in declaration["parameters"] if each["default"] is not None]

    inspect.Signature(list(python.values())).bind(*required, **{each["pythonName"]: each for each in optional})
    assert [each["name"] for each in required] == [
        safe_ds_name(each.name) for each in python.values() if each.default is each.empty
    ]
    for parameter in optional:
        assert_same_default(name, parameter, python[parameter["pythonName"]])


@pytest.mark.parametrize("name", SHIELDED)
def test_a_shield_takes_every_argument_and_keeps_the_library_s_defaults(name):
    declaration = DECLARATIONS[name]
    call = ast.parse(declaration["macro"].replace("$", ""), mode="eval").body
    module, _, function = ast.unparse(call.func).rpartition(".")
    by_position = [each.id for each in call.args if not isinstance(each, ast.Constant)]
    by_name = {each.arg: each.value.id for each in call.keywords}
    inspect.signature(getattr(import_module(module), function)).bind(*call.args, **by_name)
    passed = [each for each in [*by_position, *by_name.values()] if each != "this"]
    assert passed == [each["name"] for each in declaration["parameters"]]
    assert [safe_ds_name(each) for each in by_name] == list(by_name.values())

    if declaration["package"] != "safeds.lang":
        owner, member = resolve(DECLARATIONS[name.split(".")[0]]), name.split(".")[1]
        twins = [getattr(owner, each) for each in dir(owner) if safe_ds_name(each) == member]
        python = {safe_ds_name(each.name): each for twin in twins for each in parameters_of(twin).values()}
        for parameter in declaration["parameters"]:
            original = python.get(parameter["name"])
            if original and original.default is not original.empty:
                assert_same_default(name, parameter, original)


@pytest.mark.parametrize("name", ["NeuralNetworkClassifier", "NeuralNetworkRegressor"])
def test_our_fit_has_the_signature_of_the_library_s(name):
    ours = parameters_of(resolve(DECLARATIONS[name]).fit)
    theirs = parameters_of(getattr(import_module("safeds.ml.nn"), name).fit)
    assert [(each.name, each.default) for each in ours.values()] == [
        (each.name, each.default) for each in theirs.values()
    ]


def test_every_declaration_has_help_in_safe_ds_spelling():
    helps = {
        name: library.docstring(each["pythonModule"], ".".join(each["pythonPath"]))
        for name, each in RUN_TIME_DECLARATIONS.items()
        if not each["hasDocComment"]
    }
    assert [name for name, text in helps.items() if not text] == []
    assert [name for name, text in helps.items() if re.search(r">>>|!!!|\bNone\b|\]\[|`[a-z]+_[a-z]+`", text)] == []
