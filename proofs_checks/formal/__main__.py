"""`python -m proofs_checks.formal`: replay the proofs, then have coqchk check the compiled files.

coqchk is a separate, small checker. It trusts neither the tactics nor the cache.
"""

import argparse
import shutil
import sys

from proofs_checks.formal import sources
from proofs_checks.formal.coq import Workspace
from proofs_checks.formal.replay import replay


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser("python -m proofs_checks.formal", description=__doc__)
    parser.add_argument("--all", action="store_true", help="recheck the libraries too (slow)")
    with_libraries = parser.parse_args(arguments).all

    def recheck(workspace: Workspace) -> None:
        if not shutil.which("coqchk"):
            raise ValueError("coqchk is not on the PATH; it comes with Coq")
        modules = map(sources.coq_name, sources.listed_files(workspace.folder))
        options = [] if with_libraries else ["-norec"]
        workspace.call("coqchk", "-silent", *(w for module in modules for w in (*options, module)))

    try:
        outcome = replay(sources.FOLDER, then=recheck)
    except (ValueError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    print(f"Replayed the proofs in {outcome.folder}.")
    counts = f"{len(outcome.proved)} statements and {outcome.guards} guards"
    print(*outcome.problems or [f"coqchk {outcome.coq} accepts the proofs of {counts}."], sep="\n")
    return int(bool(outcome.problems))


if __name__ == "__main__":
    sys.exit(main())
