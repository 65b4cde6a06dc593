"""The figures, which `catalogue` lists. They are built without pyplot, so they need no display."""
