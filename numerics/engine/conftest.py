"""pytest imports each module to run its examples. The kernel has none, and needs numba."""

collect_ignore = ["kernel.py"]
