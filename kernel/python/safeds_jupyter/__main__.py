"""`python -m safeds_jupyter CONNECTION_FILE` starts the kernel."""

from .launcher import kernel

if __name__ == "__main__":
    kernel()
