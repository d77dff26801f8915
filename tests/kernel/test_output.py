"""All output arrives, whole and in order, before `idle`."""

import sys
import time

import pytest

from tests.kernel.probe import python
from tests.kernel.support import wait_until


@pytest.fixture
def kernel(shared_probed):
    return shared_probed


@pytest.mark.parametrize("line", ["n", "'same'"])
def test_many_printed_lines(kernel, line):
    result = kernel.run(python(f"for n in range(100_000): print({line})"))
    assert result.stdout == "".join(f"{n if line == 'n' else 'same'}\n" for n in range(100_000))
    assert len(result.contents("stream")) < 10_000


def test_many_displays_reach_a_slow_reader(kernel):
    request = kernel.send('val pad = repeat("x", 5000);' + "".join(f"out [{n}, pad];" for n in range(5_000)))
    kernel.wait_for(request, lambda message: message["msg_type"] == "display_data")
    time.sleep(3)  # Not a wait for anything: this is the slow reader.
    assert [text.split(",")[0] for text in kernel.collect(request).shows] == [f"[{n}" for n in range(5_000)]


def test_a_slow_reader_holds_up_the_cell_instead_of_filling_memory(probed):
    progress = probed.folder / "progress"
    flood = "for n in range(10_000): print('x' * 100_000); open('progress', 'a').write('.')"
    request = probed.send(python(flood))
    probed.wait_for_output(request)

    def has_stalled():
        before = progress.stat().st_size
        time.sleep(1)
        return progress.stat().st_size == before

    wait_until(progress.exists)
    wait_until(has_stalled)
    assert progress.stat().st_size < 2_500
    probed.interrupt()
    assert "replaced" not in probed.collect(request).error


def test_text_and_displays_keep_their_order(kernel):
    result = kernel.run("".join(f"print({n}); out {n};" for n in range(50)))
    outputs = [each.get("text") or each["data"]["text/plain"] for each in result.contents("stream", "display_data")]
    assert "".join(outputs) == "".join(f"{n}\n{n}" for n in range(50))


def test_output_of_native_code_and_subprocesses(kernel):
    library = "ctypes.cdll.ucrtbase" if sys.platform == "win32" else "ctypes.PyDLL(None)"
    code = f"""
print("python")
os.write(1, b"descriptor\\n")
{library}.puts(b"c" * 500_000)
subprocess.run([sys.executable, "-c", "import sys; print('child'); sys.stderr.write('complaint')"])
print("end")
"""
    result = kernel.run(python(code))
    assert result.stdout.split() == ["python", "descriptor", "c" * 500_000, "child", "end"]
    assert result.stderr == "complaint"


def test_a_megabyte_of_non_ascii_text(kernel):
    assert kernel.run('print(repeat("ä€🎉", 120000));').stdout == "ä€🎉" * 120_000 + "\n"


def test_bytes_that_are_no_text_do_no_harm(kernel):
    result = kernel.run(python(r"os.write(1, b'\x00\xff'); print('\ud800')"))
    assert result.stdout == "\0\ufffd\\ud800\n"
    assert "odd" in kernel.fail(python(r"raise ValueError('odd \ud800')")).error


def test_an_enormous_value_is_shortened(kernel):
    [text] = kernel.run('repeat("x", 100000000)').shows
    assert len(text) < 2_000_000 and "shortened" in text.lower()


def test_an_enormous_error_is_shortened(kernel):
    error = kernel.fail(python("raise ValueError('x' * 100_000_000)")).error
    assert len(error) < 100_000 and "shortened" in error


def test_reading_input_fails_at_once(kernel):
    assert "EOF" in kernel.fail(python("input()")).error
