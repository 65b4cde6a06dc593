"""The options that `diff` and `invert` share: a file, what it holds, and where results go."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any, TypeVar

import typer

from verify.commands.options import exact_number, whole_number

Value = TypeVar("Value")


class DecimalMark(StrEnum):
    POINT = "point"
    COMMA = "comma"


def text_option(name: str, metavar: str, help: str) -> Any:
    return typer.Option(name, metavar=metavar, help=help, show_default=False)


Text = str | None
DataFile = Annotated[
    Path,
    typer.Argument(metavar="FILE", help="A table as text or .npy; - for standard input."),
]
CoefficientsFlag = Annotated[
    bool, typer.Option("--coefficients", help="FILE holds Laguerre coefficients, not samples.")
]
Out = Annotated[
    Path | None, text_option("--out", "FILE", "Write the result here: JSON if .json, else CSV.")
]
YColumn = Annotated[
    Text, text_option("--y-column", "C", "Name or number (from 1) of the column of values.")
]
Encoding = Annotated[Text, text_option("--encoding", "NAME", "Such as cp1251. Default: detected.")]
Decimal = Annotated[
    DecimalMark | None, typer.Option("--decimal", help="The decimal mark. Default: detected.")
]
SkipLines = Annotated[Text, text_option("--skip-lines", "N", "Ignore the first N lines.")]

TColumn = Annotated[Text, text_option("--t-column", "C", "Samples: the column of times.")]
SigmaColumn = Annotated[
    Text, text_option("--sigma-column", "C", "Samples: the column of standard deviations.")
]
Sigma = Annotated[
    Text, text_option("--sigma", "S", "Samples: one standard deviation. Default: estimated.")
]
Window = Annotated[
    Text, text_option("--window", "A,B", "Samples: fit A ≤ t ≤ B only; either may be empty.")
]
Level = Annotated[Text, text_option("--level", "P", "Samples: the bands' level. Default: 0.95.")]

KColumn = Annotated[Text, text_option("--k-column", "C", "Coefficients: the column of indices.")]
Alpha = Annotated[
    Text, text_option("--alpha", "A", "Coefficients: α of the weight t^α e^(−t). Default: 0.")
]
Delta = Annotated[Text, text_option("--delta", "D", "Coefficients: their error's norm δ in ℓ_p.")]
Mu = Annotated[Text, text_option("--mu", "M", "Coefficients: the smoothness μ of the function.")]
Norm = Annotated[
    Text, text_option("--norm", "R", "Coefficients: a bound on ‖f‖_{s,μ}. Default: 1.")
]
S = Annotated[Text, text_option("--s", "S", "Coefficients: the exponent of that norm. Default: 2.")]
P = Annotated[Text, text_option("--p", "P", "Coefficients: the exponent of δ's norm. Default: 2.")]
Method = Annotated[
    Text,
    text_option("--method", "NAME", "Coefficients: fourier, vallee-poussin, hann or optimal."),
]
Truncation = Annotated[Text, text_option("--N", "N", "Coefficients: the last index to use.")]
Rho = Annotated[
    Text, text_option("--rho", "R", "Coefficients: the share of N left undamped. Default: 1/2.")
]


@dataclass(frozen=True)
class FileOptions:
    path: Path
    y_column: Text
    encoding: Text
    decimal: DecimalMark | None
    skip_lines: Text


@dataclass(frozen=True)
class SampleOptions:
    t_column: Text
    sigma_column: Text
    sigma: Text
    window: Text
    level: Text


@dataclass(frozen=True)
class CoefficientOptions:
    k_column: Text
    alpha: Text
    delta: Text
    mu: Text
    norm: Text
    s: Text
    p: Text
    method: Text
    N: Text
    rho: Text
    weighted: bool = False


def check_kind(is_coefficients: bool, samples: SampleOptions, series: CoefficientOptions) -> None:
    """Refuse the options that belong to the other kind of file."""
    foreign = samples if is_coefficients else series
    for field in fields(foreign):
        if getattr(foreign, field.name) not in (None, False):
            option = "--" + field.name.replace("_", "-")
            if is_coefficients:
                raise ValueError(f"{option} is for samples; drop it, or drop --coefficients")
            raise ValueError(f"{option} is for coefficients; drop it, or add --coefficients")


def finite_number(text: str, name: str) -> float:
    return float(exact_number(text, name))


def number_list(text: str, name: str, parse: Callable[[str, str], Value]) -> list[Value]:
    """The numbers of `1,2,3`."""
    return [parse(item, f"each item of {name}") for item in text.split(",")]


def order_list(text: str, lowest: int, highest: int) -> list[int]:
    """The distinct orders of --order, rising."""
    orders = sorted(set(number_list(text, "--order", whole_number)))
    if orders[0] < lowest or orders[-1] > highest:
        raise ValueError(f"--order must lie between {lowest} and {highest}, not {text!r}")
    return orders
