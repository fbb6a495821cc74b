"""The columns of a table of catches."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from glossina.arrays import Floats
from glossina.biology.species import species_in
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
        f"({_HOW_MANY})?{_FLIES}{_FLIES}?(caught|total|capturees)?|n|number|nombre|caught"
        "|individualcount",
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
_SEXES = {"females": "females?|femelles?", "males": "males?"}
_CATCH_LIKE = "unknownsex|sexunknown|unsexed|indet|teneral|^unknown$"
_POSITION_LIKE = (
    r"^((lon|long|lat|longitude|latitude)[xy]?|.*dist(ance)?|easting|northing|[xy]coord.*)$"
)
_EFFORT_LIKE = "effort|days|nights|jours|hours|duration|duree|traps|pieges"
_PER_UNIT = {"km": 1.0, "m": 0.001, "degrees": 1.0}


@dataclass(frozen=True)
class CatchReading:
    """How to read a table of catches: the columns that a user has named, and their meaning."""

    column: tuple[Heading, ...] = ()  # added up
    date_order: str | None = None
    date_column: Heading | None = None
    effort_column: tuple[Heading, ...] = ()  # multiplied together
    species_column: Heading | None = None
    sex_column: Heading | None = None
    trap_column: Heading | None = None
    position: tuple[Heading, ...] = ()  # east, and perhaps north
    position_unit: str = "km"  # or m, or degrees
    sheet: str | None = None
    species: str | None = None  # whose rows are kept: its name, or the file's own label


def find_table(file: Path, chosen: CatchReading) -> Sheet:
    given = {part: getattr(chosen, f"{part}_column", None) for part in _COLUMNS}
    own: dict[str, Column] = {}
    for part, key, names in (
        ("catch", "--column", chosen.column),
        ("effort", "--effort-column", chosen.effort_column),
    ):
        given[part] = next(iter(names), None)
        own |= {f"{part} {n}": Column(key=key, named=one) for n, one in enumerate(names[1:], 2)}
    own |= {
        part: Column(key="--position", named=name)
        for part, name in zip(("east", "north"), chosen.position, strict=False)
    }
    usual = {part: replace(one, loose="") for part, one in POSITION_COLUMNS.items()}
    columns = DATE_COLUMNS | naming(_COLUMNS, given, "--{}-column") | own | usual
    columns |= _of_our_species(columns["catch"], species_in(chosen.species or ""))
    needs = {"dates": DATES, "catch": [{"catch"}, {"females", "males"}, {"females"}]}
    sheet = read_table(file, columns, needs, sheet=chosen.sheet, monthly="catch")
    for label, cells in list(sheet.unused.items()):  # these two show themselves by what they hold
        texts = {text.lower() for text in cells if text}
        species = len(texts) > 1 and all(map(species_in, texts))
        sexes = len(texts) > 1 and all(
            re.fullmatch("[mf]|(fe)?males?|femelles?|mâles?", t) for t in texts
        )
        part = "species" if species else "sex" if sexes else ""
        if part and part not in sheet.columns and given[part] is None:
            sheet.labels[part], sheet.columns[part] = label, sheet.unused.pop(label)
    for part in _SEXES.keys() & sheet.columns.keys() if "catch" in sheet.columns else ():
        sheet.unused[sheet.labels.pop(part)] = sheet.columns.pop(part)
    return sheet


def _of_our_species(catch: Column, species: set[str]) -> dict[str, Column]:
    """The columns of counts, whose headings may name the species."""
    names = [f"(g|glossina)?[a-z]?{name}" for name in species]
    ours = f"({_HOW_MANY})?({'|'.join([_FLIES, *names])})?"
    return {
        "catch": replace(catch, loose="|".join([catch.loose, *names])),
        **{part: Column("", f"{sex[0]}|{ours}({sex}){ours}") for part, sex in _SEXES.items()},
    }


def counts_and_effort(
    sheet: Sheet, chosen: CatchReading, doubts: list[str]
) -> tuple[Floats, Floats]:
    parts = [part for part in sheet.columns if part.startswith("catch") or part in _SEXES]
    counts = [sheet.counts(part) for part in parts]
    if "catch" in parts:  # which may be a total over several species
        ours = species_in(chosen.species or "")
        others = [label for label in sheet.unused if ours & species_in(label)]
    else:
        others = likely_unused(sheet, _CATCH_LIKE)
    if others and not chosen.column:
        doubts.append(
            f"The catch is {' plus '.join(sheet.labels[part] for part in parts)}, and "
            f"{', '.join(others[:5])} was not used. To choose, name each column with --column, "
            "and they are added up."
        )
    efforts = [sheet.counts(part) for part in sheet.columns if part.startswith("effort")]
    if left := likely_unused(sheet, _EFFORT_LIKE):
        doubts.append(
            f"The effort does not include {', '.join(left[:5])}. If it should, name each of its "
            "columns with --effort-column, and they are multiplied."
        )
    return np.sum(counts, axis=0), np.prod([np.ones(len(sheet.lines)), *efforts], axis=0)


def positions_of(
    sheet: Sheet, chosen: CatchReading, counts: Floats, doubts: list[str]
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
