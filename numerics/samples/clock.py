"""Dates and durations as seconds, from numpy, the standard library or pandas."""

import datetime
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from numerics.validation import Array

Time = float | np.datetime64 | np.timedelta64 | datetime.date | datetime.timedelta

_SECOND = np.timedelta64(1, "s")


@dataclass(frozen=True)
class Clock:
    """The date at which t is 0, if the samples had dates."""

    epoch: np.datetime64 | None = None
    zoned: bool = False

    @classmethod
    def of(cls, t: object) -> "Clock":
        times, zoned = _numpy_times(t, "t")
        if times.dtype.kind != "M" or np.isnat(times).all():
            return cls()
        return cls(times[~np.isnat(times)].min(), zoned)

    def seconds(self, values: Any, name: str) -> Any:
        """Dates as seconds since the epoch, durations as seconds, and anything else as it is."""
        times, zoned = _numpy_times(values, name)
        if times.dtype.kind == "m":
            if np.datetime_data(times.dtype)[0] in ("Y", "M", "generic"):
                raise ValueError(f"{name} has no fixed length in seconds; give it in days or less")
            return times / _SECOND
        if times.dtype.kind != "M":
            return values
        if np.isnat(times).all():
            return np.full(times.shape, np.nan)
        if self.epoch is None:
            raise ValueError(f"{name} cannot be a date, since the samples' times are not dates")
        if zoned != self.zoned:
            raise ValueError(
                f"{name} has {'a' if zoned else 'no'} time zone and the samples have "
                f"{'one' if self.zoned else 'none'}; give both a zone, or neither"
            )
        return _since(times, self.epoch)


def _since(dates: NDArray[Any], epoch: np.datetime64) -> Array:
    """Whole seconds are subtracted apart, since 300 years overflow a count of nanoseconds."""
    whole, start = dates.astype("datetime64[s]"), epoch.astype("datetime64[s]")
    fraction = (dates - whole) / _SECOND - (epoch - start) / _SECOND
    return np.asarray((whole - start) / _SECOND + fraction)


def _numpy_times(values: Any, name: str) -> tuple[NDArray[Any], bool]:
    """An array, of numpy's own times if these are times, and whether they had a zone (now UTC)."""
    dtype: Any = getattr(values, "dtype", None)
    if getattr(dtype, "tz", None) is not None:  # a column of pandas
        return np.asarray(values, dtype=f"datetime64[{dtype.unit}]"), True
    try:
        array = np.asarray(values)
    except ValueError:  # ragged: the check for numbers names it
        return np.empty(0), False
    has_times = array.dtype.kind == "O" and any(map(_is_time, array.flat))
    array, zoned = _from_objects(array, name) if has_times else (array, False)
    if array.dtype.kind in "mM" and np.ma.is_masked(values):
        array = np.where(np.ma.getmaskarray(values), np.array("NaT", array.dtype), array)
    return array, zoned


def _is_time(value: object) -> bool:
    return isinstance(value, datetime.date | datetime.timedelta | np.datetime64 | np.timedelta64)


def _from_objects(objects: NDArray[Any], name: str) -> tuple[NDArray[Any], bool]:
    # NaT differs from itself.
    present = np.not_equal(objects, np.array(None)) & (objects == objects)
    times = [_numpy_time(value) for value in objects[present]]
    zones = {getattr(value, "tzinfo", None) is not None for value in objects[present]}
    kinds = {type(time) for time in times}
    if len(zones) > 1 or kinds not in (set(), {np.datetime64}, {np.timedelta64}):
        raise ValueError(
            f"{name} must be all numbers, all durations, or all dates, with time zones or without"
        )
    known = np.array(times or np.empty(0, "datetime64[s]"))
    array = np.full(objects.shape, "NaT", known.dtype)
    array[present] = known
    return array, True in zones


def _numpy_time(value: Any) -> object:
    if hasattr(value, "to_numpy"):  # pandas' scalars, whose nanoseconds `datetime` would drop
        return value.to_numpy()
    if isinstance(value, datetime.datetime):
        value = value.replace(tzinfo=None) - (value.utcoffset() or datetime.timedelta())
    if isinstance(value, datetime.date):
        return np.datetime64(value)
    return np.timedelta64(value) if isinstance(value, datetime.timedelta) else value
