"""The options that `diff` and `invert` share, as the user typed them."""

from dataclasses import dataclass, fields
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

Text = str | None


def option(name: str, metavar: str, help: str) -> Any:
    return typer.Option(name, metavar=metavar, help=help, show_default=False)


class DecimalMark(StrEnum):
    POINT = "point"
    COMMA = "comma"


class TimeFormat(StrEnum):
    DAY_FIRST = "dmy"
    MONTH_FIRST = "mdy"
    YEAR_FIRST = "ymd"
    HOURS = "h:m"
    MINUTES = "m:s"


@dataclass(frozen=True)
class FileOptions:
    """Where the table is and how it is written, for samples and coefficients alike."""

    path: Annotated[
        Path,
        typer.Argument(metavar="FILE", help="Text, a workbook or .npy; - for standard input."),
    ]
    y_column: Annotated[
        Text, option("--y-column", "C", "Name or number (from 1) of the column of values.")
    ] = None
    sheet: Annotated[
        Text, option("--sheet", "NAME", "A workbook's sheet, by name or number from 1.")
    ] = None
    table: Annotated[Text, option("--table", "N", "One of several tables, by number from 1.")] = (
        None
    )
    transpose: Annotated[
        bool, typer.Option("--transpose", help="Take the table's rows as its columns.")
    ] = False
    encoding: Annotated[
        Text, option("--encoding", "NAME", "Text encoding, such as cp1251. Default: detected.")
    ] = None
    decimal: Annotated[
        DecimalMark | None, typer.Option("--decimal", help="The decimal mark. Default: detected.")
    ] = None
    skip_lines: Annotated[Text, option("--skip-lines", "N", "Ignore the first N lines.")] = None


@dataclass(frozen=True)
class SampleOptions:
    """The options that apply only to a file of samples."""

    t_column: Annotated[Text, option("--t-column", "C", "Samples: the column of times.")] = None
    step: Annotated[
        Text, option("--step", "DT", "Samples: the time between rows, if no column has it.")
    ] = None
    time_format: Annotated[
        TimeFormat | None,
        typer.Option("--time-format", help="Samples: how to read 01/02/2025, or 12:30."),
    ] = None
    where: Annotated[
        list[str] | None,
        option(
            "--where",
            "C=VALUE",
            "Samples: use only the rows whose column C holds VALUE. May be repeated.",
        ),
    ] = None
    sigma_column: Annotated[
        Text, option("--sigma-column", "C", "Samples: the column of standard deviations.")
    ] = None
    sigma: Annotated[
        Text,
        option("--sigma", "S", "Samples: the standard deviation of the noise. Default: estimated."),
    ] = None
    window: Annotated[
        Text, option("--window", "A,B", "Samples: fit A ≤ t ≤ B only; either may be empty.")
    ] = None
    level: Annotated[
        Text, option("--level", "P", "Samples: confidence level of the bands. Default: 0.95.")
    ] = None


@dataclass(frozen=True)
class CoefficientOptions:
    """The options that apply only to a file of Laguerre coefficients."""

    coefficients: Annotated[
        bool, typer.Option("--coefficients", help="FILE holds Laguerre coefficients, not samples.")
    ] = False
    k_column: Annotated[Text, option("--k-column", "C", "Coefficients: the column of indices.")] = (
        None
    )
    alpha: Annotated[
        Text, option("--alpha", "A", "Coefficients: α of the weight t^α e^(−t). Default: 0.")
    ] = None
    delta: Annotated[
        Text, option("--delta", "D", "Coefficients: a bound δ on the ℓ_p norm of their errors.")
    ] = None
    mu: Annotated[Text, option("--mu", "M", "Coefficients: the smoothness μ of the function.")] = (
        None
    )
    norm: Annotated[
        Text, option("--norm", "R", "Coefficients: a bound on ‖f‖_{s,μ}. Default: 1.")
    ] = None
    s: Annotated[Text, option("--s", "S", "Coefficients: s in the norm ‖f‖_{s,μ}. Default: 2.")] = (
        None
    )
    p: Annotated[
        Text, option("--p", "P", "Coefficients: p in the ℓ_p norm of the errors. Default: 2.")
    ] = None
    method: Annotated[
        Text, option("--method", "NAME", "Coefficients: fourier, vallee-poussin, hann or optimal.")
    ] = None
    N: Annotated[Text, option("--N", "N", "Coefficients: the last index to use.")] = None
    rho: Annotated[
        Text,
        option(
            "--rho", "R", "Coefficients: the terms up to index R·N are not damped. Default: 1/2."
        ),
    ] = None


def check_kind(samples: SampleOptions, series: CoefficientOptions, weighted: bool = False) -> None:
    """Refuse the options that belong to the other kind of file."""
    foreign = samples if series.coefficients else series
    given = [
        field.name for field in fields(foreign) if getattr(foreign, field.name) != field.default
    ]
    if weighted and not series.coefficients:
        given.append("weighted")
    if given:
        flag = "--" + given[0].replace("_", "-")
        if series.coefficients:
            raise ValueError(f"{flag} is for samples; drop it, or drop --coefficients")
        raise ValueError(f"{flag} is for coefficients; drop it, or add --coefficients")
