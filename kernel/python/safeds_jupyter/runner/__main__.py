"""Started by the kernel, which writes the `Greeting` to standard input and then keeps that open."""

import os
import sys


def main() -> None:
    # PYTHONPATH may name the notebook's folder. Its modules would then shadow others, and never be loaded again.
    folder = os.path.realpath(os.curdir)
    sys.path[:] = [entry for entry in sys.path if os.path.realpath(entry) != folder]

    from . import lifeline

    greeting = sys.stdin.buffer.readline()
    lifeline.end_with_kernel()

    from .service import serve

    serve(greeting)


if __name__ == "__main__":
    main()
