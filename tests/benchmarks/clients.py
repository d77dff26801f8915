"""Drives either kernel through the real Jupyter client, with no polling that would blur the times."""

import itertools
import subprocess
import threading
import time
from contextlib import contextmanager, suppress

import psutil
from jupyter_client import KernelManager

OURS, PEER = "safe-ds", "python3"
TIMEOUT = 600


class Kernel:
    def __init__(self, name, folder):
        self.launched = time.perf_counter()
        self.manager = KernelManager(kernel_name=name)
        self.manager.start_kernel(cwd=str(folder), stderr=subprocess.DEVNULL)
        self.client = self.manager.client()
        self.client.start_channels()
        self.client.kernel_info()
        self.client.get_shell_msg(timeout=TIMEOUT)
        self.seconds_to_reply = time.perf_counter() - self.launched
        # The welcome, or the status of that request, shows that no output will be lost from here on.
        self.client.get_iopub_msg(timeout=TIMEOUT)
        self.request_ids = itertools.count()

    def send(self, kind, content, metadata=None):
        message = self.client.session.msg(kind, content, metadata=metadata)
        self.client.shell_channel.send(message)
        return message["header"]["msg_id"]

    def wait_for(self, is_wanted):
        while not is_wanted(message := self.client.get_iopub_msg(timeout=TIMEOUT)):
            pass
        return message

    def run(self, code, cell=None):
        content = {"code": code, "silent": False, "store_history": True, "user_expressions": {}, "allow_stdin": False}
        sent = self.send("execute_request", content, {"cellId": cell} if cell else {})
        self.wait_for(
            lambda m: m["parent_header"].get("msg_id") == sent and m["content"].get("execution_state") == "idle"
        )
        reply = self.client.get_shell_msg(timeout=TIMEOUT)["content"]
        assert reply["status"] == "ok", "\n".join(reply.get("traceback", []))

    def run_all(self, cells):
        for number, code in enumerate(cells):
            self.run(code, f"cell{number}")

    def open_page(self, cells):
        """Connects as the extension does, and waits until every cell has been checked."""
        self.send("comm_open", {"comm_id": "bench", "target_name": "safe-ds", "data": {}})
        self.tell(
            {"type": "page", "cells": [{"id": f"cell{number}", "text": text} for number, text in enumerate(cells)]}
        )
        checked = set()
        while len(checked) < len(cells):
            checked |= {cell["id"] for cell in self.hear(lambda data: data["type"] == "cells")["cells"]}

    def tell(self, data):
        self.send("comm_msg", {"comm_id": "bench", "data": data})

    def hear(self, is_wanted):
        return self.wait_for(lambda m: m["msg_type"] == "comm_msg" and is_wanted(m["content"]["data"]))["content"][
            "data"
        ]

    def ask(self, method, **params):
        number = next(self.request_ids)
        self.tell({"type": "request", "id": number, "method": method, "params": params})
        return self.hear(lambda data: data.get("id") == number)["result"]

    def memory(self):
        launcher = psutil.Process(self.manager.provisioner.pid)
        total = 0
        for process in [launcher, *launcher.children(recursive=True)]:
            with suppress(psutil.NoSuchProcess):
                total += process.memory_info().rss
        return total

    @contextmanager
    def watching_memory(self):
        samples, done = [], threading.Event()

        def watch():
            while not done.wait(0.02):
                samples.append(self.memory())

        watcher = threading.Thread(target=watch)
        watcher.start()
        try:
            yield samples
        finally:
            done.set()
            watcher.join()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.client.stop_channels()
        self.manager.shutdown_kernel()
