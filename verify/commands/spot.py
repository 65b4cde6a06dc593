"""`lagdiff spot`."""

from dataclasses import asdict
from typing import Annotated, Any

import typer

from verify.commands.options import JsonFlag
from verify.runtime.output import json_text
from verify.runtime.typed import exact_number, is_plain_number


def spot(
    quantity: Annotated[str, typer.Argument(metavar="QUANTITY", help="One of those above.")],
    k: Annotated[str | None, typer.Option(help="The degree, up to 100,000.")] = None,
    t: Annotated[str | None, typer.Option(help="The point; t ≥ 0 but for a polynomial.")] = None,
    alpha: Annotated[str | None, typer.Option(help="α, up to 500. Default: 0.")] = None,
    r: Annotated[str | None, typer.Option(help="The order of the derivative. Default: 1.")] = None,
    N: Annotated[str | None, typer.Option("--N", help="The length of the block.")] = None,
    dps: Annotated[int, typer.Option(help="Digits, up to 1,000.")] = 50,
    exact: Annotated[
        bool, typer.Option("--exact", help="Add the closed form, up to degree 30.")
    ] = False,
    as_json: JsonFlag = False,
) -> None:
    """Compute one quantity in high precision, beside its fast value.

    \b
    laguerre-function    φ_k(t)                                  --k --t --alpha
    laguerre-polynomial  the classical L_k^(α)(t)                --k --t --alpha
    weighted-derivative  the r-th derivative of ℓ_k, times √w    --k --t --alpha --r
    block                their sum for N+r ≤ k < 2N+r, at t*     --N --alpha --r [--t]
    c-bar                the constant of Lemma 4.1               --alpha --r
    f1-coefficient       ⟨f₁, ℓ_k⟩                               --k --alpha
    F-coefficient        ⟨F, ℓ_k⟩                                --k --alpha
    post-widder          formula (5.1) for F, at x = t           --t --r

    Numbers such as 1/3, 0.1, 1e-5, sqrt(2) and pi/4 reach the reference exactly.
    """
    from verify.spot.quantities import complete_arguments, spot_check

    typed = {"k": k, "t": t, "alpha": alpha, "r": r, "N": N}
    given = {key: _number(text, f"--{key}") for key, text in typed.items() if text is not None}
    arguments = complete_arguments(quantity, given)
    if exact:
        from verify.spot.closed_forms import check_size, closed_form

        check_size(arguments)
    check = spot_check(quantity, arguments, dps)
    forms = closed_form(quantity, arguments) if exact else {}
    if as_json:
        print(json_text(asdict(check) | forms))
        return
    for key, text in forms.items():
        print(f"{key:<11}{text}")
    print(f"reference  {check.reference}")
    if check.fast is not None:
        print(f"fast       {check.fast!r}")
        print(f"digits     {check.digits} on which float64 agrees")
    if check.note:
        print(f"note       {check.note}")


def _number(text: str, name: str) -> Any:
    if is_plain_number(text):
        return exact_number(text, name)
    from verify.spot.closed_forms import typed_constant  # Only now, since sympy is slow to load.

    return typed_constant(text, name)
