"""Tables 1–4 of the paper: the experiment, its certification, repeats of it, and layout."""
