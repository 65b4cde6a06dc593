"""The options that `diff` and `invert` share: a file, what it holds, and where results go."""

from pathlib import Path
from typing import Annotated, Any

import typer

from verify.data.options import DecimalMark, Text


def text_option(name: str, metavar: str, help: str) -> Any:
    return typer.Option(name, metavar=metavar, help=help, show_default=False)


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
