"""`python -m verify`, which is `lagdiff`."""

import os
import sys

if __name__ == "__main__":
    guest = "IPython" in sys.modules  # `%run -m verify` shares a notebook's process
    # -m puts the working folder first, where a user's signal.py would hide Python's own.
    # Until it is gone even pathlib is unsafe to import.
    home = os.path.dirname(os.path.dirname(__file__))  # noqa: PTH120
    if not (guest or sys.flags.safe_path or sys.path[0] == home):
        del sys.path[0]

    from verify.cli import main

    main(sys.argv[1:] if guest else None)
