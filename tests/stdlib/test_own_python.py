"""Users' own stubs and Python, through the real kernel."""

import pytest

PYTHON = """
def scale_up(value, factor=2):
    return value * factor

def pair():
    return 1, 2

def nothing():
    pass

def broken():
    raise ValueError("no 'travel_class' in to_dict()")

SEEN = []

def remember(values):
    values[0].append(9)
    SEEN.append(len(values))
    return SEEN

def draw(_):
    import numpy
    return numpy.random.default_rng().random()

class Box:
    size = 3

    def _repr_html_(self):
        return "<b>box</b>"
"""

STUB = """package tools

@Pure fun scaleUp(value: Int) -> result: Int
@Pure @PythonName("scale_up") fun misnamed(value: Int, times: Int = 2) -> result: Int
@Pure @PythonName("scale_up") fun tooFew() -> result: Int
@Pure @PythonName("pair") fun triple() -> (a: Int, b: Int, c: Int)
@Pure @PythonName("pair") fun single() -> a: Int
@Pure fun nothing() -> a: Int
@Pure fun broken() -> a: Int
@Pure fun remember(values: List<List<Int>>) -> seen: List<Int>
@Pure fun draw(label: Int) -> number: Float
class Box() {
    attr width: Int
}
"""

NUMPY = """@PythonModule("numpy") package np

@Pure fun cumsum(values: List<Int>) -> sums: List<Int>
@Pure fun isnan(value: Float) -> isNan: Boolean
"""


@pytest.fixture(scope="module")
def notebook(shared_kernel):
    absent = "package absent\n\n@Pure fun anything() -> a: Int\n"
    shared_kernel.write({"tools.py": PYTHON, "tools.sdsstub": STUB, "absent.sdsstub": absent, "np.sdsstub": NUMPY})
    shared_kernel.run("from tools import *\nfrom absent import *\nfrom np import *")
    return shared_kernel


@pytest.mark.parametrize(
    ("code", "stub_line", "what_python_has"),
    [
        ("anything()", "@Pure fun anything()", "needs the Python module `absent`, but there is none"),
        ("scaleUp(1)", "@Pure fun scaleUp(value: Int)", '@PythonName("scale_up")'),
        ("misnamed(1)", "fun misnamed(value: Int, times: Int = 2)", "scale_up(value, factor=2)"),
        ("tooFew()", "fun tooFew()", "scale_up(value, factor=2)"),
        ("triple()", "fun triple()", "declares 3 results, but `pair` returned 2 values"),
        ("single()", "fun single()", "declares 1 result, but `pair` returned 2 values"),
        ("nothing()", "@Pure fun nothing()", "returned nothing"),
        ("Box().width", "attr width: Int", "It has `size`"),
    ],
)
def test_a_disagreement_names_the_line_of_the_stub_and_what_python_has(notebook, code, stub_line, what_python_has):
    error = notebook.fail(f"out {code};").error

    assert f"out {code};" in error
    assert ".sdsstub" in error
    assert stub_line in error
    assert what_python_has in error


def test_an_error_of_the_user_s_python_keeps_its_words_and_shows_its_line(notebook):
    error = notebook.fail("broken()").error

    assert error.count("no 'travel_class' in to_dict()") == 2
    assert "tools.py" in error


def test_python_cannot_change_a_list_that_a_placeholder_holds(notebook):
    notebook.run("val given = [[1]]; val first = remember(given); val second = remember([[], []]);")
    assert notebook.run("out given; out first; out second;").shows == ["[[1]]", "[1]", "[1, 2]"]


def test_a_new_generator_of_numpy_is_seeded(notebook):
    first, second = notebook.run("out draw(1); out draw(2);").shows
    assert first == second


def test_values_of_numpy_compare_as_their_declared_types(notebook):
    assert notebook.run("out cumsum([1, 2]) == [1, 3]; out isnan(1.5) === false;").shows == ["true", "true"]


def test_an_object_is_shown_as_it_offers_itself(notebook):
    assert notebook.run("Box()").displays == [{"text/plain": "<Box>", "text/html": "<b>box</b>"}]
