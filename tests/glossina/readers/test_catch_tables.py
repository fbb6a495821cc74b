"""The same visits, in the tables that programmes keep."""

import numpy as np
import pytest
import shapely

from glossina import InputError
from glossina.readers.catches.columns import CatchReading
from glossina.readers.catches.series import read_catches
from tests.gis_files import write_layer

OURS, OTHER = "G. pallidipes", "G. brevipalpis"
# The day of March on which a trap was set, the trap, and its catch of each species.
VISITS = [
    (day, trap, (day * n) % 4, (day + n) % 3)
    for day in (13, 16, 19, 22)
    for n, trap in enumerate("ABC")
]
CATCHES = [ours for _, _, ours, _ in VISITS]


def read(tmp_path, headings, rows, **chosen):
    (file := tmp_path / "c.csv").write_text(
        "\n".join([headings, *(",".join(map(str, row)) for row in rows)]), encoding="utf-8"
    )
    return read_catches(file, CatchReading(species="pallidipes", **chosen))


def dated(visits=VISITS):
    return [(f"2021-03-{day}", *rest) for day, *rest in visits]


@pytest.mark.parametrize("empty", [("", 0), ("none", ""), ("Nil", "nil"), ("-", 0), ("", "")])
def test_a_visit_with_none_of_the_species_is_a_zero(empty, tmp_path):
    rows = [
        (day, trap, *catch, 3)
        for day, trap, *counts in dated()
        for catch in [one for one in zip((OURS, OTHER), counts, strict=True) if one[1]] or [empty]
    ]
    found = read(tmp_path, "Date,Trap,Species,Count,Trap days", rows)
    assert (found.counts.tolist(), set(found.effort)) == (CATCHES, {3})
    assert ["taken for an empty trap" in text for text in found.doubts] == [True] * (
        empty == ("", "")
    )


def test_what_is_not_known_is_no_zero_and_is_named(tmp_path):
    rows = [(day, trap, OURS, ours) for day, trap, ours, _ in dated()]
    rows += [("2021-03-25", "A", OURS, "trap stolen"), ("2021-03-25", "A", OTHER, 1)]
    rows += [("2021-03-25", "B", "", 4), ("2021-03-25", "B", OTHER, 1), ("", "C", OURS, 2)]
    found = read(tmp_path, "Date,Trap,Species,Count", rows)
    assert found.counts.tolist() == CATCHES
    assert "line 14" in found.notes[-1]
    assert ["line 18" in found.doubts[0], "line 16" in found.doubts[1]] == [True, True]


@pytest.mark.parametrize("label", ["Gp", "G. palidipes"])
def test_another_spelling_of_the_species_is_no_catch_of_none(label, tmp_path):
    rows = [(day, trap, label if trap == "B" else OURS, ours) for day, trap, ours, _ in dated()]
    found = read(tmp_path, "Date,Trap,Species,Count", [*rows, ("2021-03-22", "C", "Stomoxys", 9)])
    assert found.counts.tolist() == CATCHES
    assert [f"'{label}' was taken for" in found.doubts[0], "'Stomoxys'" in found.doubts[1]] == [
        1,
        1,
    ]
    listed = read_catches(tmp_path / "c.csv", CatchReading(species=f"{OURS}, {label}"))
    assert (listed.counts.tolist(), listed.doubts[1:]) == (CATCHES, ())


def test_a_stolen_trap_is_no_zero_and_a_slip_of_the_year_is_named(tmp_path):
    rows = [
        [day, day.replace("-03-", "-04-"), trap, ours, 0, "OK"] for day, trap, ours, _ in dated()
    ]
    rows[0][-1], rows[1][1] = "Trap stolen", "2022-04-13"
    found = read(tmp_path, "Date set,Date collected,Trap,Males,Females,Status", rows)
    assert found.counts.tolist() == CATCHES[1:]
    assert ["396 days" in found.doubts[0], "(line 2)" in found.doubts[1]] == [True, True]


def test_a_form_with_groups_and_its_own_names_for_the_dates(tmp_path):
    rows = [
        (f"2021-03-{day + 2}", f"2021-03-{day}", trap, ours, 0) for day, trap, ours, _ in VISITS
    ]
    headings = "today,visit/hung,visit/trap_id,visit/num_males,visit/num_females"
    found = read(tmp_path, headings, rows, date_column="visit/hung..today")
    assert (found.counts.tolist(), set(found.effort), found.doubts) == (CATCHES, {2}, ())


def test_blanks_in_a_table_with_no_zero_are_warned_of(tmp_path):
    rows = [(day, trap, ours or "") for day, trap, ours, _ in dated()]
    assert "If a blank means an empty trap" in read(tmp_path, "Date,Trap,Catch", rows).doubts[0]
    rows = [(day, trap, ours or "", other) for day, trap, ours, other in dated()]
    found = read(tmp_path, "Date,Trap,Females,Males", rows)
    assert found.counts.tolist() == [ours + other for *_, ours, other in VISITS]


