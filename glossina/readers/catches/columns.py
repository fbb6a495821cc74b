"""The columns of a table of catches."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import numpy as np

from glossina.biology.species import species_in
from glossina.errors import InputError
from glossina.readers.archives import holds_shapes
from glossina.readers.catches.count_headings import CATCH, HOW_MANY, SEXES, count_columns
from glossina.readers.catches.occurrences import prefer_the_filled_count
from glossina.readers.catches.species_columns import headings_of, species_columns
from glossina.readers.catches.totals import with_total_checked
from glossina.readers.catches.visit_dates import OF_THE_FORM, SPAN, settle_dates
from glossina.readers.positions.columns import POSITION_COLUMNS
from glossina.readers.tables.dates import DATE_COLUMNS, DATES, SET
from glossina.readers.tables.headings import (
    NO_COLUMN,
    Column,
    Heading,
    heading_of,
    naming,
    plain_heading,
)
from glossina.readers.tables.sheet import MISSING, Sheet, as_number
from glossina.readers.tables.table import likely_unused, read_table
from glossina.wording.message import Message, as_message, together

OF_DAYS = "day|night|jour|nuit|effort"
_LONGEST_STAND_DAYS = 92  # beyond which a number of days is since some start (assumed)
_DAYS, _OUT = "(days|nights|jours|nuits)", "(de)?(trapping|set|deployed|piegeage|capture|pose)"
_COLUMNS = {
    "date": replace(DATE_COLUMNS["date"], avoid=OF_THE_FORM),
    "catch": CATCH,
    "effort": Column(
        "effort|(ox|trap)(days|nights)|traps|jourspieges?|pieges?jours|pieges",
        f"{HOW_MANY}(traps|pieges|trap(days|nights)|jourspieges?|pieges?jours)"
        "(set|used|deployed|poses)?|traps(set|used|deployed)"
        "|(trap|trapping|sampling)effort|(effort|duration|duree)(in|en)?(hours|heures|hrs|h)|traphours",
        optional=True,
    ),
    "days": Column(
        "",
        f"({HOW_MANY})?{_DAYS}({_OUT})?|{_DAYS}(of)?{_OUT}|trapping{_DAYS}|(duration|duree)(in|en)?{_DAYS}",
        optional=True,
    ),
    "species": Column("species|spp|sp|especes?", "scientificname", optional=True),
    "sex": Column("sexe?"),
    "trap": Column(
        "",
        "(id|code)?(trap|piege|site|station)(id|no|n|number|numero|code|name)?|(n|no|numero)(d[ue])?piege"
        "|org(ani[sz]ation)?unit(name)?|unitedorganisation|locationid",
        optional=True,
        avoid="(id|code)?(site|station|org|unite|location).*",
    ),
}
_OF_ONE_FLY = (
    "^(fly|specimen|tsetse|mouche)(id|no|n|number|code)$|^(id|no|numero)(de|dela)?(fly|mouche)$"
    "|wing|fray|ovar|midgut|probosc|salivar|dissect|hunger"
)


@dataclass(frozen=True)
class CatchReading:
    """How to read a table of catches: the columns that a user has named, and their meaning."""

    column: tuple[Heading, ...] = ()  # added up; or `none`, for a row for each fly
    date_order: str | None = None
    date_column: Heading | None = None
    effort_column: tuple[Heading, ...] = ()  # multiplied together
    species_column: Heading | None = None
    sex_column: Heading | None = None
    trap_column: Heading | None = None
    position: tuple[Heading, ...] = ()  # east, and perhaps north
    position_unit: str = "km"  # or m, or degrees
    sheet: str | None = None  # or a GIS file's layer
    species: str | None = None  # whose rows are kept: its name, or the file's own label


def several(named: Heading | Sequence[Heading] | None) -> tuple[Heading, ...]:
    return (named,) if isinstance(named, str | int) else tuple(named or ())


def count_parts(sheet: Sheet) -> list[str]:
    """There are none where each row is one fly."""
    return [part for part in sheet.columns if part.startswith("catch") or part in SEXES]


def find_table(file: Path, chosen: CatchReading) -> Sheet:
    """Where species have columns of their own, it is as if the user had named those of ours."""
    if chosen.column:
        return _find_table(file, chosen)
    if len(wanted := species_in(chosen.species or "")) != 1:
        return with_total_checked(_find_table(file, chosen), [])
    (species,), refusal = wanted, None
    try:
        sheet = _find_table(file, chosen)
    except InputError as error:
        try:
            sheet, refusal = _read(file, _columns(chosen), chosen, [set()]), error
        except InputError:
            raise error from None
    columns = species_columns([*map(heading_of, (*sheet.labels.values(), *sheet.unused))])
    several_kinds = len({one.species for one in columns}) > 1
    if (own := headings_of(species, columns)) and (several_kinds or refusal):
        return _find_table(file, replace(chosen, column=tuple(own)))
    if several_kinds or (
        columns and refusal and lacks_the_catch(refusal)
    ):  # a total would be of the others
        cause = Message(
            "catches.no_species_column", species=species, known=[one.heading for one in columns][:8]
        )
        raise InputError(cause, file=file)
    if refusal:
        raise refusal
    return with_total_checked(sheet, own)


def _find_table(file: Path, chosen: CatchReading) -> Sheet:
    read = partial(_read, file, _columns(chosen), chosen)
    counts = [{"catch"}, {"females", "males"}, {"females"}]
    if chosen.column == (NO_COLUMN,):
        return _without(read([set()]), "catch", *SEXES)
    try:
        sheet = read(counts)
    except InputError as error:
        if chosen.column or not lacks_the_catch(error):
            raise
        if not _lists_flies(sheet := read([set()])):
            error.mend = together(error.mend, Message("catches.row_for_each_fly", none=NO_COLUMN))
            raise
    if not chosen.column and _numbers_its_rows(sheet) and "sex" in sheet.columns:
        return _without(sheet, "catch")
    return _without(sheet, *SEXES) if "catch" in sheet.columns else sheet


def lacks_the_catch(error: InputError) -> bool:
    """Whether a table was refused for want of that column."""
    cause = as_message(error.cause)
    return cause.code.startswith("tables.no_column") and "catch" in cause.values["roles"]


def _without(sheet: Sheet, *parts: str) -> Sheet:
    sheet.release(*parts)
    return sheet


def _columns(chosen: CatchReading) -> dict[str, Column]:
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
    columns = DATE_COLUMNS | naming(_COLUMNS, given, "--{}-column") | own | POSITION_COLUMNS
    columns |= count_columns(columns["catch"], species_in(chosen.species or ""))
    if chosen.effort_column:
        del columns["days"]
    if not (both := re.fullmatch(r"(.+)\.\.(.+)", str(chosen.date_column))):
        return columns | (SPAN if chosen.date_column is None else {})
    span = {
        part: Column(key="--date-column", named=name)
        for part, name in zip(SPAN, both.groups(), strict=True)
    }
    return columns | {"date": Column(named=NO_COLUMN)} | span


def _read(
    file: Path, columns: dict[str, Column], chosen: CatchReading, counts: list[set[str]]
) -> Sheet:
    needs = {"dates": [*DATES, *({part} for part in SPAN if part in columns)], "catch": counts}
    if holds_shapes(file):
        from glossina.readers.gis.tables import read_layer

        sheet = read_layer(file, columns, needs, chosen.sheet)
    else:
        sheet = read_table(file, columns, needs, sheet=chosen.sheet, values="catch")
    settle_dates(sheet)
    _settle_effort(sheet)
    prefer_the_filled_count(sheet)
    for label, cells in list(sheet.unused.items()):  # these two show themselves by what they hold
        texts = {text.lower() for text in cells if text.lower() not in MISSING - {"m"}}
        species = len(texts) > 1 and all(map(species_in, texts))
        sexes = len(texts) > 1 and all(
            re.fullmatch("[mf]|(fe)?males?|femelles?|mâles?", t) for t in texts
        )
        part = "species" if species else "sex" if sexes else ""
        if part and part not in sheet.columns and columns[part].named is None:
            sheet.adopt(label, part)
    return sheet


def _settle_effort(sheet: Sheet) -> None:
    """A number of days is the effort, or multiplies one of traps, unless the dates give it."""
    traps = not re.search(f"{OF_DAYS}|hour", plain_heading(sheet.headings.get("effort", "")))
    days = [as_number(text) or 0 for text in set(sheet.columns.get("days", ["0"]))]
    if traps and SET not in sheet.columns and not any(one > _LONGEST_STAND_DAYS for one in days):
        sheet.recast("days", "effort 2" if "effort" in sheet.columns else "effort")
    sheet.release("days")
    sheet.lift_unit("effort", re.compile(r"([\d.,]+) ?([^\W\d]\D*?)s?"))


def _lists_flies(sheet: Sheet) -> bool:
    """Whether its columns describe single flies, or none of them could be a count."""
    described = {"sex", "species"} & sheet.columns.keys()
    counts = (
        any(as_number(text) for text in cells[:50] if text) for cells in sheet.unused.values()
    )
    return bool(likely_unused(sheet, _OF_ONE_FLY) or (described and not any(counts)))


def _numbers_its_rows(sheet: Sheet) -> bool:
    """Whether what looked like the catch is a serial number."""
    values = np.array(list(map(as_number, sheet.columns.get("catch", ()))), float)
    values = values[~np.isnan(values)]
    return values.size > 10 and bool((np.diff(np.sort(values)) == 1).all())
