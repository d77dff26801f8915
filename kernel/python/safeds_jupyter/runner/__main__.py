"""Started by the kernel, which writes the `Greeting` to standard input and then keeps that open."""

import sys

from . import lifeline


def main() -> None:
    greeting = sys.stdin.buffer.readline()
    lifeline.end_with_kernel()

    from .service import serve

    serve(greeting)


if __name__ == "__main__":
    main()
