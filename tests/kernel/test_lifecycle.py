"""However the kernel or the runner ends, nothing is left behind and the user learns why."""

import json
import os
import socket
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from tests.kernel.probe import install_probe, python
from tests.kernel.support import TIMEOUT, start_kernel, wait_until


@pytest.fixture
def temporary(tmp_path_factory):
    return tmp_path_factory.mktemp("temporary")


@pytest.fixture
def watched(tmp_path, temporary):
    with start_kernel(tmp_path, env={"TMPDIR": str(temporary), "TEMP": str(temporary)}) as kernel:
        yield install_probe(kernel)


class Footprint:
    def __init__(self, process):
        self.processes = [process, *process.children(recursive=True)]
        connections = [connection for each in self.processes for connection in each.net_connections("tcp")]
        self.ports = {connection.laddr.port for connection in connections if connection.status == "LISTEN"}

    def wait_until_gone(self):
        try:
            wait_until(lambda: not any(map(is_alive, self.processes)))
        finally:
            for survivor in filter(is_alive, self.processes):
                survivor.kill()

    def wait_until_closed(self):
        self.wait_until_gone()
        wait_until(lambda: not any(map(is_listening, self.ports)))


def is_alive(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def is_listening(port):
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0


def test_restarts_in_the_middle_of_a_run_leave_nothing(watched, temporary):
    for blocker in ["wait", "holdInterpreter", "wait", "holdInterpreter", "wait"]:
        watched.wait_for_output(watched.send(f"from probe import *\nval child = startChild(); {blocker}();"))
        footprint = Footprint(watched.process)
        watched.manager.restart_kernel()
        footprint.wait_until_gone()
        watched.client.wait_for_ready(timeout=TIMEOUT)

    assert "child" in watched.fail("child").error
    assert list(temporary.iterdir()) == []


@pytest.mark.parametrize("blocker", ["wait", "holdInterpreter"] if sys.platform == "linux" else ["wait"])
def test_a_killed_kernel_leaves_nothing(watched, temporary, blocker):
    watched.wait_for_output(watched.send(f"val child = startChild(); {blocker}();"))
    footprint = Footprint(watched.process)
    assert len(footprint.processes) >= 3 and len(footprint.ports) == 6

    watched.process.kill()
    footprint.wait_until_closed()
    assert list(temporary.iterdir()) == []


def test_a_shutdown_is_answered_and_needs_no_signal(probed):
    probed.wait_for_output(probed.send("wait();"))
    footprint = Footprint(probed.process)

    assert probed.request("shutdown_request", {"restart": True}, "control") == {"status": "ok", "restart": True}
    assert probed.manager.provisioner.process.wait(TIMEOUT) == 0
    footprint.wait_until_gone()


def test_a_restart_lets_a_statement_remove_its_half_written_file(probed):
    before = set(probed.folder.iterdir())
    code = """
from safeds_jupyter.files import replacing
with replacing("out.csv") as half:
    open(half, "w").close()
    wait()
"""
    probed.wait_for_output(probed.send(python(code)))
    probed.manager.restart_kernel()
    assert set(probed.folder.iterdir()) == before


LAUNCHER = """
import json, time
from jupyter_client.manager import start_new_kernel
manager, client = start_new_kernel(kernel_name="safe-ds")
client.execute_interactive("val a = 1 + 1;")
print(json.dumps([manager.provisioner.pid, manager.connection_file]), flush=True)
time.sleep(600)
"""


def test_a_killed_launcher_leaves_nothing(tmp_path, temporary):
    environment = {**os.environ, "TMPDIR": str(temporary), "TEMP": str(temporary)}
    command = [sys.executable, "-c", LAUNCHER]
    with subprocess.Popen(command, cwd=tmp_path, env=environment, stdout=subprocess.PIPE) as launcher:
        try:
            pid, connection_file = json.loads(launcher.stdout.readline())
            footprint = Footprint(psutil.Process(pid))
        finally:
            launcher.kill()
        footprint.wait_until_closed()

    assert not Path(connection_file).exists()
    assert list(temporary.iterdir()) == []


def test_a_killed_runner_is_explained_and_replaced(probed):
    probed.run("val a = 20;")
    running = probed.send("val child = startChild(); wait();")
    probed.wait_for_output(running)
    footprint = Footprint(probed.runner)
    probed.runner.kill()

    assert "The next run starts a new one" in probed.collect(running).error
    footprint.wait_until_gone()
    assert probed.run("a + 1").shows == ["21"]


@pytest.mark.parametrize(
    ("code", "cause"), [("os._exit(7)", "exit code 7"), ("os.abort()", "exit code" if os.name == "nt" else "SIGABRT")]
)
def test_a_crash_names_its_cause_after_the_last_output(shared_probed, code, cause):
    result = shared_probed.fail(python(f"print('last words'); {code}"))
    assert result.stdout == "last words\n"
    assert cause in result.error


def test_exiting_python_only_fails_the_cell(shared_probed):
    shared_probed.run("1 + 1")
    runner = shared_probed.runner
    shared_probed.fail(python("sys.exit(3)"))
    assert runner.is_running()


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux enforces a limit on the address space.")
@pytest.mark.parametrize("allocation", ["bytearray(2**33)", "pl.int_range(2**30, eager=True)"])
def test_running_out_of_memory_names_cause_and_remedy(probed, allocation):
    limit = "psutil.Process().memory_info().vms + 2**31"
    setup = f"import polars as pl, psutil, resource; resource.setrlimit(resource.RLIMIT_AS, ({limit}, -1))"
    error = probed.fail(python(f"{setup}; {allocation}")).error
    assert "out of memory" in error and "fewer rows" in error
    assert probed.run("1 + 1").shows == ["2"]


def test_a_missing_python_is_named(tmp_path):
    with start_kernel(tmp_path, env={"SAFEDS_PYTHON": str(tmp_path / "gone")}) as kernel:
        for _ in range(2):
            error = kernel.fail("print(1);").error
            assert "no Python at" in error and "SAFEDS_PYTHON" in error


def test_a_runner_that_cannot_start_is_tried_once_per_run(tmp_path, tmp_path_factory):
    broken = tmp_path_factory.mktemp("packages")
    starts = broken / "starts"
    (broken / "websockets.py").write_text(
        f"open({str(starts)!r}, 'a').write('x')\nraise ModuleNotFoundError(\"No module named 'websockets'\")"
    )
    with start_kernel(tmp_path, env={"PYTHONPATH": str(broken)}) as kernel:
        error = kernel.fail("print(1);").error
        assert "No module named 'websockets'" in error and "safeds doctor" in error

        before = starts.read_text()
        code = 'Table.fromCsvFile("'
        for _ in range(5):
            assert kernel.request("complete_request", {"code": code, "cursor_pos": len(code)})["status"] == "ok"
        kernel.fail("print(1);")
        assert starts.read_text() == before + "x"


def test_a_missing_library_is_named(tmp_path, tmp_path_factory):
    broken = tmp_path_factory.mktemp("packages")
    (broken / "polars.py").write_text("raise ModuleNotFoundError(\"No module named 'polars'\", name='polars')")
    with start_kernel(tmp_path, env={"PYTHONPATH": str(broken)}) as kernel:
        error = kernel.fail('Table({"a": [1]})').error
        assert "polars" in error and "install" in error
        assert kernel.run("1 + 1").shows == ["2"]
