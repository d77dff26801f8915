import os
import signal
import sys
import time

import pytest

from tests.kernel.probe import python
from tests.kernel.support import wait_until


def wait_for_work(kernel, cpu_seconds):
    runner = kernel.runner
    due = runner.cpu_times().user + cpu_seconds
    wait_until(lambda: runner.cpu_times().user >= due)


def interrupt(kernel, code, after_cpu_seconds=0):
    request = kernel.send(code)
    kernel.wait_for_output(request)
    wait_for_work(kernel, after_cpu_seconds)
    kernel.interrupt()
    result = kernel.collect(request)
    assert "nterrupt" in result.error
    return result


def test_an_interrupt_keeps_the_runner_and_aborts_queued_cells(probed):
    probed.run('val a = logged("a");')
    running, queued = probed.send("wait();", stop_on_error=False), probed.send('logged("queued")')
    probed.wait_for_output(running)
    probed.request("kernel_info_request")  # Its reply shows that the kernel has read the queued cell.
    probed.interrupt()

    assert "replaced" not in probed.collect(running).error
    assert probed.collect(queued).reply["status"] == "aborted"
    assert probed.run("a").shows == ['"a"']
    assert (probed.folder / "calls.log").read_text() == "a "


def test_native_code_that_will_not_yield_costs_the_runner(probed):
    probed.run('val a = logged("a");')
    runner = probed.runner

    assert "replaced" in interrupt(probed, "holdInterpreter();", after_cpu_seconds=0.3).error
    assert not runner.is_running()
    assert probed.run("a").shows == ['"a"']


def test_even_then_the_cell_ends_within_two_seconds(shared_probed):
    """One timer bounds every interrupt. Another try is allowed, since a loaded machine can stall any process."""

    def seconds_to_end():
        request = shared_probed.send("holdInterpreter();")
        shared_probed.wait_for_output(request)
        wait_for_work(shared_probed, 0.1)
        start = time.monotonic()
        shared_probed.interrupt()
        assert "replaced" in shared_probed.collect(request).error
        return time.monotonic() - start

    assert any(seconds_to_end() < 2 for _ in range(5))


def test_a_long_polars_query_is_interrupted(shared_probed):
    shared_probed.run("val before = 1;")
    interrupt(shared_probed, "longQuery()", after_cpu_seconds=0.5)
    assert shared_probed.run('Table({"a": [before]}).rowCount').shows == ["1"]


def test_a_long_fit_is_interrupted(shared_probed):
    shared_probed.write({"many.csv": "x,y\n" + "".join(f"{n},{n * n % 97}\n" for n in range(50_000))})
    shared_probed.run('val rows = Table.fromCsvFile("many.csv"); val data = rows.toTabularDataset("y");')
    shared_probed.run("val quick = GradientBoostingRegressor(treeCount = 1).fit(data);")

    slow = 'print("fitting"); val slow = GradientBoostingRegressor(treeCount = 100000).fit(data);'
    interrupt(shared_probed, slow, after_cpu_seconds=0.5)
    assert shared_probed.run("out rows.rowCount; quick.isFitted").shows == ["50000", "true"]


def test_a_subprocess_is_interrupted_too(shared_probed):
    child = "import time; print('waiting', flush=True); time.sleep(600)"
    interrupt(shared_probed, python(f"subprocess.run([sys.executable, '-c', {child!r}])"))
    wait_until(lambda: shared_probed.runner.children() == [])


def test_the_result_of_code_that_swallows_the_interrupt_is_not_kept(shared_probed):
    interrupt(shared_probed, "swallowInterrupt()")
    assert interrupt(shared_probed, "swallowInterrupt()").shows == []


def test_an_interrupt_while_idle_does_not_hit_the_next_cell(shared_probed):
    assert shared_probed.request("interrupt_request", channel="control")["status"] == "ok"
    assert shared_probed.run("1 + 2").shows == ["3"]


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no process groups of this kind.")
def test_a_stray_sigint_harms_neither_process(probed):
    running = probed.send('waitForFile("go"); 5')
    probed.wait_for_output(running)
    runner = probed.runner
    os.killpg(probed.process.pid, signal.SIGINT)
    runner.send_signal(signal.SIGINT)
    probed.write({"go": ""})

    assert probed.collect(running).shows == ["5"]
    assert runner.is_running()
