"""One date or time of day, in the ways that people and loggers write it."""

import re
from datetime import UTC, date, datetime, timedelta
from typing import NamedTuple

from glossina.readers.tables.periods import month_number, period_of

ORDERS = DAY_FIRST, MONTH_FIRST, YEAR_FIRST = ("day-first", "month-first", "year-first")
_ISO = re.compile(r"\d{4}-\d\d-\d\d")
_CLOCK = re.compile(
    r"(?:^|[T ,_]|(?<=\d{4}):)(\d{1,2})[:h](\d\d)(?::(\d\d)[.,\d]*)? ?([^;\t|]*)$", re.I
)
_COMPACT = re.compile(r"((?:19|20)\d{6})[T :]?(\d\d)(\d\d)?(\d\d)?Z?")
_SERIAL = re.compile(r"(\d{5})([.,]\d+)?")
_UNIX = re.compile(r"(1?\d{9})(\d{3})?")
_LONGEST = 60  # characters
_SLASHED = re.compile(r"\d\d?/\d\d?/\d{4}")  # so common that it is looked for first
_PIECE, _EIGHT_DIGITS = re.compile(r"\d+|[^\W\d_]+"), re.compile(r"\d{8}")
_EXCEL_EPOCH = date(1899, 12, 30)
_ISO_INTERVAL = re.compile(r"(\d{4}-\d\d-\d\d)(?:[T ][^/]*)?/(?:P(\d+)D|([-\d]*)(?:[T ].*|:.*)?)")
_INTERVAL = re.compile(r"(?:du |from )?(.+?)(?: (?:to|au|à|-) | ?(?:–|—|\.\.) ?)(.+)", re.I)
_TIGHT_INTERVAL = re.compile(r"([^-]+)-([^-]+)")


class Moment(NamedTuple):
    day: str  # as written
    hour: float | None = None  # as the clock shows it
    after: str = ""  # what follows the clock: a half of the day, or a zone


def split_moment(text: str) -> Moment:
    text = text[:_LONGEST].replace("\u202f", " ").replace("\xa0", " ")
    if _SLASHED.fullmatch(text) or (len(text) == 10 and _ISO.fullmatch(text)):
        return Moment(text)
    if compact := _COMPACT.fullmatch(text):
        return Moment(compact[1], int(compact[2]) + int(compact[3] or 0) / 60)
    if clock := _CLOCK.search(text):
        hour = int(clock[1]) + int(clock[2]) / 60 + int(clock[3] or 0) / 3600
        return Moment(text[: clock.start()].strip(" ,"), hour, clock[4].strip())
    if serial := _SERIAL.fullmatch(text):
        return Moment(serial[1], 24 * float(serial[2].replace(",", ".")) if serial[2] else None)
    if unix := _UNIX.fullmatch(text):
        moment = datetime.fromtimestamp(int(unix[1]), UTC)
        return Moment(moment.date().isoformat(), int(unix[1]) % 86400 / 3600)
    return Moment(text.strip(" ,"))


def pieces_of(day: str) -> list[str]:
    return day.split("/") if _SLASHED.fullmatch(day) else _PIECE.findall(day)


def names_no_day(day: str) -> bool:
    """As in `Jan 2022`, `2019-01` or `2021Q1`."""
    return len(pieces_of(day)) == 2 or bool(period_of(day))


def ends_of(text: str) -> tuple[str, str] | None:
    """The two days of an interval, each written in full: 2021-02-20/24, or 20-24/02/2021."""
    if len(text) < 11 or len(text) > 2 * _LONGEST or period_of(text):
        return None
    if iso := _ISO_INTERVAL.fullmatch(text):
        first, days, last = iso.groups()
        if days and len(days) < 4 and (day := parse_day(first, YEAR_FIRST)):
            return first, str(day + timedelta(int(days)))
        last = "" if days or ":" in text[iso.end(3) :][:1] else last
        return first, first[: max(10 - len(last), 0)] + last
    if not (found := _INTERVAL.fullmatch(text) or _TIGHT_INTERVAL.fullmatch(text)):
        return None
    first, last = (split_moment(one).day for one in found.groups())
    own, others = pieces_of(first), pieces_of(last)
    if len(others) != 3 or not own or not _is_a_day(last):
        return None
    if len(own) < 3 and len(others[0]) < 4:
        first = " ".join(own + others[len(own) :])
    return (first, last) if _is_a_day(first) else None


def parse_day(day: str, order: str) -> date | None:
    """A month or another period stands for its first day."""
    try:
        return _parse(day, order)
    except (ValueError, OverflowError):
        return None


def _parse(day: str, order: str) -> date:
    if _ISO.fullmatch(day) or _EIGHT_DIGITS.fullmatch(day):
        return date.fromisoformat(day)
    if _SERIAL.fullmatch(day):
        return _EXCEL_EPOCH + timedelta(int(day))
    if period := period_of(day):
        return period.first
    pieces = pieces_of(day)
    numbers = [piece for piece in pieces if piece.isdecimal()]
    if len(pieces) == 2:
        month, year = pieces[::-1] if len(pieces[0]) == 4 and pieces[0].isdecimal() else pieces
        named = month_number(month)
        if not named and (len(year) != 4 or re.fullmatch(r"\d{4}[.,]\d+|\d+,\d+", day)):
            raise ValueError(day)
        return date(whole_year(year), named or int(month), 1)
    if len(numbers) == 2:
        (named,) = {number for piece in pieces if (number := month_number(piece))}
        first = len(numbers[0]) == 4 or (order == YEAR_FIRST and len(numbers[1]) < 4)
        year, which = numbers if first else numbers[::-1]
        return date(whole_year(year), named, int(which))
    first_part, second, third = numbers
    if len(first_part) == 4 or order == YEAR_FIRST:
        return date(whole_year(first_part), int(second), int(third))
    which, month = (first_part, second) if order == DAY_FIRST else (second, first_part)
    return date(whole_year(third), int(month), int(which))


def whole_year(text: str) -> int:
    """A record is of the past."""
    if len(text) not in (2, 4):
        raise ValueError(text)
    now = date.today().year
    return int(text) if len(text) == 4 else now - (now - int(text)) % 100


def looks_like_a_date(text: str, *, hinted: bool) -> bool:
    """A bare number counts only under a heading that is `hinted` to hold one."""
    if re.search("[;\t|]", text) or (
        not hinted and re.fullmatch(r"-?(?!(19|20)\d{6}$)\d*[.,]?\d*", text)
    ):
        return False
    return _is_a_day(split_moment(text).day) or bool(ends_of(text))


def _is_a_day(day: str) -> bool:
    days = (parse_day(day, order) for order in ORDERS)
    return any(found and 1800 < found.year < 2300 for found in days)
