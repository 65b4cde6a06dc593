"""§5: the two examples. What needs the tables is in `verify.claims`."""
