"""The same visits, as databases, forms and French-speaking programmes export them."""

import zipfile
from datetime import date, timedelta

import pytest

from glossina import InputError
from glossina.readers.catches.columns import CatchReading
from glossina.readers.catches.series import read_catches
from glossina.readers.tables.periods import period_of
from tests.glossina.readers.test_catch_tables import VISITS, read

# A date, a trap, males, females, and other flies.
ROWS = [(f"2021-03-{day}", trap, a, b, day % 5 * (trap != "B")) for day, trap, a, b in VISITS]
TSETSE = [males + females for _, _, males, females, _ in ROWS]


@pytest.mark.parametrize(
    "headings",
    [
        "Gp_M,Gp_F,Stomoxys,Total",
        "Males,Females,Other flies,Total catch",
        "G. pallidipes ♂,G. pallidipes ♀,Tabanidae,Total",
        "NB_GLOSSINES_M,NB_GLOSSINES_F,NB_STOMOXES,TOTAL",
        "M,F,Autres,Total",
    ],
)
@pytest.mark.parametrize("slip", [0, 10])
def test_a_total_that_counts_other_flies_is_not_the_catch(tmp_path, headings, slip):
    rows = [(*row, sum(row[2:]) + slip * (n == 3)) for n, row in enumerate(ROWS)]
    found = read(tmp_path, f"Date,Trap,{headings}", rows)
    assert found.counts.tolist() == TSETSE
    assert [one.code for one in found.doubts] == ["catch_doubts.total_of_others"]


@pytest.mark.parametrize("own", ["Tsetse", "Total tsetse", "Glossines"])
def test_a_column_of_tsetse_goes_before_a_total(tmp_path, own):
    rows = [(day, trap, a + b, c, a + b + c) for day, trap, a, b, c in ROWS]
    assert read(tmp_path, f"Date,Trap,{own},Stomoxys,Total", rows).counts.tolist() == TSETSE


def test_a_total_of_columns_that_are_not_known_is_warned_of(tmp_path):
    found = read(tmp_path, "Date,Trap,A,B,C,Total", [(*row, sum(row[2:])) for row in ROWS])
    assert "adds up 'A', 'B' and 'C'" in found.doubts[0]


def test_a_total_of_tsetse_stands_and_its_slips_are_named(tmp_path):
    rows = [[*row, 1, row[2] + row[3] + 1] for row in ROWS]
    headings = "Date,Trap,Males,Females,Stomoxys,Unsexed,Total"
    found = read(tmp_path, headings, rows)
    assert (found.counts.tolist(), found.doubts) == ([one + 1 for one in TSETSE], ())
    rows[2][-1] += 20
    assert "line 4" in read(tmp_path, headings, rows).doubts[0]


@pytest.mark.parametrize(
    "form",
    [
        "{0}/{1}",
        "{0}T08:30:00Z/{1}T09:00:00Z",
        "{0}/{1:%d}",
        "{0}/{1:%m-%d}",
        "{0}/P{2}D",
        "{0} to {1}",
        "{0:%d/%m/%Y} - {1:%d/%m/%Y}",
        "{0:%d/%m/%Y}-{1:%d/%m/%Y}",
        "{0:%d}-{1:%d/%m/%Y}",
        "du {0:%d} au {1:%d} mars 2021",
        "{0:%d %b} – {1:%d %b %Y}",
    ],
)
def test_an_interval_gives_the_days_of_trapping(tmp_path, form):
    days = [2 + other for *_, other in VISITS]
    rows = [
        (form.format(first := date(2021, 3, day), first + timedelta(own), own), trap, ours)
        for (day, trap, ours, _), own in zip(VISITS, days, strict=True)
    ]
    found = read(tmp_path, "Date,Trap,Catch", rows)
    assert (found.effort.tolist(), str(found.first[0]), found.doubts) == (days, "2021-03-13", ())


