import csv
import io
from html.parser import HTMLParser

import pytest
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from tests.kernel.probe import literal, python
from tests.kernel.support import TIMEOUT, start_kernel

HOSTILE_TEXTS = [
    "'); open('pwned', 'w'); ('",
    '""" + str(open(\'pwned\', \'w\')) + """',
    "{open('pwned', 'w')}",
    "$this $path ${1} $& %s \\N{DASH} \\",
    "a\nopen('pwned', 'w')",
    '<script>alert(1)</script><img src="x">',
]


class Tags(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.names = set()
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.names.add(tag)


@pytest.mark.parametrize("text", HOSTILE_TEXTS)
def test_text_never_becomes_code_or_markup(shared_kernel, text):
    assert shared_kernel.run(f"val text = {literal(text)}; print(text); print(`{{ text }}`);").stdout == f"{text}\n" * 2

    content = io.StringIO()
    csv.writer(content, lineterminator="\n").writerows([[text, "n"], [text, 1]])
    shared_kernel.write({"hostile.csv": content.getvalue()})
    result = shared_kernel.run(
        'val table = Table.fromCsvFile("hostile.csv", separator = ",");'
        f"print(table.getColumn({literal(text)})[0]); out table; out table.getColumn(text); out table.schema;"
    )
    assert result.stdout == f"{text}\n"
    assert "text/html" in result.displays[0]
    assert not any(Tags(bundle.get("text/html", "")).names & {"script", "img"} for bundle in result.displays)

    shared_kernel.fail(f"Table.fromCsvFile({literal(text + '.csv')})")
    assert not (shared_kernel.folder / "pwned").exists()


def test_an_odd_path_names_exactly_that_file(shared_kernel):
    name = "it's {a} $HOME [1] %s;.csv"
    code = f'Table({{"a": [7]}}).toCsvFile({literal(name)}); Table.fromCsvFile({literal(name)}).rowCount'
    assert shared_kernel.run(code).shows == ["1"]
    assert (shared_kernel.folder / name).read_text() == "a\n7\n"


def runner_address(kernel):
    kernel.run("print(1);")
    [address] = [each.laddr for each in kernel.runner.net_connections("inet") if each.status == "LISTEN"]
    return address


def test_the_runner_listens_on_loopback_only(shared_probed):
    assert runner_address(shared_probed).ip == "127.0.0.1"


@pytest.fixture(scope="module")
def authorization(shared_probed):
    """Only code inside the runner can know the secret."""
    channel = "next(each for each in gc.get_objects() if type(each).__name__ == 'Channel')"
    return shared_probed.run(python(f"import gc; print({channel}._authorization.decode())")).stdout.strip()


def test_the_secret_is_in_neither_command_line_nor_environment(shared_probed, authorization):
    runner = shared_probed.runner
    secret = authorization.removeprefix("Bearer ")
    assert len(secret) == 64 and secret not in str([runner.cmdline(), runner.environ()])


@pytest.mark.parametrize(
    "headers",
    [{}, {"Authorization": "Bearer wrong"}, {"Authorization": "{right}", "Origin": "http://localhost:8888"}],
)
def test_the_runner_refuses_strangers_in_the_handshake(shared_probed, authorization, headers):
    address = runner_address(shared_probed)
    runner = shared_probed.runner
    headers = {name: value.format(right=authorization) for name, value in headers.items()}
    with pytest.raises(InvalidStatus, match="403"):
        connect(f"ws://127.0.0.1:{address.port}", additional_headers=headers, proxy=None, open_timeout=TIMEOUT)
    assert shared_probed.run("print(2);").stdout == "2\n"
    assert runner.is_running()


def test_python_files_beside_the_notebook_run_only_when_a_cell_calls_them(tmp_path):
    names = ["mine", "random", "json", "polars", "pyarrow", "torch", "safeds", "safeds_jupyter", "sitecustomize"]
    for name in names:
        (tmp_path / f"{name}.py").write_text(f"open('ran-{name}', 'w').close()\ndef answer():\n    return 42\n")
    (tmp_path / "mine.sdsstub").write_text("package mine\n@Pure fun answer() -> result: Int")
    (tmp_path / "data.csv").write_text("a\n1\n")

    def ran():
        return [path.name for path in tmp_path.glob("ran-*")]

    with start_kernel(tmp_path) as kernel:
        code = "from mine import answer\nanswer"
        cursor = {"code": code, "cursor_pos": len(code)}
        assert "answer" in kernel.request("complete_request", cursor)["matches"]
        assert kernel.request("inspect_request", cursor)["found"]
        kernel.fail(f"{code}() + missing")
        kernel.run('Table.fromCsvFile("data.csv").shuffleRows().plot.histograms()')
        assert ran() == []

        assert kernel.run(f"{code}()").shows == ["42"]
        assert ran() == ["ran-mine"]
