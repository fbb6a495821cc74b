"""The columns of a table of catches."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from glossina.arrays import Floats
from glossina.biology.species import SPECIES
from glossina.errors import InputError
from glossina.readers.points import POSITION_COLUMNS
from glossina.readers.tables.dates import DATE_COLUMNS, DATES
from glossina.readers.tables.headings import Column, Heading, naming
from glossina.readers.tables.sheet import Sheet
from glossina.readers.tables.table import likely_unused, read_table

UNPLACED = "The traps' positions were not used, so each catch stands for the whole map."
_HOW_MANY = "(no|num|number|n|nb|nbr|nombre|total)(of|de)?"
_FLIES = "(flies|fly|tsetse|tsetseflies|glossines?|glossina|mouches|catch(es)?|captures?|count)"
_COLUMNS = {
    "date": DATE_COLUMNS["date"],
    "catch": Column(
        "total|catch(es)?|count|flies|tsetse|captures?|mouches",
        f"({_HOW_MANY})?{_FLIES}{_FLIES}?(caught|total|capturees)?|n|number|nombre|caught",
        key="--column",
    ),
    "effort": Column(
        "effort|(ox|trap)(days|nights)|traps|jourspieges?|pieges?jours|pieges",
        f"{_HOW_MANY}(traps|pieges|trap(days|nights))(set|used|deployed|poses)?|traps(set|used|deployed)"
        "|(trap|trapping|sampling)effort",
        optional=True,
    ),
    "species": Column("species|spp|sp|especes?"),
    "sex": Column("sexe?"),
    "trap": Column(
        "",
        "(trap|piege|site|station)(id|no|n|number|numero|code|name)?|(no|numero)d[ue]piege",
        optional=True,
    ),
}
_SEXES = {"females": Column("", "females?|femelles?|f"), "males": Column("", "males?|m")}
_POSITION_LIKE = (
    r"^((lon|long|lat|longitude|latitude)[xy]?|.*dist(ance)?|easting|northing|[xy]coord.*)$"
)
_EFFORT_LIKE = "effort|days|nights|jours|hours|duration|duree|traps|pieges"
_PER_UNIT = {"km": 1.0, "m": 0.001, "degrees": 1.0}


@dataclass(frozen=True)
class Choices:
    """The columns that a user has named, and how to read them."""

    column: Heading | None = None
    date_order: str | None = None
    date_column: Heading | None = None
    effort_column: tuple[Heading, ...] = ()  # multiplied together
    species_column: Heading | None = None
    sex_column: Heading | None = None
    trap_column: Heading | None = None
    position: tuple[Heading, ...] = ()  # east, and perhaps north
    position_unit: str = "km"  # or m, or degrees
    sheet: str | None = None
    species: str | None = None  # keep the rows that name it


def find_table(file: Path, chosen: Choices) -> Sheet:
    given = {part: getattr(chosen, f"{part}_column", None) for part in _COLUMNS}
    given |= {"catch": chosen.column, "effort": next(iter(chosen.effort_column), None)}
    more = {f"effort {n}": name for n, name in enumerate(chosen.effort_column[1:], 2)}
    own = {part: Column(key="--effort-column", named=name) for part, name in more.items()}
    own |= {
        part: Column(key="--position", named=name)
        for part, name in zip(("east", "north"), chosen.position, strict=False)
    }
    usual = {part: replace(one, loose="") for part, one in POSITION_COLUMNS.items()}
    columns = DATE_COLUMNS | naming(_COLUMNS, given, "--{}-column") | own | usual | _SEXES
    needs = {"dates": DATES, "catch": [{"catch"}, {"females", "males"}, {"females"}]}
    sheet = read_table(file, columns, needs, sheet=chosen.sheet, monthly="catch")
    for label, cells in list(sheet.unused.items()):  # these two show themselves by what they hold
        texts = {text.lower() for text in cells if text}
        species = len(texts) > 1 and all(set(words_of(text)) & SPECIES.keys() for text in texts)
        sexes = len(texts) > 1 and all(
            re.fullmatch("[mf]|(fe)?males?|femelles?|mâles?", t) for t in texts
        )
        part = "species" if species else "sex" if sexes else ""
        if part and part not in sheet.columns and given[part] is None:
            sheet.labels[part], sheet.columns[part] = label, sheet.unused.pop(label)
    for part in _SEXES.keys() & sheet.columns.keys() if "catch" in sheet.columns else ():
        sheet.unused[sheet.labels.pop(part)] = sheet.columns.pop(part)
    return sheet


def words_of(text: str) -> list[str]:
    return re.findall(r"[a-z]+", text.lower())


def counts_and_effort(sheet: Sheet, doubts: list[str]) -> tuple[Floats, Floats]:
    counts = [sheet.counts(part) for part in ("catch", *_SEXES) if part in sheet.columns]
    efforts = [sheet.counts(part) for part in sheet.columns if part.startswith("effort")]
    if left := likely_unused(sheet, _EFFORT_LIKE):
        doubts.append(
            f"The effort does not include {', '.join(left[:5])}. If it should, name each of its "
            "columns with --effort-column, and they are multiplied."
        )
    return np.sum(counts, axis=0), np.prod([np.ones(len(sheet.lines)), *efforts], axis=0)


def positions_of(
    sheet: Sheet, chosen: Choices, counts: Floats, doubts: list[str]
) -> tuple[Floats | None, bool]:
    """In km or in degrees, and which."""
    unit = chosen.position_unit
    if unit not in _PER_UNIT or (unit == "degrees" and len(chosen.position) == 1):
        mend = "Give km or m; or degrees, with a longitude and a latitude."
        raise InputError(f"positions cannot be in '{unit}'", mend, place="position-unit")
    named = [(("east", "north")[: len(chosen.position)], unit)] if chosen.position else []
    for axes, unit in (*named, (("x_km", "y_km"), "km"), (("longitude", "latitude"), "degrees")):
        if set(axes) <= set(sheet.columns):
            given = np.column_stack([sheet.numbers(axis) for axis in axes]) * _PER_UNIT[unit]
            for row in np.flatnonzero(np.isnan(given).any(axis=1) & ~np.isnan(counts)):
                raise sheet.refusal(
                    row, "the trap has no position", "Fill it in, or remove the row."
                )
            return np.pad(
                given, ((0, 0), (0, 2 - len(axes))), constant_values=np.nan
            ), unit == "degrees"
    if likely := likely_unused(sheet, _POSITION_LIKE):
        doubts.append(f"{UNPLACED} Name them with --position: {', '.join(likely)}.")
    return None, False
