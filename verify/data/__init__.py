"""`lagdiff diff` and `invert`: `reading` a file, `estimates` from it, `plots`, and `delivery`."""
