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


def assert_warned(samples, *words, y=Y, t=T):
    assert (samples.t.tolist(), samples.y.tolist()) == (t.tolist(), y.tolist())
    assert any(all(word in doubt for word in words) for doubt in samples.doubts), samples.doubts


@pytest.mark.parametrize("kind", BYSTANDERS)
def test_a_column_that_is_no_measurement_is_not_the_values(read, kind):
    assert_curve(read(csv("time,E,a", T, Y, np.broadcast_to(BYSTANDERS[kind], N))))
    for content in (csv("a,time,E", BYSTANDERS[kind], T, Y), csv("t,a,E", T, BYSTANDERS[kind], Y)):
        assert read(content).y.tolist() == Y.tolist()


@pytest.mark.parametrize(
    "cells", [ROW + 1, ROW // 3 % 2, 5 - ROW // 9, np.floor(ROW**0.6), 5 * (ROW % 3)]
)
def test_a_count_level_or_label_that_is_passed_over_brings_a_warning(read, cells):
    content = csv("time,a,E", T, cells, Y)
    assert_warned(read(content), "column 2 ('a') could hold the values", "--y-column")
    assert_curve(read(content, None, "E"))


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("a,time,E", ROW + 1),
        ("a,time,E", 2.5),
        ("a,time,E", BYSTANDERS["clock"]),
        ("subject,time,E", 7 + 3 * (ROW % 7)),
        ("n,time,E", ROW // 3 % 2),
    ],
)
def test_row_numbers_constants_and_named_labels_are_passed_over_in_silence(read, header, cells):
    assert_curve(read(csv(header, cells, T, Y)))


