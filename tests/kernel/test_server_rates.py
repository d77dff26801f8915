"""Jupyter Server drops output that comes too fast, so under it the kernel must slow down."""

import json
import os
import secrets
import subprocess
import sys

import pytest
import requests
from jupyter_client.session import Session
from websockets.sync.client import connect

from tests.kernel.probe import PYTHON, STUB, python
from tests.kernel.support import TIMEOUT, wait_until


@pytest.fixture(scope="module")
def channels(tmp_path_factory):
    folder, runtime = tmp_path_factory.mktemp("served"), tmp_path_factory.mktemp("runtime")
    (folder / "probe.py").write_text(PYTHON)
    (folder / "probe.sdsstub").write_text(STUB)
    token = secrets.token_hex()
    command = [
        sys.executable,
        "-m",
        "jupyter_server",
        "--allow-root",
        "--ip=127.0.0.1",
        "--port=0",
        "--log-level=ERROR",
    ]
    environment = {**os.environ, "JUPYTER_RUNTIME_DIR": str(runtime), "JUPYTER_TOKEN": token}

    with subprocess.Popen(command, cwd=folder, env=environment) as server, requests.Session() as http:
        try:
            info = wait_until(lambda: "".join(path.read_text() for path in runtime.glob("jpserver-*.json")))
            address = f"127.0.0.1:{json.loads(info)['port']}/api"
            http.trust_env = False
            session = {"path": "a.ipynb", "name": "a.ipynb", "type": "notebook", "kernel": {"name": "safe-ds"}}
            kernel = http.post(f"http://{address}/sessions?token={token}", json=session).json()["kernel"]["id"]
            url = f"ws://{address}/kernels/{kernel}/channels?token={token}"
            with connect(url, proxy=None, open_timeout=TIMEOUT) as socket:
                yield socket
        finally:
            server.terminate()


def outputs(channels, code):
    request = Session().msg("execute_request", {"code": f"from probe import *\n{python(code)}", "silent": False})
    channels.send(json.dumps({**request, "channel": "shell"}, default=str))
    while True:
        message = json.loads(channels.recv(TIMEOUT))
        if message["parent_header"].get("msg_id") != request["msg_id"]:
            continue
        if message["content"].get("execution_state") == "idle":
            return
        if message["msg_type"] in ("stream", "display_data", "error"):
            yield message["content"]


def test_a_flood_of_text_passes_the_server(channels):
    received = "".join(each["text"] for each in outputs(channels, "for n in range(4_000): print('x' * 999)"))
    assert received.count("x" * 999 + "\n") == 4_000


def test_a_flood_of_displays_passes_the_server(channels):
    code = "from safeds_jupyter.display import Progress\nfor n in range(4_000): Progress(str(n), 1, 'step')"
    titles = [each.get("text") or each["data"]["text/plain"].split(":")[0] for each in outputs(channels, code)]
    assert titles == [str(n) for n in range(4_000)]
