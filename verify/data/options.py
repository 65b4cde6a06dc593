"""What the user said of a file, as it was typed."""

from dataclasses import dataclass, fields
from enum import StrEnum
from pathlib import Path

Text = str | None


class DecimalMark(StrEnum):
    POINT = "point"
    COMMA = "comma"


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
