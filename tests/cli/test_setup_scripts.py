"""What `npm start` and `npm test` do on a machine that lacks something. Shell scripts stand for that machine."""

import os
import shutil
import socket
import subprocess
from pathlib import Path

import pytest

from safeds_jupyter.launcher import find_node

ROOT = Path(__file__).parents[2]

pytestmark = pytest.mark.skipif(os.name == "nt", reason="The stand-ins are shell scripts")


def node_among(programs, folder, *arguments, **environment):
    """Runs Node with only these programs on PATH."""
    for name, script in programs.items():
        (folder / name).write_text(f"#!/bin/sh\n{script}\n")
        (folder / name).chmod(0o755)
    environment["PATH"] = str(folder)
    return subprocess.run([find_node(), *arguments], cwd=ROOT, env=environment, capture_output=True, text=True)


@pytest.mark.parametrize(
    ("programs", "environment", "message"),
    [
        ({}, {}, "Python 3.11 or newer is needed, but there is none on PATH."),
        ({"python3": "echo Python 3.10.4"}, {}, "but python3 is Python 3.10."),
        ({}, {"PYTHON": "/absent"}, 'PYTHON is "/absent"'),
        ({"python3.12": 'echo Python 3.12.0; [ "$1" = --version ]'}, {}, "install the package python3-venv"),
    ],
)
def test_set_up_names_what_is_missing_before_it_downloads(tmp_path, programs, environment, message):
    shutil.copytree(ROOT / "scripts", tmp_path / "scripts")
    ended = node_among(programs, tmp_path, tmp_path / "scripts/start.mjs", **environment)
    assert ended.returncode == 1
    assert message in ended.stderr
    assert "npm packages" not in ended.stdout


@pytest.mark.parametrize("has_package", [True, False])
def test_chromium_comes_from_the_system_when_the_download_fails(tmp_path, has_package):
    installs = f'case "$*" in install*chromium*) : > "{tmp_path}/chromium";; esac'
    programs = {"apt-get": installs if has_package else "exit 100", "sudo": '"$@"'}
    script = "console.log(await (await import('./scripts/chromium.mjs')).provideChromium())"
    with socket.socket() as refusing:
        refusing.bind(("127.0.0.1", 0))
        playwright = {
            "PLAYWRIGHT_DOWNLOAD_HOST": f"http://127.0.0.1:{refusing.getsockname()[1]}",
            "PLAYWRIGHT_BROWSERS_PATH": str(tmp_path / "browsers"),
        }
        ended = node_among(programs, tmp_path, "--input-type=module", "-e", script, **playwright)
    assert (ended.returncode == 0) == has_package
    assert ended.stdout.endswith(f"{tmp_path}/chromium\n") if has_package else "tests need Chromium" in ended.stderr
