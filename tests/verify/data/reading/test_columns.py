"""The right columns and rows are taken, or the reader says that they may not be."""

import numpy as np
import pytest

N = 30
ROW = np.arange(N)
T = ROW * 0.4
NOISE = np.random.default_rng(1).standard_normal((8, N))
Y = np.round(3 * np.exp(-T / 3) + 0.01 * NOISE[0], 4)
OTHER = np.round(20 + np.sin(T) + 0.01 * NOISE[1], 4)


def csv(header, *columns):
    cells = zip(*(np.broadcast_to(column, len(columns[-1])) for column in columns), strict=True)
    return "\n".join([header, *(",".join(map(str, row)) for row in cells)]) + "\n"


def stacked(header, labels, curves):
    return csv(header, np.repeat(labels, N), np.tile(T, len(labels)), np.concatenate(curves))


def replicate(which):
    return np.round(3 * np.exp(-T / 3) + 0.01 * NOISE[which], 4)


def assert_curve(samples, y=Y, t=T):
    assert (samples.t.tolist(), samples.y.tolist(), samples.doubts) == (t.tolist(), y.tolist(), [])


BYSTANDERS = {
    "counter": ROW + 1,
    "counter with a gap": ROW + 500 + 7 * (ROW > 9),
    "constant": 2.5,
    "flag": ROW // 3 % 2,
    "mode": np.repeat([3, 1, 2], 10),
    "cycle": 1 + ROW // 4,
    "position in turn": 5 * (ROW % 3),
    "clock": [f"10:{minute:02}:00" for minute in ROW],
}


@pytest.mark.parametrize("kind", BYSTANDERS)
def test_a_bystander_is_never_the_values(read, kind):
    extra = BYSTANDERS[kind]
    assert_curve(read(csv("a,time,E", extra, T, Y)))
    assert_curve(read(csv("time,a,E", T, extra, Y)))


@pytest.mark.parametrize(("name", "cells"), [("value", ROW % 2), ("dead", np.floor(ROW**0.6))])
def test_one_that_is_named_as_the_values_or_may_be_a_tally_is_listed(read, name, cells):
    samples = read(csv(f"time,{name},E", T, cells, Y))
    assert samples.y.tolist() == Y.tolist()
    assert f"column 2 ('{name}') could hold the values" in samples.doubts[0]