@pytest.mark.parametrize("serial", ["Fly ID", "Number", "Remarks"])
def test_a_row_for_each_fly_is_counted_and_its_blind_spot_said(serial, tmp_path):
    flies = [
        (day, trap, species, "FM"[n % 2], 2)
        for day, trap, *counts in dated()
        for species, count in zip((OURS, OTHER), counts, strict=True)
        for n in range(count)
    ]
    rows = [(n if serial != "Remarks" else "", *fly) for n, fly in enumerate(flies, 1)]
    rows.append(("", "2021-03-25", "A", "", "", 2))
    found = read(tmp_path, f"{serial},Date,Trap,Species,Sex,Trap days", rows)
    assert found.counts.tolist() == [ours for *_, ours, other in VISITS if ours + other] + [0]
    assert set(found.effort) == {2} and "cannot be seen" in found.doubts[0]


def test_a_male_is_not_missing(tmp_path):
    rows = [(day, trap, sex) for day, trap, *_ in dated() for sex in "FMM"]
    for heading in ("Sex", "Gender"):
        assert set(read(tmp_path, f"Date,Trap,{heading}", rows).counts) == {3}


def test_a_count_under_a_strange_heading_is_not_taken_for_one_fly(tmp_path):
    rows = [(day, trap, OURS, ours) for day, trap, ours, _ in dated()]
    with pytest.raises(InputError, match=r"no column for the catch.* give --column none"):
        read(tmp_path, "Date,Trap,Species,Haul", rows)
    assert set(read(tmp_path, "Date,Trap,Species,Haul", rows, column=("none",)).counts) == {1}


@pytest.mark.parametrize(
    ("headings", "times"),
    [
        ("Date set,Date collected,Remark", 1),
        ("Date de pose,Date de relevé,Nombre de pièges", 2),
        ("Start date,End date,Remark", 1),
        ("Date,Collected on,Remark", 1),
        ("Deployed on,Date,Trap days", None),
    ],
)
def test_the_days_between_two_dates_are_the_effort(headings, times, tmp_path):
    rows = [
        (trap, ours, f"{day}/03/2021", f"{day + 1 + other}/03/2021", 2)
        for day, trap, ours, other in VISITS
    ]
    found, days = read(tmp_path, f"Trap,Catch,{headings}", rows), [1 + v[3] for v in VISITS]
    assert found.effort.tolist() == [one * times if times else 2 for one in days]
    assert (found.days.tolist(), str(found.first[0]), found.doubts) == (days, "2021-03-13", ())


def test_a_blank_under_a_dates_own_column_is_named(tmp_path):
    found = read(
        tmp_path, "trap,2021-03-13,2021-03-16,2021-03-19", [("A", 3, "", 1), ("B", 4, 2, 5)]
    )
    assert found.counts.sum() == 15 and len(found.counts) == 5
    assert [(one.code, one.values["rows"]) for one in found.doubts] == [
        ("catch_doubts.blanks", "line 2")
    ]


@pytest.mark.parametrize(("cell", "doubted"), [("volé", False), ("NA", False), ("", True)])
def test_a_trap_that_is_said_to_be_lost_is_not_taken_for_a_possible_zero(tmp_path, cell, doubted):
    rows = [("2021-03-13", "A", 3), ("2021-03-13", "B", cell), ("2021-03-16", "A", 1)]
    found = read(tmp_path, "date,piège,captures", rows)
    assert (len(found.counts), bool(found.doubts)) == (2, doubted)


def test_a_column_of_dates_or_positions_is_used_or_named(tmp_path):
    rows = [(2021, 3, day, ours, "2022-01-01", 5) for day, _, ours, _ in dated()[::3]]
    found = read(tmp_path, "Year,Month,Visited,Catch,_submission_time,GPS waypoint", rows)
    assert np.unique(found.first).size == 4
    assert "'GPS waypoint'" in found.doubts[0] and "'_submission_time'" in found.doubts[1]


def test_a_forms_own_times_are_not_the_visits(tmp_path):
    rows = [("2021-04-01T09:00", "2021-04-02T09:05", day, ours) for day, _, ours, _ in dated()[::3]]
    found = read(tmp_path, "start,end,Date of visit,Catch", rows)
    assert (str(found.first[0]), set(found.effort)) == ("2021-03-13", {1})


def test_a_visit_with_no_fix_takes_its_traps_position(tmp_path):
    rows = [(day, trap, ours, ord(trap), 1) for day, trap, ours, _ in dated()]
    rows[0], rows[7] = (*rows[0][:3], "", ""), (*rows[7][:3], "", "")
    found = read(tmp_path, "Date,Trap,Catch,x_km,y_km", [*rows, ("2021-03-22", "D", 1, "", "")])
    assert found.positions.given[:, 0].tolist() == [65, 66, 67] * 4
    assert "(line 14)" in found.doubts[0]


@pytest.mark.parametrize("name", ["c.gpkg", "c.shp", "c.geojson"])
def test_a_gis_layer_is_read_as_its_table_would_be(name, tmp_path):
    days, traps, *_ = zip(*dated(), strict=True)
    points = [shapely.Point(ord(trap), 1) for trap in traps]
    fields = {"date": np.array(days, "datetime64[D]"), "trap": traps, "catch": CATCHES}
    write_layer(tmp_path / name, points, 32636, **fields)
    found = read_catches(tmp_path / name)
    assert (found.counts.tolist(), str(found.first[-1])) == (CATCHES, "2021-03-22")
    assert len(np.unique(found.positions.given, axis=0)) == 3 and not found.doubts
