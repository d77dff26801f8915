"""Drives the installed kernel through the real Jupyter client."""

import os
import re
import time
from collections import defaultdict
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import psutil
from jupyter_client import KernelManager

# Only there to end a hang.
TIMEOUT = 120


@dataclass
class Result:
    reply: dict
    messages: list

    def contents(self, *types):
        return [message["content"] for message in self.messages if message["msg_type"] in types]

    @property
    def displays(self):
        return [content["data"] for content in self.contents("display_data", "execute_result")]

    @property
    def shows(self):
        return [bundle["text/plain"] for bundle in self.displays]

    @property
    def stdout(self):
        return "".join(content["text"] for content in self.contents("stream") if content["name"] == "stdout")

    @property
    def stderr(self):
        return plain("".join(content["text"] for content in self.contents("stream") if content["name"] == "stderr"))

    @property
    def error(self):
        return plain("\n".join(self.reply["traceback"])) if self.reply["status"] == "error" else None


class Kernel:
    def __init__(self, folder, manager):
        self.folder = Path(folder)
        self.manager = manager
        self.client = manager.client()
        self._published = defaultdict(list)
        self._replies = {}

    def write(self, files):
        for name, content in files.items():
            path = self.folder / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content.encode() if isinstance(content, str) else content)

    def run(self, code, **options):
        result = self.execute(code, **options)
        assert result.reply["status"] == "ok", result.error
        return result

    def fail(self, code, **options):
        result = self.execute(code, **options)
        assert result.reply["status"] == "error", result.shows
        return result

    def execute(self, code, **options):
        return self.collect(self.send(code, **options))

    def send(self, code, cell=None, deleted=(), **content):
        metadata = {"cellId": cell, "deletedCells": list(deleted)} if cell else {}
        return self.send_message("execute_request", {"code": code, "silent": False, **content}, metadata)

    def send_message(self, message_type, content, metadata=None, channel="shell"):
        message = self.client.session.msg(message_type, content, metadata=metadata)
        getattr(self.client, f"{channel}_channel").send(message)
        return message["msg_id"]

    def request(self, message_type, content=None, channel="shell"):
        """The content of the reply."""
        return self.collect(self.send_message(message_type, content or {}, channel=channel), channel).reply

    def collect(self, request_id, channel="shell"):
        messages = self.until_idle(request_id)
        return Result(self.reply_to(request_id, channel), messages)

    def reply_to(self, request_id, channel="shell"):
        while request_id not in self._replies:
            reply = getattr(self.client, f"{channel}_channel").get_msg(timeout=TIMEOUT)
            self._replies[reply["parent_header"]["msg_id"]] = reply["content"]
        return self._replies.pop(request_id)

    def until_idle(self, request_id):
        """Everything that was published for the request."""
        self.wait_for(request_id, lambda message: message["content"].get("execution_state") == "idle")
        return self._published.pop(request_id)

    def wait_for_output(self, request_id):
        message = self.wait_for(request_id, lambda message: message["msg_type"] in ("stream", "error"))
        assert message["msg_type"] == "stream", plain("\n".join(message["content"]["traceback"]))

    def wait_for(self, request_id, matches):
        """The first matching message that was published for the request, or without a parent for None."""
        found = next(filter(matches, self._published[request_id]), None)
        while found is None:
            message = self.client.iopub_channel.get_msg(timeout=TIMEOUT)
            parent = message["parent_header"].get("msg_id")
            self._published[parent].append(message)
            if parent == request_id and matches(message):
                found = message
        return found

    def interrupt(self):
        self.manager.interrupt_kernel()

    @property
    def process(self):
        return psutil.Process(self.manager.provisioner.pid)

    @property
    def runner(self):
        """The Python process that runs statements."""

        def find():
            children = self.process.children(recursive=True)
            return next((child for child in children if "safeds_jupyter.runner" in child.cmdline()), None)

        return wait_until(find)


@contextmanager
def start_kernel(folder, env=None, **manager_options):
    manager = KernelManager(kernel_name="safe-ds", **manager_options)
    manager.start_kernel(cwd=str(folder), env={**os.environ, **(env or {})})
    kernel = Kernel(folder, manager)
    try:
        kernel.client.start_channels()
        kernel.client.wait_for_ready(timeout=TIMEOUT)
        yield kernel
    finally:
        kernel.client.stop_channels()
        if manager.has_kernel:
            manager.shutdown_kernel()


def wait_until(condition):
    deadline = time.monotonic() + TIMEOUT
    while not (value := condition()):
        assert time.monotonic() < deadline, "The condition never came true."
        time.sleep(0.02)
    return value


def plain(text):
    return re.sub(r"\x1b\[[0-9;]*m", "", text)
