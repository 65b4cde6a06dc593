"""From a file and the typed options to a fit or a recovery, with notes on how it was made."""

import math
import warnings
from dataclasses import dataclass

from numerics import Recovery, SampleFit, fit_samples, recover
from numerics.samples.diagnostics import format_time
from numerics.validation import Array
from verify.data.options import (
    CoefficientOptions,
    DecimalMark,
    FileOptions,
    SampleOptions,
)
from verify.data.progress import fit_progress
from verify.data.reading import Samples, Source, read_coefficients, read_samples
from verify.data.reading.table import abridged
from verify.typed import finite_number, real_number, whole_number


@dataclass(frozen=True)
class Fitted:
    fit: SampleFit
    level: float
    in_doubt: bool  # whether the fit warned
    samples: Samples
    facts: dict[str, object]  # the keys of the JSON
    notes: list[str]  # the lines on standard error


@dataclass(frozen=True)
class Recovered:
    recovery: Recovery
    coefficients: Array
    facts: dict[str, object]
    notes: list[str]


def source_of(file: FileOptions) -> Source:
    skipped = 0 if file.skip_lines is None else whole_number(file.skip_lines, "--skip-lines")
    if skipped < 0:
        raise ValueError(f"--skip-lines must be at least 0, not {skipped}")
    marks = {None: None, DecimalMark.POINT: ".", DecimalMark.COMMA: ","}
    table = None if file.table is None else whole_number(file.table, "--table")
    if table is not None and table < 1:
        raise ValueError(f"--table counts from 1, and cannot be {table}")
    mark = marks[file.decimal]
    return Source(file.path, file.encoding, mark, skipped, file.sheet, table, file.transpose)


def fit_file(file: FileOptions, options: SampleOptions) -> Fitted:
    level, window, sigma = _level(options), _window(options), _common_sigma(options)
    samples = read_samples(
        source_of(file),
        options.t_column,
        file.y_column,
        options.sigma_column,
        where=_conditions(options),
        step=_step(options),
        time_format=options.time_format,
    )
    _warn(samples.doubts)
    noise = sigma if samples.sigma is None else samples.sigma
    try:
        with fit_progress(), warnings.catch_warnings(record=True) as doubts:
            warnings.simplefilter("always")
            fit = fit_samples(samples.t, samples.y, sigma=noise, window=window)
    except ValueError as error:
        raise ValueError(f"{error} ({'; '.join([samples.notes[0], *samples.doubts])})") from None
    for doubt in doubts:
        warnings.warn(doubt.message, stacklevel=1)
    estimated = ", estimated" if noise is None else ""
    notes = [
        *samples.notes,
        *[f"{fit.outside_window} rows lie outside the window"] * (fit.outside_window > 0),
        f"the noise is {fit.noise:.3g} ({fit.noise_model}{estimated})",
    ]
    if fit.correlation:
        notes.append(
            f"the bands allow for a correlation of {fit.correlation:.2g} between neighbours"
        )
    if fit.onset is not None:
        notes.append(f"a transient starts at t = {format_time(fit.onset, fit.t)}")
    outliers = samples.places[fit.outliers].tolist()
    if outliers:
        places = abridged([f"{samples.place_word} {place}" for place in outliers])
        notes.append(f"outliers, which have no weight in the curve: {places}")
    facts: dict[str, object] = {
        "columns": {role: column.number for role, column in samples.columns.items()},
        "time_unit": samples.origin and "s",
        "time_origin": samples.origin,
        "rows": fit.t.size,
        "rows_left_out": samples.left_out,
        "rows_outside_window": fit.outside_window,
        "noise": fit.noise,
        "noise_model": fit.noise_model,
        "correlation": fit.correlation,
        "onset": fit.onset,
        "outliers": outliers,
        "level": level,
    }
    return Fitted(fit, level, bool(doubts or samples.doubts), samples, facts, notes)


