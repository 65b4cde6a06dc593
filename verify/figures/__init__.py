"""Figures, one module a figure. They are built without pyplot, so they need no display."""
