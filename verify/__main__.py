"""`python -m verify`, which is `lagdiff`."""

import os
import sys

if __name__ == "__main__":
    # -m puts the working folder first, where a user's signal.py would hide Python's own.
    # Until it is gone even pathlib is unsafe to import.
    home = os.path.dirname(os.path.dirname(__file__))  # noqa: PTH120
    if not sys.flags.safe_path and sys.path[0] != home and os.path.isdir(sys.path[0]):  # noqa: PTH112
        del sys.path[0]

    from verify.cli import main

    main()