SLOW = np.round(np.geomspace(0.1, 50, N), 3)  # rises, but not by even steps
SHUFFLE = np.random.default_rng(2).permutation(N)
CHOICES = {
    "two close values are a flag": ("t,a,E", (T, 20 + ROW // 15, Y), 1, 3),
    "four values that often change are measured": ("t,a,E", (T, SHUFFLE % 4, Y), 1, 2),
    "fractions are no label": ("t,well,E", (T, Y, OTHER), 1, 2),
    "a measurement may come before t": ("E,t,a", (Y, T, OTHER), 2, 1),
    "an index of fractions is t": (",a,E", (T, Y, OTHER), 1, 2),
    "a shuffled index of fractions is not": (",a,E", (T[SHUFFLE], SLOW, Y), 2, 3),
    "uneven numbers come before a later duration": ("a,E,b (s)", (5 + SLOW, Y, T), 1, 2),
    "a run of fractions is t": ("run,a,E", (T, Y, OTHER), 1, 2),
    "runs that are counted are t": ("run,a,E", (ROW, Y, OTHER), 1, 2),
    "even steps that fall are no clock": ("a,b,E", (ROW, -T, Y), 1, 2),
    "a counter after a clock is no clock": ("a,b,E", (BYSTANDERS["clock"], ROW, Y), 1, 3),
    "steps of one between fractions are a clock": ("a,b,E", (ROW, ROW + 0.5, Y), 2, 3),
    "a duration that falls is no clock": ("a,b (s),E", (ROW, Y, OTHER), 1, 2),
    "a unit of one letter counts under a name": ("a,b,E\n,s,V", (ROW, SLOW, Y), 2, 3),
    "days that are counted stay t": ("day,a,E", (ROW, T, Y), 1, 2),
    "even steps follow two counters": ("a,b,c,E", (ROW, ROW + 5, T, Y), 3, 4),
    "the only other column is y if even": ("a,b", (ROW, T), 1, 2),
    "the only other column is y if a duration": ("a,b (s)", (ROW, SLOW), 1, 2),
}


@pytest.mark.parametrize("case", CHOICES)
def test_the_columns_that_are_chosen(read, case):
    header, columns, t, y = CHOICES[case]
    chosen = read(csv(header, *columns)).columns
    assert (chosen["t"].number, chosen["y"].number) == (t, y)


def test_a_short_pulse_is_found_behind_other_columns_of_a_long_file(read):
    row = np.arange(9000)
    spike = np.where(abs(row - 3040) < 30, 900 - (row - 3040) ** 2, 0)
    content = csv("a,b,c,d,e,time,f,g", "x", "y", "z", row, row + 1, row / 8, spike, np.sin(row))
    assert read(content).columns["y"].name == "f"


def test_a_label_is_matched_in_its_own_case_and_a_number_in_any_spelling(read):
    assert_curve(read(stacked("kind,t,E", ["a", "A"], [2 * Y, Y]), where=[("kind", "A")]))
    assert read(stacked("kind,t,E", ["1", "1.0"], [Y, Y]), where=[("kind", "1")]).t.size == 2 * N


def test_the_only_table_is_table_1(read):
    assert_curve(read(csv("t,E", T, Y), table=1))


def test_settings_above_a_table_are_not_a_table(read):
    settings = "".join(f"{n},heating step\n" for n in range(9))
    assert_curve(read(settings + "\nData\n" + csv("t,E,b", T, Y, 0 * T)))


@pytest.mark.parametrize("separator", [",", " "])
def test_tables_with_a_column_of_labels_are_told_apart(read, separator):
    content = csv("kind,t,E", "a", T, Y) + csv("Cooling", "a", T, OTHER)
    with pytest.raises(ValueError, match="--table N, or start the text between them with #"):
        read(content.replace(",", separator))
    assert_curve(read(content.replace(",", separator), table=2), OTHER)


def test_a_constant_does_not_join_two_tables(read):
    with pytest.raises(ValueError, match=r"holds 2 tables.*with #"):
        read(csv("t,E,a", T, Y, 0 * T) + csv("t,E,a", T, OTHER, 0 * T))


@pytest.mark.parametrize("separator", [",", " "])
def test_a_row_with_a_word_in_an_unused_column_is_no_heading(read, separator):
    lines = csv("id,t,E", ROW, T, Y).splitlines()
    lines[12] = f"lost,{T[11]},{Y[11]}"
    assert_curve(read("\n".join(lines).replace(",", separator)))


def test_given_values_free_the_choice_of_the_time(read):
    assert_curve(read(csv("a,x,E", OTHER, T, Y), None, "E"))
    assert read(csv("a,b,E", ROW, T, Y), None, "E").t.tolist() == T.tolist()
    assert read(csv("a,Days,E", ROW + 5, ROW, Y), None, "E").t.tolist() == ROW.tolist()


def test_an_exact_line_over_a_counter_is_no_second_time(read):
    assert_curve(read(csv("a,b", ROW, T)), T, ROW)


STAMPS = np.datetime64("2031-05-17T22:50:00") + np.timedelta64(240, "s") * ROW
DATED = {
    "timestamps": STAMPS,
    "clock": [str(stamp)[11:] for stamp in STAMPS],
    "minutes": [f"{4 * row} min" for row in ROW],
}


@pytest.mark.parametrize("kind", DATED)
@pytest.mark.parametrize("name", ["", "index", "id", "run", "error", "logged"])
def test_dates_are_the_time_under_any_header(read, kind, name):
    dates, t = DATED[kind], 240 * ROW
    assert_curve(read(csv(f"Nr,{name},E", ROW, dates, Y)), t=t)
    assert_warned(read(csv(f"{name},E,a", dates, Y, OTHER)), "('a') could hold the values", t=t)
    assert_warned(read(csv(f"E,a,{name}", Y, OTHER, dates)), "('a') could hold the values", t=t)


@pytest.mark.parametrize("name", ["x", "T", "t", "time"])
@pytest.mark.parametrize("order", [ROW, ROW[::-1]])
def test_dates_outrank_a_name_that_its_column_does_not_bear_out(read, name, order):
    content = csv(f"a,{name},y", STAMPS[order], NOISE[3].round(3), Y)
    assert_warned(read(content), f"column 2 ({name!r}) could hold the times", t=240 * order)
    assert read(content, "a", "y").doubts == []


def test_numbers_that_keep_time_with_the_dates_give_t_its_unit(read):
    assert_curve(read(csv("a,time,E", STAMPS, SLOW, Y)), t=SLOW)
    assert_curve(read(csv("a,time,E", STAMPS[::-1], SLOW[::-1], Y)), t=SLOW[::-1])
    assert_warned(read(csv("a,x,y", STAMPS, 9 + T, Y)), "('a') could hold the times", t=9 + T)
    assert_warned(read(csv("b,a,E", SLOW - 0.1, STAMPS, Y)), "('a') could hold", t=SLOW - 0.1)


def test_dates_may_come_in_triplicate(read):
    samples = read(csv("x,y,", OTHER, Y, STAMPS[ROW // 3]))
    assert_warned(samples, "('x') could hold the times", t=240 * (ROW // 3))


def test_of_two_columns_of_dates_the_one_named_time_is_taken(read):
    assert_curve(read(csv("a,time,E", STAMPS, BYSTANDERS["clock"], Y)), t=60 * ROW)


def test_a_ramp_is_not_taken_for_the_time_or_the_values_beside_dates(read):
    samples = read(csv("a,ramp,E", STAMPS, 30 + T, Y))
    assert_warned(samples, "('ramp') could hold the values", t=240 * ROW)
    assert read(csv("time,meter,E", STAMPS, 30 + T, Y)).columns["y"].name == "meter"


def test_dates_that_label_runs_leave_the_time_to_the_numbers(read):
    days = [f"2031-05-1{day}" for day in range(6)]
    content = csv("a,b,E", np.repeat(days, N), np.tile(9 + T, 6), np.ravel(Y + NOISE[:6]))
    assert read(content).columns["t"].number == 2


@pytest.mark.parametrize("name", ["", "index", "id"])
def test_an_index_that_alone_rises_by_even_steps_is_the_time(read, name):
    assert_warned(read(csv(f"{name},E,a", 15 * ROW, Y, OTHER)), "--y-column", t=15 * ROW)
    assert_warned(read(csv(f"{name},a,E", 15 * ROW, SLOW, Y)), "column 1", "--t-column", t=SLOW)
    assert read(csv(f"n,{name},E,a", ROW, 15 * ROW, Y, OTHER)).t.tolist() == (15 * ROW).tolist()
    assert_curve(read(csv(f"{name},a,E", 15 * ROW, STAMPS, Y), None, "E"), t=240 * ROW)


@pytest.mark.parametrize(
    ("header", "columns"),
    [
        (",a,b", (ROW, Y, OTHER)),
        (",a,b", (1990 + ROW, SLOW, Y)),
        ("a,T,y", (T, Y, OTHER)),
        ("a,b", (Y, T)),
    ],
)
def test_a_measurement_is_not_silently_the_time_beside_even_steps(read, header, columns):
    assert "could hold the times too" in "".join(read(csv(header, *columns)).doubts)


def test_coordinates_are_rivals_of_y_unless_they_are_constant(read):
    assert_warned(read(csv("t,y,z", T, Y, OTHER)), "('z') could hold the values")
    assert_curve(read(csv("t,y,z", T, Y, np.zeros(N))))


def test_an_empty_column_is_no_rival(read):
    assert_curve(read(csv("t,E,a", T, Y, np.full(N, ""))))


def test_two_times_are_no_samples(read):
    with pytest.raises(ValueError, match="samples need a column of t and one of y"):
        read(csv("time,b (min)", T, T / 60))


def test_under_a_step_a_lone_counter_is_the_values(read):
    assert_warned(read(csv("a", ROW), step=2), "looks like a counter", y=ROW, t=2 * ROW)


def test_a_column_that_changes_only_where_the_time_restarts_is_a_label(read):
    content = stacked("mass,time,E", [79.6, 72.4, 70.5, 54.6, 80.0], [k * Y for k in range(1, 6)])
    assert read(content).columns["y"].number == 3


def test_bare_numbers_are_read_by_columns_even_if_the_top_row_rises(read):
    assert_warned(read(csv("", SLOW, *[Y + k for k in range(5)])), "--transpose", t=SLOW)


def test_a_transposed_table_is_not_advised_to_be_transposed(read):
    content = across(("t", T), *((f"A{k}", Y + k) for k in range(6)))
    assert "--transpose" not in "".join(read(content, transpose=True).doubts)


def test_noisy_replicates_are_pooled(read):
    y = np.round(np.tile(Y, 3) + 0.3 * NOISE[2:5].ravel(), 3)
    assert_curve(read(csv("t,E", np.tile(T, 3), y)), y, np.tile(T, 3))


def test_curves_over_a_falling_time_are_noticed(read):
    assert "2 curves differ" in read(csv("t,E", np.tile(-T, 2), np.r_[Y, 2 * Y])).doubts[0]


def test_a_clock_that_was_set_back_brings_a_warning(read):
    t = T - 1.3 * (ROW > 20)
    assert_warned(read(csv("t,E", t, Y)), "starts again at line 23", "change of the clock", t=t)


def test_two_swapped_rows_are_no_restart(read):
    order = np.r_[:9, 10, 9, 11:N]
    assert_curve(read(csv("t,E", T[order], Y[order])), Y[order], T[order])


def test_curves_with_replicates_are_noticed_in_rows_sorted_by_time(read):
    scale = np.tile(np.repeat([1, 2], 3), N)
    content = csv(
        "t,kind,E", np.repeat(T, 6), np.where(scale > 1, "b", "a"), scale * np.repeat(Y, 6)
    )
    assert "--where kind=a" in read(content).doubts[0]


def test_stacked_curves_on_their_own_times_are_noticed_by_their_label(read):
    content = csv("kind,t,E", np.repeat(["a", "b"], N), np.r_[T, T + 0.1], np.r_[Y, 2 * Y])
    assert "--where kind=a" in read(content).doubts[0]


def test_a_coarse_measurement_labels_no_curves(read):
    level = np.random.default_rng(0).integers(5, 10, 5 * N)
    assert read(csv("t,y,a", np.arange(5 * N) / 4, level / 2, level)).doubts == []


def test_a_flag_that_is_named_as_the_values_is_taken_only_for_want_of_another(read):
    assert_warned(read(csv("time,E,value", T, Y, ROW % 2)), "('value') could hold the values")
    assert_curve(read(csv("time,a,value", T, 2.5, ROW % 2)), ROW % 2)


@pytest.mark.parametrize("y", [20 + ROW // 8, 36.5 - ROW // 10 / 10, np.round(5 + 0.9 * ROW)])
def test_a_coarse_reading_is_a_measurement(read, y):
    assert read(csv("time,a,E", T, y, Y)).y.tolist() == y.tolist()


def test_the_day_of_the_month_is_no_coarse_reading(read):
    assert_warned(read(csv("time,Day,E", T, 20 + ROW // 8, Y)), "('Day') could hold")


def test_an_exact_line_is_not_silently_the_time(read):
    assert read(csv("x,f,g", ROW, 2 * ROW + 1, Y)).y.tolist() == (2 * ROW + 1).tolist()
    assert "('cycle') could hold the times" in read(csv("cycle,f,g", ROW, T, Y)).doubts[0]


@pytest.mark.parametrize("kind", ["counter", "constant", "flag", "mode", "clock"])
@pytest.mark.parametrize("header", ["n,b,c", "a,T,c", "a,b (s),c", ""])
def test_even_steps_are_the_time_after_a_counter_a_setting_or_a_clock(read, kind, header):
    samples = read(csv(header, BYSTANDERS[kind], T, Y))
    assert (samples.t.tolist(), samples.y.tolist()) == (T.tolist(), Y.tolist())


@pytest.mark.parametrize("header", ["epoch,error rate,ramp", ""])
def test_a_counter_stays_the_time_if_a_measurement_comes_before_the_even_steps(read, header):
    assert_warned(read(csv(header, ROW, Y, 5 + T)), "column 3", "--t-column", t=ROW)


@pytest.mark.parametrize(
    ("header", "columns", "rival"),
    [
        ("scan,E,age (h)", (ROW, Y, T), 1),
        (" ", (ROW, T, Y), 1),
        ("a,b,E", (BYSTANDERS["clock"], T, Y), 1),
        ("a,E,b (s)", (T, Y, T**2), 3),
    ],
)
def test_a_second_candidate_for_the_time_brings_a_warning(read, header, columns, rival):
    assert_warned(read(csv(header, *columns)), f"but column {rival}", "--t-column")


@pytest.mark.parametrize(
    ("header", "columns"),
    [
        ("a,b (s),E", (BYSTANDERS["clock"], T, Y)),
        ("E,clock", (Y, [f"0:00:{t:04.1f}" for t in T])),
        ("index,a,E", (ROW, T, Y)),
        ("subject,a,E", (7 + 3 * (ROW % 7), T, Y)),
        ("a,y,b", (T, Y, 2 * T)),
        ("a (s),y,b (min)", (T, Y, T / 60)),
    ],
)
def test_a_time_with_no_plausible_rival_brings_no_warning(read, header, columns):
    samples = read(csv(header, *columns))
    assert (samples.t, samples.y.tolist(), samples.doubts) == (pytest.approx(T), Y.tolist(), [])


def test_columns_are_judged_under_thousands_points_too(read):
    rows = (f"{t:.1f};{1000 + row:_.2f};{y}" for row, (t, y) in enumerate(zip(T, Y, strict=True)))
    content = "\n".join(["time;a;E", *rows]).replace(".", ",").replace("_", ".")
    assert_warned(read(content), "column 2", t=T.round(1))


def test_a_unit_shows_an_uneven_time(read):
    t = np.round(np.geomspace(0.01, 9, N), 4)
    assert_curve(read(csv(",a,U", ROW + 1, t, Y)), t=t)
    assert_warned(read(csv("Nr,T,U\n,ms,V", ROW, t, Y)), "('Nr') could hold the times", t=t)
    assert_curve(read(csv("time (s),t/min,U", t, t / 60, Y)), t=t)


@pytest.mark.parametrize("name", ["speed_m_s", "G (mS)", "Day 1", "doubling time (h)"])
def test_rising_values_are_not_a_time_by_their_name(read, name):
    assert_curve(read(csv(f"time (s),{name}", T, -Y)), -Y)


def test_values_before_the_time(read):
    assert_warned(read(csv("E,Days,No", Y, ROW, ROW + 1)), "--t-column", t=ROW)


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
    samples = read(csv("a,b,time,E", row, row // 900, row / 8, pulse))
    assert_warned(samples, "but column 2 ('b') could", y=pulse, t=row / 8)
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


def test_without_a_measurement_a_column_after_the_time_is_preferred(read):
    assert_warned(read(csv("a,time", ROW, T)), "looks like a counter", y=ROW)
    assert_warned(read(csv("a,time,b", ROW, T, ROW // 3 % 2)), "a flag", y=ROW // 3 % 2)


@pytest.mark.parametrize(("y", "nature"), [(np.ones(N), "a constant"), (ROW + 7, "a counter")])
def test_the_only_column_after_the_time_is_taken_with_a_warning(read, y, nature):
    for content in (csv("time,a", T, y), csv(",time,a,b", ROW + 1, T, y, np.ones(N))):
        samples = read(content)
        assert samples.y.tolist() == y.tolist()
        assert f"looks like {nature}" in samples.doubts[0]


def test_a_channel_is_not_the_time(read):
    content = csv("A,B", OTHER, Y)
    with pytest.raises(ValueError, match="does not look like a time; give --t-column, or --step"):
        read(content)
    assert_curve(read(content, None, "B", step=0.4))
    assert read(content, "A").doubts == []
    assert "goes up and down" in read(csv("T,y", OTHER, Y)).doubts[0]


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
    assert "column 1 ('kind') labels 3 curves" in samples.doubts[-1]
    assert f"kind={labels[0]}" in samples.doubts[-1]
    assert_curve(read(content, where=[("KIND", str(labels[1]).upper())]), replicate(2))


def test_curves_in_turn_on_their_own_times(read):
    both = np.column_stack([Y, OTHER]).ravel()
    content = csv("time,sensor,E", np.arange(2 * N) / 5, np.tile([11, 12], N), both)
    assert "--where sensor=11" in read(content).doubts[-1]
    assert read(content, where=[("2", "12.0")]).y.tolist() == OTHER.tolist()


@pytest.mark.parametrize("copies", [1, 2])
def test_a_setting_that_is_held_while_the_time_runs_on_labels_no_curves(read, copies):
    power = np.repeat(["off", "high", "low", "high", "off", "low"], 15)
    drive = np.select([power == "high", power == "low"], [1, 0.3])
    y = np.convolve(drive, 0.7 ** np.arange(90))[:90].round(4)
    t = np.arange(90) + (np.arange(90) % 9 == 0) * (copies - 1.0)  # some times come twice
    assert_curve(read(csv("time,power,E", t, power, y)), y, t)


def test_replicates_are_pooled(read):
    curves = [replicate(which) for which in range(5)]
    for content in (
        stacked("run,time,E", ROW[:5], curves),
        csv("", np.tile(T, 5), np.ravel(curves)),
    ):
        samples = read(content)
        assert (samples.y.tolist(), samples.doubts) == (np.ravel(curves).tolist(), [])


def test_curves_without_labels_are_noticed_where_the_time_restarts(read):
    assert "2 curves differ" in read(csv("", np.tile(T, 2), np.r_[Y, 2 * Y])).doubts[0]
    blocks = csv("# first", T, Y) + csv("\n# second", T, 2 * Y)
    assert "--table N picks one" in read(blocks).doubts[0]
    assert_curve(read(blocks, table=2), 2 * Y)


def test_runs_with_nothing_between_them_are_picked_by_number(read):
    content = csv("", np.tile(T, 3), np.r_[Y, 2 * Y, 4 * Y]).replace(f"\n{T[1]},", "\n,")
    assert "--table N picks one" in read(content).doubts[0]
    for number in (1, 2, 3):
        samples = read(content, table=number)
        assert_curve(samples, np.delete(Y * 2 ** (number - 1), 1), np.delete(T, 1))
        assert samples.left_out == 1
    with pytest.raises(ValueError, match="--table 4 is not there: it holds 3 runs"):
        read(content, table=4)


def test_runs_inside_one_of_several_tables_are_not_said_to_have_numbers(read):
    content = csv("t,E", np.tile(T, 2), np.r_[Y, 2 * Y]) + csv("t,heat", T, OTHER)
    assert "label them in a column" in read(content, table=1).doubts[0]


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


@pytest.mark.parametrize("separator", [" ", ",", "\t"])
@pytest.mark.parametrize("names", [(400, 410, 420), ("A1", "A2", "A3")])
def test_times_across_the_top_may_lack_the_corner_cell(read, separator, names):
    rows = across(*zip(names, (Y, 2 * Y, OTHER), strict=True))
    content = f"Plate seven\n{','.join(map(str, T))}\n{rows}".replace(",", separator)
    assert_curve(read(content, None, "3", transpose=True), 2 * Y)


@pytest.mark.parametrize(
    ("header", "first"),
    [
        ("id,mass,a,b,c,d,e", ([f"S{row}" for row in ROW], 9 - T**0.5)),
        ("", ([f"S{row}" for row in ROW], 12 - T)),
        ("", (T,)),
        ("age,a,b,c,d,e", (SLOW,)),
        ("time,1,2,5,10,20", (SLOW,)),
        ("", (STAMPS,)),
    ],
)
def test_rows_of_values_that_happen_to_rise_bring_no_advice_to_transpose(read, header, first):
    samples = read(csv(header, *first, *[Y + k for k in range(5)]))
    assert samples.y.tolist() == Y.tolist()
    assert "--transpose" not in samples.doubts[0]


def test_wavelengths_for_names_are_still_read_by_columns(read):
    samples = read(csv("delay,400,410,420,430,440,450", T, *[Y * k for k in range(1, 7)]))
    assert samples.y.tolist() == Y.tolist()
    assert "give --transpose" in samples.doubts[0]


@pytest.mark.parametrize("separator", [",", "\t", "  "])
@pytest.mark.parametrize("between", ["", "\n", "\nRun 2\n", "End\n\nSecond run\n\n"])
def test_either_of_two_tables(read, separator, between):
    content = (csv("t,mass", T, Y) + between + csv("t,heat", T, OTHER)).replace(",", separator)
    with pytest.raises(ValueError, match=r"2 tables: 1 from line 1 .*, 2 from line 3\d.*--table N"):
        read(content)
    assert_curve(read(content, table=1))
    assert_curve(read(content, table=2), OTHER)
    with pytest.raises(ValueError, match="--table 3 is not there: it holds 2 tables"):
        read(content, table=3)


@pytest.mark.parametrize("heading", ["Sweep {}", "Sweep no. {}", "Sweep {} of 3", "{}) Sweep"])
@pytest.mark.parametrize("separator", [" ", ","])
def test_each_table_under_a_numbered_heading_can_be_picked(read, heading, separator):
    content = "".join(
        heading.format(k) + csv("", T, k * Y).replace(",", separator) for k in (1, 2, 3)
    )
    with pytest.raises(ValueError, match="holds 3 tables"):
        read(content)
    for k in (1, 2, 3):
        assert_curve(read(content, table=k), k * Y)


@pytest.mark.parametrize("heading", ["2) Cooling", "Cooling", "\nCooling\nt E", "Stage 2 of 3"])
@pytest.mark.parametrize("cut", [2, 12])
def test_segments_whose_time_runs_on_are_one_curve(read, heading, cut):
    content = (csv("t,E", T[:cut], Y[:cut]) + csv(heading, T[cut:], Y[cut:])).replace(",", " ")
    samples = read(content)
    assert (samples.t.tolist(), samples.y.tolist()) == (T.tolist(), Y.tolist())
    assert "skipped, as the rows run on" in "".join(samples.notes + samples.doubts)


def test_segments_bring_a_warning_only_if_their_columns_have_other_names(read):
    clock, first = np.array(BYSTANDERS["clock"]), csv("t,E", T[:12], Y[:12])
    assert_curve(read(first + csv("Cooling", T[12:], Y[12:])))
    assert_curve(read(first + csv("Cooling", T[12:], Y[12:]), table=2), Y[12:], T[12:])
    assert_warned(read(first + csv("t,heat", T[12:], Y[12:])), "2 tables", "--table N")
    assert_curve(read(csv("t,E", clock[:9], Y[:9]) + csv("t,E", clock[9:], Y[9:])), t=60 * ROW)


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
