"""Safe-DS for Jupyter. The launcher imports this on every start, so it stays empty."""