@pytest.mark.parametrize(
    ("text", "first", "days"),
    [
        ("202102", "2021-02-01", 28),
        ("202102B", "2021-03-01", 61),
        ("2021Q2", "2021-04-01", 91),
        ("T4 2021", "2021-10-01", 92),
        ("2021S2", "2021-07-01", 184),
        ("2021W5", "2021-02-01", 7),
        ("2021-W05", "2021-02-01", 7),
        ("Semaine 5 2021", "2021-02-01", 7),
        ("Week 5 2021-02-01 - 2021-02-07", "2021-02-01", 7),
        ("January - March 2021", "2021-01-01", 90),
        ("2021-11/2022-01", "2021-11-01", 92),
    ],
)
def test_a_period_has_its_first_day_and_length(tmp_path, text, first, days):
    found = read(
        tmp_path, "Period,Organisation unit,Tsetse caught", [(text, "A", 3), (text, "B", 4)]
    )
    assert (str(found.first[0]), found.days[0], found.traps.tolist()) == (first, days, ["A", "B"])


@pytest.mark.parametrize("text", ["202113", "2021Q5", "2021W54", "Spring - Fall 2021", "150321"])
def test_what_is_no_period(text):
    assert period_of(text) is None


def test_dhis2_gives_a_row_for_each_figure_or_a_column_for_each_month(tmp_path):
    months = {"202101": 9, "202102": 5, "202103": 0}
    rows = [
        (name, month, "Kibonu", sex, value, f"2021-06-0{len(sex)}")
        for month, catch in months.items()
        for name, sex, value in (
            ("Tsetse caught", "Male", catch),
            ("Tsetse caught", "Female", 1),
            ("Trap days", "default", 12),
        )
    ]
    found = read(
        tmp_path, "Data,Period,Organisation unit,Category option combo,Value,lastupdated", rows
    )
    assert (found.counts.tolist(), set(found.effort), found.doubts) == ([10, 6, 1], {12}, ())
    rows = [("Kibonu", "Tsetse caught", *months.values()), ("Kibonu", "Trap days", 12, 12, 12)]
    found = read(tmp_path, "Organisation unit,Data,January 2021,February 2021,March 2021", rows)
    assert (found.counts.tolist(), set(found.effort)) == ([9, 5, 0], {12})


def test_gbif_comes_zipped_and_gives_an_absence_no_count(tmp_path):
    head = (
        "scientificName\toccurrenceStatus\tindividualCount\tlocationID\teventDate\tday\tmonth\tyear"
    )
    rows = [
        f"Glossina {name} Austen, 1903\t{'PRESENT' if n else 'ABSENT'}\t{n or ''}\t{trap}\t"
        f"2021-03-{day}/2021-03-{day + 2}\t\t3\t2021"
        for day, trap, *counts in VISITS
        for name, n in zip(("pallidipes", "brevipalpis"), counts, strict=True)
    ]
    with zipfile.ZipFile(tmp_path / "0012.zip", "w") as archive:
        archive.writestr("0012.csv", "\n".join([head, *rows]))
    found = read_catches(tmp_path / "0012.zip", CatchReading(species="pallidipes"))
    assert (found.counts.tolist(), set(found.effort)) == ([one[2] for one in VISITS], {2})


@pytest.mark.parametrize(
    "headings",
    [
        "1_Date_of_visit,2_Trap_ID,3_Number_of_male_tse,4_Number_of_female_t",
        "1_Date,2_Trap,3_How_many_males,4_How_many_females",
        "1. Date de relevé,2. Piège,3. Glossines mâles,4. Glossines femelles",
    ],
)
def test_a_form_numbers_its_questions(tmp_path, headings):
    rows = [("2021-04-01T09:00:00.000Z", "2021-04-02T09:00:00.000Z", *row[:4]) for row in ROWS]
    found = read(tmp_path, f"created_at,uploaded_at,{headings}", rows)
    assert (found.counts.tolist(), str(found.first[0]), found.traps[0]) == (TSETSE, ROWS[0][0], "A")


@pytest.mark.parametrize(
    ("headings", "cells", "effort"),
    [
        ("Nombre de jours,Remarque", (3, ""), 3),
        ("Nb de pièges,Nb jours", (2, 3), 6),
        ("Trap days,Number of days", (6, 3), 6),
        ("samplingEffort,Remark", ("3 trap-days", ""), 3),
    ],
)
def test_days_are_effort_once(tmp_path, headings, cells, effort):
    found = read(tmp_path, f"Date,Trap,Catch,{headings}", [(*row[:3], *cells) for row in ROWS])
    assert (set(found.effort), found.effort_unit) == ({effort}, "days")


