"""The columns of a table of catches."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import numpy as np

from glossina.biology.species import species_in
from glossina.errors import InputError
from glossina.readers.catches.species import initials_of
from glossina.readers.catches.species_columns import headings_of, species_columns
from glossina.readers.positions.columns import POSITION_COLUMNS
from glossina.readers.tables.dates import DATE_COLUMNS, DATES, EMPTIED, SET, read_dates
from glossina.readers.tables.headings import (
    NO_COLUMN,
    Column,
    Heading,
    heading_of,
    naming,
    plain_heading,
)
from glossina.readers.tables.roles import DAY_OF_YEAR
from glossina.readers.tables.sheet import MISSING, Sheet, as_number
from glossina.readers.tables.spellings import (
    ORDERS,
    looks_like_a_date,
    names_a_month,
    parse_day,
    split_moment,
)
from glossina.readers.tables.table import likely_unused, read_table
from glossina.wording.message import Message, as_message, together

SEXES = {"females": "females?|femelles?", "males": "males?"}
_LAYERS = ".geojson", ".json", ".gpkg", ".shp", ".kml", ".kmz", ".gpx", ".zip"
_HOW_MANY = "(no|num|number|n|nb|nbr|nombre|total)(of|de)?"
_FLIES = "(flies|fly|tsetse|tsetseflies|glossines?|glossina|mouches|catch(es)?|captures?|count)"
_OF_THE_FORM = "start|end|today|submissiontime|submissiondate|timestamp"  # KoBo's and ODK's own


def _dated(doing: str, alone: str) -> Column:
    day = "(dates?|datetime|day|jour)(of|de|du|d)?"
    return Column("", f"{day}(trap)?({doing})|(trap)?({doing})({day}|on)|{alone}", optional=True)


_COLUMNS = {
    "date": replace(DATE_COLUMNS["date"], avoid=_OF_THE_FORM),
    "catch": Column(
        "total|catch(es)?|count|flies|tsetse|captures?|mouches",
        f"({_HOW_MANY})?{_FLIES}{_FLIES}?(caught|total|capturees)?|n|number|nombre|caught"
        "|individualcount",
        key="--column",
    ),
    "effort": Column(
        "effort|(ox|trap)(days|nights)|traps|jourspieges?|pieges?jours|pieges",
        f"{_HOW_MANY}(traps|pieges|trap(days|nights))(set|used|deployed|poses)?|traps(set|used|deployed)"
        "|(trap|trapping|sampling)effort|effort(in)?(hours|hrs|h)|traphours",
        optional=True,
    ),
    "species": Column("species|spp|sp|especes?"),
    "sex": Column("sexe?"),
    "trap": Column(
        "",
        "(trap|piege|site|station)(id|no|n|number|numero|code|name)?|(no|numero)d[ue]piege",
        optional=True,
        avoid="(site|station).*",
    ),
}
_SPAN = {
    SET: _dated("set(up|ting)?|deploy(ed|ment)|placed|install[a-z]*|pose|start|debut|from", "set"),
    EMPTIED: _dated(
        "collect(ed|ion|e)?|empt(ied|ying)|harvest(ed)?|check(ed)?|remov(ed|al)|retriev(ed|al)"
        "|releve|recolte|retrait|end|fin|to",
        "collected|emptied",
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
    if chosen.column or len(wanted := species_in(chosen.species or "")) != 1:
        return _find_table(file, chosen)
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
    return sheet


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
    for part in parts:
        sheet.release(part)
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
    columns |= _of_our_species(columns["catch"], species_in(chosen.species or ""))
    if not (both := re.fullmatch(r"(.+)\.\.(.+)", str(chosen.date_column))):
        return columns | (_SPAN if chosen.date_column is None else {})
    span = {
        part: Column(key="--date-column", named=name)
        for part, name in zip(_SPAN, both.groups(), strict=True)
    }
    return columns | {"date": Column(named=NO_COLUMN)} | span


def _read(
    file: Path, columns: dict[str, Column], chosen: CatchReading, counts: list[set[str]]
) -> Sheet:
    needs = {"dates": [*DATES, *({part} for part in _SPAN if part in columns)], "catch": counts}
    if file.suffix.lower() in _LAYERS:
        from glossina.readers.gis.tables import read_layer

        sheet = read_layer(file, columns, needs, chosen.sheet)
    else:
        sheet = read_table(file, columns, needs, sheet=chosen.sheet, monthly="catch")
    _settle_dates(sheet)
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


def _settle_dates(sheet: Sheet) -> None:
    """Leave it both ends of each visit, or else the one date that says most."""
    for part in _SPAN.keys() & sheet.columns.keys():
        if not holds_dates(sheet.columns[part]):
            sheet.release(part)
    ends = [part for part in _SPAN if part in sheet.columns]
    if len(ends) == 1 and "date" in sheet.columns:  # a plain date is then the other end
        _recast(sheet, "date", EMPTIED if ends == [SET] else SET)
    elif len(ends) == 1:
        _recast(sheet, ends[0], "date")
    elif not ends and not {"date", "day", DAY_OF_YEAR} & sheet.columns.keys():
        for label in (label for label in unused_dates(sheet) if not _of_the_form(label)):
            if days := _within_their_months(sheet, sheet.unused[label]):
                sheet.unused[label] = days
                sheet.adopt(label, "date")
                break
    if SET in sheet.columns:
        sheet.release("date")
    if {"date", SET} & sheet.columns.keys():
        _without(sheet, *DATE_COLUMNS.keys() - {"date"})
    elif not any(way <= sheet.columns.keys() for way in DATES):
        raise InputError(Message("catches.no_dates"), file=sheet.file)


def _within_their_months(sheet: Sheet, cells: list[str]) -> list[str] | None:
    """As ISO dates, in whichever order of day and month agrees with the columns of those."""
    if not {"year", "month"} <= sheet.columns.keys():
        return None
    months = read_dates(sheet, None)
    for order in ORDERS:
        days = [parse_day(split_moment(text).day, order) for text in cells]
        if [day and day.replace(day=1) for day in days] == months:
            return list(map(str, days))
    return None


def _of_the_form(label: str) -> bool:
    return bool(re.fullmatch(_OF_THE_FORM, plain_heading(heading_of(label))))


def _recast(sheet: Sheet, part: str, other: str) -> None:
    label = sheet.labels[part]
    sheet.release(part)
    sheet.adopt(label, other)


def holds_dates(cells: list[str], *, hinted: bool = True) -> bool:
    texts = [text for text in cells[:50] if text.lower() not in MISSING]
    return sum(looks_like_a_date(text, hinted=hinted) for text in texts) > len(texts) / 2


def unused_dates(sheet: Sheet) -> list[str]:
    """The labels of columns of whole dates."""
    return [
        label
        for label, cells in sheet.unused.items()
        if holds_dates(cells, hinted="date" in plain_heading(heading_of(label)))
        and not names_a_month(split_moment(max(cells)).day)
    ]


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


def _of_our_species(catch: Column, species: set[str]) -> dict[str, Column]:
    """The columns of counts, whose headings may name the species."""
    names = [f"(g|glossina)?[a-z]?{name}" for name in species]
    names += [code for name in species for code in initials_of(name)]
    ours = f"({_HOW_MANY})?({'|'.join([_FLIES, *names])})?"
    return {
        "catch": replace(catch, loose="|".join([catch.loose, *names])),
        **{
            part: Column("", f"({'|'.join(names)})?{sex[0]}|{ours}({sex}){ours}")
            for part, sex in SEXES.items()
        },
    }
