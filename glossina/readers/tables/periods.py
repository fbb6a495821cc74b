"""A week, a month, a quarter or a half-year, as DHIS2 and reports name them."""

import re
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from glossina.readers.tables.headings import plain_heading

_MONTHS = "jan,feb|fev,mar,apr|avr,may|mai,jun|juin,jul|juil,aug|aou,sep,oct,nov,dec"
_YEAR, _MONTH = r"(?P<year>(?:19|20)\d\d)", r"(?:0[1-9]|1[0-2])"
_KIND = r"(?P<kind>w|wk|week|sem|semaine|q|quarter|t|trimestre|s|m)\W?(?P<number>\d\d?)"
_NUMBERED = [
    re.compile(pattern, re.I)
    for pattern in (
        rf"{_YEAR}(?P<number>{_MONTH})(?P<kind>b?)(?:\.0)?",
        rf"{_YEAR}\W?{_KIND}",
        rf"{_KIND}\W+{_YEAR}",
    )
]
_MONTHS_IN = {"": 1, "m": 1, "b": 2, "q": 3, "quarter": 3, "t": 3, "trimestre": 3, "s": 6}
_DATED_WEEK = re.compile(r"[ws][a-z]* ?\d\d? (\d{4}-\d\d-\d\d) - \d{4}-\d\d-\d\d", re.I)
_NAMED_MONTHS = re.compile(rf"([^\W\d]+)\.? ?(?:[-–]| to | à ) ?([^\W\d]+)\.? {_YEAR}")
_ISO_MONTHS = re.compile(rf"(\d{{4}})-({_MONTH})/(\d{{4}})-({_MONTH})")


class Period(NamedTuple):
    first: date
    days: int


@lru_cache(maxsize=1024)
def month_number(name: str) -> int | None:
    """1 to 12 for a month's name in English or French, whole or cut short."""
    plain = plain_heading(name)
    return next((n for n, one in enumerate(_MONTHS.split(","), 1) if re.match(one, plain)), None)


def period_of(text: str) -> Period | None:
    try:
        return _period(text)
    except (ValueError, TypeError):  # such as a fifth quarter
        return None


def _period(text: str) -> Period | None:
    for found in filter(None, (pattern.fullmatch(text) for pattern in _NUMBERED)):
        year, kind, number = int(found["year"]), found["kind"].lower(), int(found["number"])
        # DHIS2's S1 is a half-year, but S01 is a week in French.
        if kind not in _MONTHS_IN or (kind == "s" and found["number"] not in ("1", "2")):
            return Period(date.fromisocalendar(year, number, 1), 7)
        return _months(year, (number - 1) * _MONTHS_IN[kind] + 1, _MONTHS_IN[kind])
    if week := _DATED_WEEK.fullmatch(text):
        return Period(date.fromisoformat(week[1]), 7)
    if named := _NAMED_MONTHS.fullmatch(text):
        first, last = (month_number(name) or 0 for name in named.groups()[:2])
        return _months(int(named["year"]) - (first > last), first, (last - first) % 12 + 1)
    if ends := _ISO_MONTHS.fullmatch(text):
        year, first, last_year, last = map(int, ends.groups())
        return _months(year, first, 12 * (last_year - year) + last - first + 1)
    return None


def _months(year: int, month: int, count: int) -> Period | None:
    first, (years, after) = date(year, month, 1), divmod(month - 1 + count, 12)
    return Period(first, (date(year + years, after + 1, 1) - first).days) if count > 0 else None
