"""The kernel as real clients see it."""

import os
import sys

import jupyter_kernel_test
import nbformat
import pytest
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

from tests.kernel.support import TIMEOUT, start_kernel

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="Windows has neither ipc sockets nor pseudo-terminals.")


class TestConformance(jupyter_kernel_test.KernelTests):
    kernel_name = "safe-ds"
    language_name = "safe-ds"
    file_extension = ".sds"
    code_hello_world = 'print("hello, world");'
    code_stderr = "1 + 1; val warned = 2;"
    completion_samples = [{"text": "val answer = 1; answ"}]
    complete_code_samples = ["1", "val a = 1;", "segment f() {\n}"]
    incomplete_code_samples = ["segment f() {", "val a = [1,", '"open']
    invalid_code_samples = ["val = = 1;"]
    code_generate_error = "val a: = nothing;"
    code_execute_result = [
        {"code": "1 + 2", "result": "3"},
        {"code": '"a"', "result": '"a"'},
        {"code": "[true, null]", "result": "[true, null]"},
    ]
    code_display_data = [{"code": 'out Table({"a": [1]});', "mime": "text/html"}]
    code_history_pattern = "1 ? 2*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "print"

    # Safe-DS has no pager and no way to clear output.
    test_pager = None
    test_clear_output = None


class TestWelcome(jupyter_kernel_test.IopubWelcomeTests):
    kernel_name = "safe-ds"
    support_iopub_welcome = True


def notebook_client(folder, *cells, **options):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
    resources = {"metadata": {"path": str(folder)}}
    return NotebookClient(notebook, kernel_name="safe-ds", timeout=TIMEOUT, resources=resources, **options)


def test_nbclient_writes_a_valid_notebook(tmp_path):
    cells = ["val a = 20;", 'print("hi"); out a;', "missing", "a + 1"]
    notebook = notebook_client(tmp_path, *cells, allow_errors=True).execute()

    nbformat.validate(notebook)
    assert notebook.metadata.language_info.name == "safe-ds"
    assert [cell.execution_count for cell in notebook.cells] == [1, 2, 3, 4]
    kinds = [[output.output_type for output in cell.outputs] for cell in notebook.cells]
    assert kinds == [[], ["stream", "display_data"], ["error"], ["execute_result"]]
    assert notebook.cells[3].outputs[0].data["text/plain"] == "21"


def test_nbclient_stops_at_an_error(tmp_path):
    with pytest.raises(CellExecutionError, match="missing"):
        notebook_client(tmp_path, "missing", "1").execute()


@posix_only
def test_console_takes_input_over_several_lines(tmp_path):
    import pexpect

    # The console stops asking whether input is complete once an answer is late, as it can be on a loaded machine.
    options = ["--kernel=safe-ds", f"--ZMQTerminalInteractiveShell.kernel_is_complete_timeout={TIMEOUT}"]
    environment = {**os.environ, "TERM": "xterm", "PROMPT_TOOLKIT_NO_CPR": "1"}
    with pexpect.spawn(
        sys.executable, ["-m", "jupyter_console", *options], cwd=tmp_path, env=environment, timeout=TIMEOUT
    ) as console:
        console.expect(r"In \[")
        for line in ["segment twice(n: Int) -> r: Int {", "yield r = n * 2;"]:
            console.send(line + "\r")
            console.expect(r"\.\.\.:")
        console.send("}\r")
        console.expect(r"In \[\S*2")
        console.send("twice(617)\r")
        console.expect("1234")
        console.expect(r"In \[\S*3")
        console.sendeof()
        console.expect("really want to exit")
        console.send("y\r")
        console.expect(pexpect.EOF)


@pytest.mark.parametrize("transport", ["tcp", pytest.param("ipc", marks=posix_only)])
@pytest.mark.parametrize("encryption", ["disabled", "required"])
def test_every_transport_connects(tmp_path_factory, transport, encryption):
    folder = tmp_path_factory.mktemp("wire")
    address = {"ip": str(folder / "k")} if transport == "ipc" else {}
    with start_kernel(folder, transport=transport, transport_encryption=encryption, **address) as kernel:
        assert bool(kernel.manager.curve_publickey) == (encryption == "required")
        assert kernel.run("1 + 1").shows == ["2"]
        assert kernel.request("kernel_info_request", channel="control")["status"] == "ok"