def recover_file(file: FileOptions, options: CoefficientOptions, order: int) -> Recovered:
    _refuse_unused_options(options)

    def number(name: str, default: float) -> float:
        text = getattr(options, name)
        return default if text is None else real_number(text, f"--{name}")

    read = read_coefficients(source_of(file), options.k_column, file.y_column)
    _warn(read.doubts)
    recovery = recover(
        read.values,
        number("alpha", 0.0),
        delta=None if options.delta is None else real_number(options.delta, "--delta"),
        mu=None if options.mu is None else real_number(options.mu, "--mu"),
        norm=number("norm", 1.0),
        s=number("s", 2.0),
        p=number("p", 2.0),
        order=order,
        method=options.method,
        N=None if options.N is None else whole_number(options.N, "--N"),
        rho=number("rho", 0.5),
    )
    chosen_by = "rule" if options.delta is not None and options.mu is not None else "data"
    chosen_by = chosen_by if options.N is None else "user"
    facts: dict[str, object] = {
        "columns": {role: column.number for role, column in read.columns.items()},
        "rows": read.values.size,
        "alpha": recovery.series.alpha,
        "delta": recovery.delta,
        "method": recovery.method,
        "N": recovery.N,
        "N_chosen_by": chosen_by,
    }
    origin = {"rule": "from δ, μ and the norm", "data": "from the data", "user": "as given"}
    if chosen_by == "rule" and read.values.size == recovery.N + 1:
        origin["rule"] = "the last in the file"
    summary = (
        f"α = {recovery.series.alpha:g}, δ = {recovery.delta:.3g}"
        f"{' (estimated)' * (options.delta is None)}, method {recovery.method}, "
        f"N = {recovery.N} ({origin[chosen_by]})"
    )
    unused = ["--mu has no effect without --delta"] * (bool(options.mu) and not options.delta)
    return Recovered(recovery, read.values, facts, [*read.notes, summary, *unused])


def _warn(doubts: list[str]) -> None:
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=1)


def _refuse_unused_options(options: CoefficientOptions) -> None:
    for name in ("norm", "s"):
        if getattr(options, name) is not None and None in (options.delta, options.mu):
            raise ValueError(
                f"--{name} has no effect without --delta and --mu; add them or drop it"
            )
    if options.p is not None and options.delta is None:
        raise ValueError("--p has no effect without --delta; add that or drop it")
    if options.rho is not None and options.method not in ("vallee-poussin", "hann"):
        raise ValueError("--rho needs --method vallee-poussin or hann; add that or drop it")


def _conditions(options: SampleOptions) -> list[tuple[str, str]]:
    conditions = []
    for condition in options.where or []:
        column, sign, value = condition.partition("=")
        if not sign or not column.strip() or column[-1] in "<>!" or value.startswith("="):
            raise ValueError(f"--where must be COLUMN=VALUE, such as Subject=1, not {condition!r}")
        conditions.append((column.strip(), value))
    return conditions


def _step(options: SampleOptions) -> float | None:
    if options.step is None:
        return None
    if options.t_column is not None:
        raise ValueError("--step and --t-column both state the times; give one of them")
    step = finite_number(options.step, "--step")
    if step <= 0:
        raise ValueError(f"--step must be positive, not {step:g}")
    return step


def _level(options: SampleOptions) -> float:
    level = 0.95 if options.level is None else finite_number(options.level, "--level")
    if not 0 < level < 1:
        raise ValueError(f"--level must lie between 0 and 1, such as 0.95, not {level:g}")
    return level


def _window(options: SampleOptions) -> tuple[float, float]:
    ends = "," if options.window is None else options.window
    if ends.count(",") != 1:
        raise ValueError(f"--window must be START,END, where either may be empty, not {ends!r}")
    start, end = ends.split(",")
    low = real_number(start, "the start of --window") if start.strip() else -math.inf
    high = real_number(end, "the end of --window") if end.strip() else math.inf
    if low >= high:
        raise ValueError(f"--window must start before it ends, not {ends!r}")
    return low, high


def _common_sigma(options: SampleOptions) -> float | None:
    if options.sigma is None:
        return None
    if options.sigma_column is not None:
        raise ValueError("--sigma and --sigma-column both state the noise; give one of them")
    return finite_number(options.sigma, "--sigma")
