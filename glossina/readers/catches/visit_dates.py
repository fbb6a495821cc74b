"""Which columns of a table of catches say when each trap stood."""

import re

from glossina.errors import InputError
from glossina.readers.tables.dates import DATE_COLUMNS, DATES, EMPTIED, SET, read_dates
from glossina.readers.tables.headings import Column, heading_of, plain_heading
from glossina.readers.tables.roles import DAY_OF_YEAR
from glossina.readers.tables.sheet import MISSING, Sheet
from glossina.readers.tables.spellings import (
    ORDERS,
    ends_of,
    looks_like_a_date,
    names_no_day,
    parse_day,
    split_moment,
)
from glossina.wording.message import Message

# The times that KoBo, ODK, Epicollect5, DHIS2 and GBIF add to what was entered.
OF_THE_FORM = (
    "start|end|today|submission(time|date)|timestamp|(created|uploaded)at|last(updated|interpreted)"
)


def _dated(doing: str, alone: str) -> Column:
    day = "(dates?|datetime|day|jour)(of|de|du|d)?"
    return Column("", f"{day}(trap)?({doing})|(trap)?({doing})({day}|on)|{alone}", optional=True)


SPAN = {
    SET: _dated("set(up|ting)?|deploy(ed|ment)|placed|install[a-z]*|pose|start|debut|from", "set"),
    EMPTIED: _dated(
        "collect(ed|ion|e)?|empt(ied|ying)|harvest(ed)?|check(ed)?|remov(ed|al)|retriev(ed|al)"
        "|releve|recolte|retrait|end|fin|to",
        "collected|emptied",
    ),
}


def settle_dates(sheet: Sheet) -> None:
    """Leave it both ends of each visit, or else the one date that says most."""
    for part in SPAN.keys() & sheet.columns.keys():
        if not holds_dates(sheet.columns[part]):
            sheet.release(part)
    ends = [part for part in SPAN if part in sheet.columns]
    if len(ends) == 1 and "date" in sheet.columns:  # a plain date is then the other end
        sheet.recast("date", EMPTIED if ends == [SET] else SET)
    elif len(ends) == 1:
        sheet.recast(ends[0], "date")
    elif not ends and not {"date", "day", DAY_OF_YEAR} & sheet.columns.keys():
        for label in (label for label in unused_dates(sheet) if not _of_the_form(label)):
            if days := _within_their_months(sheet, sheet.unused[label]):
                sheet.unused[label] = days
                sheet.adopt(label, "date")
                break
    if SET in sheet.columns:
        sheet.release("date")
    _split_intervals(sheet)
    if {"date", SET} & sheet.columns.keys():
        sheet.release(*DATE_COLUMNS.keys() - {"date"})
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
    return bool(re.fullmatch(OF_THE_FORM, plain_heading(heading_of(label))))


def _split_intervals(sheet: Sheet) -> None:
    """A date that stands alone among intervals is both ends of its own."""
    cells = sheet.columns.get("date", [])
    if any((ends := {text: ends_of(text) for text in set(cells)}).values()):
        for end, part in enumerate(SPAN):
            sheet.headings[part], sheet.labels[part] = sheet.headings["date"], sheet.labels["date"]
            sheet.columns[part] = [(ends[text] or (text, text))[end] for text in cells]
        del sheet.headings["date"], sheet.labels["date"], sheet.columns["date"]


def holds_dates(cells: list[str], *, hinted: bool = True) -> bool:
    texts = [text for text in cells[:50] if text.lower() not in MISSING]
    return sum(looks_like_a_date(text, hinted=hinted) for text in texts) > len(texts) / 2


def unused_dates(sheet: Sheet) -> list[str]:
    """The labels of columns of whole dates."""
    return [
        label
        for label, cells in sheet.unused.items()
        if holds_dates(cells, hinted="date" in plain_heading(heading_of(label)))
        and not names_no_day(split_moment(max(cells)).day)
    ]
