"""All that shows a verification. `overview` words the first screen for the two outlets below.

`terminal` prints it. `page` writes it as one HTML page that needs no network and no script, with
the claims drawn by `graph`. `note` writes the errata as LaTeX.
"""
