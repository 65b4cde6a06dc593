"""Dates and durations, for the samples, the window and the points asked."""

import datetime as dt
from types import SimpleNamespace

import numpy as np
import pytest

from numerics import fit_samples
from numerics.samples.clock import Clock

SECONDS = 30.0 * np.arange(40)
Y = (SECONDS / 300) ** 2
START = np.datetime64("2024-03-31T00:50:00")
DATES = START + SECONDS.astype("timedelta64[s]")
EAST = dt.timezone(dt.timedelta(hours=2))


@pytest.fixture(scope="module")
def fit():
    return fit_samples(DATES[::-1], Y[::-1])


@pytest.mark.parametrize(
    "point",
    [
        300,
        DATES[10],
        DATES[10].astype("datetime64[ns]"),
        DATES[10].item(),
        np.timedelta64(5, "m"),
        [dt.timedelta(minutes=5)],
    ],
)
def test_dates_are_seconds_since_the_first_sample(fit, point):
    assert np.array_equal(fit.t, SECONDS)
    assert fit.derivative(point) == pytest.approx(2 / 300)
    assert np.ravel(fit.interval(point)) == pytest.approx(np.ravel(fit.interval(300)))
    assert fit.covariance(point, [1]).shape == (*np.shape(point), 1, 1)


def test_a_window_of_dates_and_missing_dates():
    dates = np.ma.masked_array(DATES.copy(), np.arange(40) == 9)
    dates[7] = np.datetime64("NaT", "s")
    fit = fit_samples(dates, Y, window=(DATES[2], dt.timedelta(minutes=15)))
    assert (fit.t[0], fit.t[-1], fit.missing) == (60, 900, 2)


def test_durations_keep_their_origin():
    assert fit_samples((60 + SECONDS).astype("timedelta64[s]"), Y).t[0] == 60


def test_zones_are_reconciled():
    noon = dt.datetime(2024, 1, 1, 12, tzinfo=dt.UTC)
    times = [noon, None, noon.replace(hour=15, tzinfo=EAST)]
    assert Clock.of(times).seconds(times, "t") == pytest.approx([0, np.nan, 3600], nan_ok=True)


def test_nanoseconds_and_centuries_are_both_kept():
    dates = np.array(["1700-01-01", "1700-01-01T00:00:00.000000001", "2200-01-01"], "M8[ns]")
    days = (dt.date(2200, 1, 1) - dt.date(1700, 1, 1)).days
    assert Clock.of(dates).seconds(dates, "t").tolist() == [0, 1e-9, days * 86_400]


@pytest.mark.parametrize(
    ("point", "message"),
    [
        (DATES[3].item().replace(tzinfo=EAST), "give both a zone, or neither"),
        (np.timedelta64(1, "M"), "no fixed length"),
        ([DATES[3].item(), 5.0], "all numbers, all durations, or all dates"),
        (np.datetime64("NaT", "s"), "finite"),
    ],
)
def test_an_ambiguous_time_is_refused(fit, point, message):
    with pytest.raises(ValueError, match=message):
        fit.derivative(point)


def test_dates_that_are_all_missing_are_counted_as_such():
    for dates in (np.full(40, np.datetime64("NaT", "s")), [np.datetime64("NaT", "s"), None] * 20):
        with pytest.raises(ValueError, match="40 incomplete rows"):
            fit_samples(dates, Y)


def test_a_mixture_of_zones_is_refused_and_the_message_says_who_has_one():
    naive, zoned = START.item(), START.item().replace(tzinfo=EAST)
    with pytest.raises(ValueError, match="with time zones or without"):
        Clock.of([naive, zoned])
    with pytest.raises(ValueError, match="has a time zone and the samples have none"):
        Clock.of([naive]).seconds(zoned, "t")
    with pytest.raises(ValueError, match="has no time zone and the samples have one"):
        Clock.of([zoned]).seconds(naive, "t")


def test_numbers_of_any_container_pass_through():
    for numbers in (np.array([1, 2.5], dtype=object), np.ma.masked_array([1.0, 2.0], [0, 1])):
        assert Clock().seconds(numbers, "t") is numbers


def test_a_date_needs_samples_with_dates():
    with pytest.raises(ValueError, match="the window's start cannot be a date"):
        fit_samples(SECONDS, Y, window=(START, None))


def test_what_pandas_offers_is_used_without_pandas():
    class Stamp(dt.datetime):
        def to_numpy(self):
            return START + np.timedelta64(1, "ns")

    class ZonedColumn(list):
        dtype = SimpleNamespace(tz=EAST, unit="s")

    assert Clock(START).seconds([Stamp(2024, 3, 31, 0, 50)], "t") == 1e-9
    assert Clock.of(ZonedColumn(DATES)) == Clock(START, zoned=True)


def test_pandas_times_across_a_change_of_the_clocks():
    pd = pytest.importorskip("pandas")
    index = pd.DatetimeIndex(DATES, tz="UTC").tz_convert("Europe/Berlin")
    clock = Clock.of(pd.Series(index))
    for times in (index, pd.Series(index), list(index), index.tz_convert("UTC"), index - index[0]):
        assert np.array_equal(clock.seconds(times, "t"), SECONDS)
    assert clock.seconds(index[1] + pd.Timedelta(1, "ns"), "t") == 30 + 1e-9
    assert clock.seconds([pd.NaT, index[1]], "t") == pytest.approx([np.nan, 30], nan_ok=True)
    fit = fit_samples(index, pd.Series(Y), window=(index[1], pd.Timedelta(minutes=18)))
    assert fit.derivative(index[10]) == pytest.approx(2 / 300)
