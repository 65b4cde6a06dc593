"""From a file and the typed options to a fit or a recovery, with notes on how it was made."""

import warnings
from dataclasses import dataclass, replace

from numerics import Recovery, SampleFit, fit_samples, recover
from numerics.samples.diagnostics import format_time
from numerics.validation import Array
from verify.data.delivery import recorded_warnings
from verify.data.options import CoefficientOptions, FileOptions, SampleOptions, given
from verify.data.progress import fit_progress
from verify.data.reading import Samples, Source, read_coefficients, read_samples
from verify.data.reading.table import abridged


@dataclass(frozen=True)
class Fitted:
    fit: SampleFit
    level: float
    in_doubt: bool  # whether the fit itself warned; a warning about the file does not count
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
    mark = {None: None, "point": ".", "comma": ","}[file.decimal]
    skipped, transpose = file.skip_lines or 0, bool(file.transpose)
    return Source(file.path, file.encoding, mark, skipped, file.sheet, file.table, transpose)


def fit_file(file: FileOptions, options: SampleOptions) -> Fitted:
    samples = read_samples(
        source_of(file),
        options.t_column,
        file.y_column,
        options.sigma_column,
        where=list(map(_condition, options.where or [])),
        step=options.step,
        time_format=options.time_format,
    )
    noise, level = options.sigma or samples.sigma, options.level or 0.95
    try:
        with fit_progress(), recorded_warnings() as doubts:
            fit = fit_samples(samples.t, samples.y, sigma=noise, window=options.window)
    except ValueError as error:
        raise ValueError(f"{error} ({'; '.join([samples.notes[0], *samples.doubts])})") from None
    _warn(samples.doubts + doubts)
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
    return Fitted(fit, level, bool(doubts), samples, facts, notes)


def recover_file(file: FileOptions, options: CoefficientOptions, order: int) -> Recovered:
    read = read_coefficients(source_of(file), options.k_column, file.y_column)
    _warn(read.doubts)
    known = given(replace(options, coefficients=None, k_column=None))
    recovery = recover(read.values, order=order, **known)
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
    unused = ["--mu has no effect without --delta"] * ("mu" in known and "delta" not in known)
    return Recovered(recovery, read.values, facts, [*read.notes, summary, *unused])


def _warn(doubts: list[str]) -> None:
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=1)


def _condition(text: str) -> tuple[str, str]:
    column, sign, value = text.partition("=")
    if not sign or not column.strip() or column[-1] in "<>!" or value.startswith("="):
        raise ValueError(f"--where must be COLUMN=VALUE, such as Subject=1, not {text!r}")
    return column.strip(), value
