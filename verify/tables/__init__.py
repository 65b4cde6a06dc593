"""Section 5 of the paper: its experiment on f₁ and F, and Tables 1–4.

Start with `experiment`, which makes each entry a `trial` with its `noise`. `records` compares the
entries with the `printed` ones, `certification` and `draws` examine them further, and `formats`
writes them in a `layout`.
"""
