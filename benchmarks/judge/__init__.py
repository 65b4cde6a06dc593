"""The checkout beside the releases, on the same inputs: `make bench BENCH=judge`."""