@pytest.mark.parametrize("y", [20 + ROW // 8, 36.5 - ROW // 10 / 10, np.round(5 + 0.9 * ROW)])
def test_a_coarse_reading_is_no_bystander(read, y):
    assert read(csv("time,a,E", T, y, Y)).y.tolist() == y.tolist()


def test_the_day_of_the_month_is_no_coarse_reading(read):
    assert_curve(read(csv("time,Day,E", T, 20 + ROW // 8, Y)))


def test_an_exact_line_is_not_silently_the_time(read):
    assert read(csv("x,f,g", ROW, 2 * ROW + 1, Y)).y.tolist() == (2 * ROW + 1).tolist()
    assert "('cycle') could hold the times" in read(csv("cycle,f,g", ROW, T, Y)).doubts[0]


@pytest.mark.parametrize("kind", ["counter", "constant", "flag", "mode", "clock"])
@pytest.mark.parametrize("header", ["n,b,c", "a,T,c", "a,b (s),c", ""])
def test_nor_the_time_if_a_clock_stands_beside_it(read, kind, header):
    assert_curve(read(csv(header, BYSTANDERS[kind], T, Y)))


def test_columns_are_judged_under_thousands_points_too(read):
    rows = (f"{t:.1f};{1000 + row:_.2f};{y}" for row, (t, y) in enumerate(zip(T, Y, strict=True)))
    content = "\n".join(["time;a;E", *rows]).replace(".", ",").replace("_", ".")
    assert_curve(read(content), t=T.round(1))


def test_a_unit_shows_an_uneven_time(read):
    t = np.round(np.geomspace(0.01, 9, N), 4)
    assert_curve(read(csv("Nr,T,U\n,ms,V", ROW, t, Y)), t=t)
    assert_curve(read(csv("time (s),t/min,U", t, t / 60, Y)), t=t)


@pytest.mark.parametrize("name", ["speed_m_s", "G (mS)", "Day 1", "doubling time (h)"])
def test_rising_values_are_not_a_time_by_their_name(read, name):
    assert_curve(read(csv(f"time (s),{name}", T, -Y)), -Y)


def test_values_before_the_time(read):
    assert_curve(read(csv("E,Days,No", Y, ROW, ROW + 1)), t=ROW)


def test_a_counter_that_is_named_as_the_values_must_follow_the_time(read):
    assert read(csv("values,time,E", ROW, T, Y)).y.tolist() == Y.tolist()
    assert read(csv("time,values,E", T, ROW, Y)).y.tolist() == ROW.tolist()


def test_a_counter_with_a_total_below_it(read):
    assert_curve(read(csv("a,time,E", ROW, T, Y) + "Total,,9.5\n"))


def test_a_counter_is_the_time_if_nothing_else_is(read):
    assert_curve(read(csv("channel,counts", ROW, Y)), t=ROW)
    growth = np.round(np.exp(T / 5), 3)
    for header in ("day,a,b", ""):
        samples = read(csv(header, ROW, growth, Y))
        assert (samples.t.tolist(), samples.y.tolist()) == (ROW.tolist(), growth.tolist())


def test_columns_of_a_long_file_are_judged_from_all_over_it(read):
    row = np.arange(9000)
    pulse = np.where(row > 3000, np.round(900 * np.exp((3000 - row) / 700)), 0)
    assert_curve(read(csv("a,b,time,E", row, row // 900, row / 8, pulse)), pulse, row / 8)
    spike = np.where(abs(row - 3040) < 30, 900 - (row - 3040) ** 2, 0)
    assert read(csv("time,a,E", row / 8, spike, pulse)).y.tolist() == spike.tolist()


def test_several_columns_of_values_give_the_first_and_a_warning(read):
    content = csv("time,A,sd,mode,B,C", T, Y, 0.01, 1, OTHER, 2 * Y)
    samples = read(content)
    assert samples.y.tolist() == Y.tolist()
    assert "column 5 ('B'), column 6 ('C') could hold the values" in samples.doubts[0]
    assert_curve(read(content, None, "B"), OTHER)
    assert_curve(read(csv("time,room,signal", T, OTHER, Y)))
    assert "column 3 ('y2')" in read(csv("t,y,y2", T, Y, OTHER)).doubts[0]


def test_no_column_of_values(read):
    with pytest.raises(ValueError, match=r"column 1 \('a'\) is a counter.*--y-column"):
        read(csv("a,time", ROW, T))
    with pytest.raises(ValueError, match=r"column 3 \('b'\) is a flag.*--y-column"):
        read(csv("a,time,b", ROW, T, ROW % 2))


@pytest.mark.parametrize(("y", "nature"), [(np.ones(N), "a constant"), (ROW + 7, "a counter")])
def test_the_only_column_after_the_time_is_taken_with_a_warning(read, y, nature):
    for content in (csv("time,a", T, y), csv(",time,a,b", ROW + 1, T, y, np.ones(N))):
        samples = read(content)
        assert samples.y.tolist() == y.tolist()
        assert f"looks like {nature}" in samples.doubts[0]


def test_a_channel_is_not_the_time(read):
    content = csv("A,B", OTHER, Y)
    with pytest.raises(ValueError, match="no column looks like a time; give --step"):
        read(content)
    assert_curve(read(content, None, "B", step=0.4))
    assert read(content, "A").doubts == []
    assert "goes up and down" in read(csv("T,y", OTHER, Y)).doubts[0]
    with pytest.raises(ValueError, match=r"--t-column \(column 2 \('B'\) rises\)"):
        read(csv("A,B", OTHER, T))


def test_shuffled_rows_are_read_with_a_warning_unless_the_time_is_named(read):
    order = np.random.default_rng(0).permutation(N)
    assert_curve(read(csv("t,E", T[order], Y[order])), Y[order], T[order])
    assert "goes up and down" in read(csv("a,E", T[order], Y[order])).doubts[0]
    assert_curve(read(csv("a,E", T[::-1], Y[::-1])), Y[::-1], T[::-1])


def test_rows_sorted_by_their_values_are_read_with_a_warning(read):
    y = np.sort(np.round(T + 0.8 * NOISE[2], 3))
    t = T[np.argsort(T + 0.8 * NOISE[2])]
    samples = read(csv("dose,E", t, y))
    assert (samples.t.tolist(), samples.y.tolist()) == (t.tolist(), y.tolist())
    assert "goes up and down" in samples.doubts[0]


def test_an_unused_time_is_named(read):
    assert "column 3 ('Run time')" in read(csv("a,b,Run time", np.sort(Y), OTHER, T)).doubts[-1]


def test_a_step_counts_missing_samples_and_doubts_blank_lines(read):
    assert read("E\n5.5\nNaN\n3.5\n2.5\n", step=2).t.tolist() == [0, 4, 6]
    assert "line 3 holds no row" in read("E\n5.5\n\n3.5\n2.5\n", step=2).doubts[0]
    with pytest.raises(ValueError, match="give --step"):
        read(csv("E", Y))


@pytest.mark.parametrize("labels", [[1, 2, 3], [0.5, 7.25, 2.5], ["wild type", "b", "c"]])
def test_stacked_curves_are_noticed_and_picked(read, labels):
    content = stacked("kind,time,E", labels, [Y, replicate(2), 1.2 * replicate(3)])
    samples = read(content)
    assert samples.columns["y"].number == 3
    assert "column 1 ('kind') labels 3 curves" in samples.doubts[0]
    assert f"kind={labels[0]}" in samples.doubts[0]
    assert_curve(read(content, where=[("KIND", str(labels[1]).upper())]), replicate(2))


def test_curves_in_turn_on_their_own_times(read):
    both = np.column_stack([Y, OTHER]).ravel()
    content = csv("time,sensor,E", np.arange(2 * N) / 5, np.tile([11, 12], N), both)
    assert "--where sensor=11" in read(content).doubts[0]
    assert read(content, where=[("2", "12.0")]).y.tolist() == OTHER.tolist()


def test_replicates_are_pooled(read):
    curves = [replicate(which) for which in range(5)]
    for content in (stacked("a,time,E", ROW[:5], curves), csv("", np.tile(T, 5), np.ravel(curves))):
        samples = read(content)
        assert (samples.y.tolist(), samples.doubts) == (np.ravel(curves).tolist(), [])


def test_curves_without_labels(read):
    assert "2 curves differ" in read(csv("", np.tile(T, 2), np.r_[Y, 2 * Y])).doubts[0]
    blocks = csv("# first", T, Y) + csv("\n# second", T, 2 * Y)
    assert "--table N picks one" in read(blocks).doubts[0]
    assert_curve(read(blocks, table=2), 2 * Y)


def test_conditions_add_up_and_name_the_values(read):
    labels = ["a,1", "a,2", "b,1"]
    content = stacked("kind,run,time,E", labels, [2 * Y, Y, 3 * Y])
    samples = read(content, where=[("kind", "a"), ("run", "2")])
    assert_curve(samples)
    assert samples.places[0] == N + 2
    with pytest.raises(ValueError, match="never 'c'; give one of 'a', 'b'"):
        read(content, where=[("kind", "c")])


def across(*rows):
    return "".join(",".join(map(str, [name, *cells])) + "\n" for name, cells in rows)


@pytest.mark.parametrize("corner", ["", "Well", "Time [s]"])
@pytest.mark.parametrize("t", [T, ROW])
def test_a_curve_in_each_row(read, corner, t):
    content = "Plate 7\n\n" + across((corner, t), ("A1", Y), ("A2", 2 * Y), ("B1", OTHER))
    with pytest.raises(ValueError, match=r"line 3 rises.*give --transpose"):
        read(content)
    samples = read(content, transpose=True)
    assert (samples.t.tolist(), samples.y.tolist()) == (t.tolist(), Y.tolist())
    assert "row 3 ('A2'), row 4 ('B1') could hold" in samples.doubts[0]
    assert_curve(read(content, None, "B1", transpose=True), OTHER, t)


def test_rows_under_a_row_of_cycle_numbers(read):
    content = across(("Cycle", ROW + 1), ("Time [s]", T), ("Temp", np.full(N, 37)), ("A1", Y))
    assert_curve(read(content, transpose=True))


def test_rows_under_settings_that_a_sheet_has_padded(read):
    settings = across(("Flashes", ["", "", 25] + [""] * (N - 3)))
    content = settings + across(("Time [s]", T), ("A1", Y), ("A2", OTHER), ("A3", 2 * Y))
    with pytest.raises(ValueError, match=r"line 2 rises.*give --transpose"):
        read(content)
    assert_curve(read(content, None, "A1", transpose=True))


def test_rows_under_times_with_units(read):
    content = across(("Well", [f"{30 * row}s" for row in ROW]), ("A1", Y), ("A2", Y / 2))
    with pytest.raises(ValueError, match="give --transpose"):
        read(content)
    assert_curve(read(content, None, "A1", transpose=True), t=30 * ROW)


def test_wavelengths_for_names_are_still_read_by_columns(read):
    samples = read(csv("delay,400,410,420,430,440,450", T, *[Y * k for k in range(1, 7)]))
    assert samples.y.tolist() == Y.tolist()
    assert "--transpose if" in samples.doubts[0]


@pytest.mark.parametrize("separator", [",", "\t", "  "])
@pytest.mark.parametrize("between", ["", "\n", "\nRun 2\n", "End\n\nSecond run\n\n"])
def test_either_of_two_tables(read, separator, between):
    content = (csv("t,mass", T, Y) + between + csv("t,heat", T, OTHER)).replace(",", separator)
    with pytest.raises(ValueError, match=r"2 tables: 1 from line 2 .*, 2 from line 3\d.*--table N"):
        read(content)
    assert_curve(read(content, table=1))
    assert_curve(read(content, table=2), OTHER)
    with pytest.raises(ValueError, match="--table 3 is not there"):
        read(content, table=3)


def test_a_table_of_another_shape_is_mentioned(read):
    content = csv("t,a,b", T[:6], OTHER[:6], Y[:6]) + "\n" + csv("t,E", T, Y)
    content = content.replace(",", " ")
    samples = read(content)
    assert samples.y.tolist() == Y.tolist()
    assert "2 tables" in samples.doubts[0]
    assert read(content, None, "a", table=1).y.tolist() == OTHER[:6].tolist()


def test_a_row_of_missing_cells_does_not_end_a_table(read):
    lines = csv("kind,t,E", "a", T, Y).splitlines()
    lines[12] = "a,NA,NA"
    assert read("\n".join(lines)).left_out == 1
