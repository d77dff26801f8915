"""Ends the runner and its children when the kernel is gone, however that ended."""

import os
import select
import signal
import sys
import threading
from typing import NoReturn


def end_with_kernel() -> None:
    """Watches standard input, which closes with the kernel, and gives users' code an empty one."""
    lifeline = os.dup(0)
    empty = os.open(os.devnull, os.O_RDONLY)
    os.dup2(empty, 0)
    os.close(empty)

    if sys.platform == "linux" and leads_group():
        # No thread can run while native code holds the interpreter lock, so the system itself sends the signal.
        import fcntl

        fcntl.fcntl(lifeline, fcntl.F_SETOWN, -os.getpid())
        fcntl.fcntl(lifeline, fcntl.F_SETSIG, signal.SIGTERM)
        fcntl.fcntl(lifeline, fcntl.F_SETFL, fcntl.fcntl(lifeline, fcntl.F_GETFL) | os.O_ASYNC)

    threading.Thread(target=_end_when_closed, args=[lifeline], daemon=True).start()


def leads_group() -> bool:
    return sys.platform != "win32" and os.getpgrp() == os.getpid()


def end() -> NoReturn:
    """Does not wait for threads or exit handlers, which users' code may have left behind."""
    try:
        if sys.platform != "win32" and leads_group():
            # Not SIGKILL: the tracker of multiprocessing outlives this signal to remove its semaphores.
            os.killpg(0, signal.SIGTERM)
        else:
            import psutil

            for child in psutil.Process().children(recursive=True):
                child.kill()
    finally:
        os._exit(0)


def _end_when_closed(lifeline: int) -> None:
    try:
        if sys.platform == "win32":
            os.read(lifeline, 1)
        else:
            # Linux sends no signal for a socket on which a read is waiting.
            select.select([lifeline], [], [])
    finally:
        end()