@pytest.mark.parametrize(
    ("heading", "treated", "untreated"),
    [("treated", "VRAI", "FAUX"), ("Zone traitée", "Oui", "Non"), ("Témoin", "FAUX", "VRAI")],
)
def test_truth_in_french(tmp_path, heading, treated, untreated):
    rows = [(*row[:3], untreated if row[1] == "C" else treated) for row in ROWS]
    assert read(tmp_path, f"Date,Trap,Catch,{heading}", rows).untreated.tolist() == [0, 0, 1] * 4


def test_truth_in_unknown_words_is_warned_of(tmp_path):
    rows = [(*row[:3], "hapana" if row[1] == "C" else "ndiyo") for row in ROWS]
    assert "'hapana' and 'ndiyo'" in read(tmp_path, "Date,Trap,Catch,treated", rows).doubts[0]


def test_a_zip_with_no_table_says_so(tmp_path):
    with zipfile.ZipFile(tmp_path / "c.zip", "w") as archive:
        archive.writestr("photo.jpg", "")
    with pytest.raises(InputError, match="no CSV"):
        read_catches(tmp_path / "c.zip")


@pytest.mark.parametrize("species", ["morsitans", "submorsitans"])
def test_a_subspecies_is_one_fly_however_it_is_spelt(tmp_path, species):
    names = (
        "Glossina morsitans submorsitans",
        "G. m. submorsitans",
        "G. morsitans",
        "G. tachinoides",
    )
    rows = [f"2021-03-{13 + n},A,{name},5" for n, name in enumerate(names)]
    (tmp_path / "c.csv").write_text("\n".join(["date,trap,species,count", *rows]))
    found = read_catches(tmp_path / "c.csv", CatchReading(species=species))
    assert found.counts.tolist() == [5, 5, 5, 0]


@pytest.mark.parametrize(
    ("headings", "ours"),
    [
        ("Gpd mâles sauvages,Gpd femelles sauvages,Gpd mâles stériles,Relevé no,Total", 2),
        ("Gpd M,Gpd F,Gpd unsexed,Gb,Total", 3),
    ],
)
def test_sterile_males_are_left_out_and_unsexed_flies_kept(tmp_path, headings, ours):
    rows = [(*row[:4], row[4] + 2, 1, sum(row[2:]) + 2) for row in ROWS]
    found = read(tmp_path, f"Date,N° piège,{headings}", rows)
    assert found.counts.tolist() == [sum(row[2 : 2 + ours]) for row in rows]
    assert found.traps[0] == "A"


@pytest.mark.parametrize("counts", [("", ""), ("1", ""), ("", "1")])
def test_occurrences_of_one_visit_are_added_up(tmp_path, counts):
    flies = [(day, trap) for day, trap, males, *_ in ROWS for _ in range(males)]
    rows = [(n, *fly, "PRESENT", *counts, "2022-01-01") for n, fly in enumerate(flies)]
    head = "gbifID,eventDate,locationID,occurrenceStatus,individualCount,organismQuantity"
    found = read(tmp_path, f"{head},lastInterpreted", rows)
    assert found.counts.tolist() == [row[2] for row in ROWS if row[2]]
    assert len(found.doubts) == (counts == ("", ""))


def test_an_effort_of_two_numbers_is_not_its_first(tmp_path):
    with pytest.raises(InputError, match="not a number"):
        read(tmp_path, "Date,Trap,Catch,samplingEffort", [(*ROWS[0][:3], "2 traps x 3 days")])


@pytest.mark.parametrize(
    "headings",
    [
        "Date,Trap,Days,G. pallidipes,,,G. austeni,,\n,,,M,F,Total,M,F,Total",
        ",,,G. pallidipes,,,G. austeni,,\nDate,Trap,Days,M,F,Total,M,F,Total",
    ],
)
def test_species_merged_over_their_sexes(tmp_path, headings):
    rows = [(day, trap, 3, a, b, a + b, c, 1, c + 1) for day, trap, a, b, c in ROWS]
    found = read(tmp_path, headings, rows)
    assert (found.counts.tolist(), set(found.effort), found.traps[0]) == (TSETSE, {3}, "A")
