"""The example in docs/adding-a-claim.md works as written."""

import re
from pathlib import Path
from types import ModuleType

from proofs_checks.claim import collect, rejects, run

GUIDE = Path(__file__).parents[2] / "docs" / "adding-a-claim.md"


def test_the_example_holds_and_rejects_its_wrong_version():
    module = ModuleType("example")
    (source,) = re.findall(r"```python\n(.*?)```", GUIDE.read_text(encoding="utf-8"), re.DOTALL)
    exec(source, vars(module))
    (example,) = collect(module)
    assert run(example).verdict == "holds"
    assert rejects(example, example.wrong[0])
