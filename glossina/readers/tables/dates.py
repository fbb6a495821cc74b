"""A table's dates and times of day."""

import re
from datetime import date, timedelta

import numpy as np

from glossina.errors import InputError
from glossina.readers.tables.headings import Column, any_of, plain_heading
from glossina.readers.tables.periods import month_number
from glossina.readers.tables.roles import DAY_OF_YEAR, role_name
from glossina.readers.tables.sheet import Sheet
from glossina.readers.tables.spellings import (
    DAY_FIRST,
    MONTH_FIRST,
    ORDERS,
    YEAR_FIRST,
    parse_day,
    pieces_of,
    split_moment,
    whole_year,
)
from glossina.support.arrays import Floats
from glossina.wording.message import Message

DATE_COLUMNS = {
    "date": Column(r"(event)?dates?(time)?|timestamp|date(et)?(heure|andtime)|yyyymmdd"),
    "year": Column(r"year|yr|yyyy|annee|an", "yy"),
    "month": Column(r"month|mo|mm|mois", "mon|mnth"),
    "day": Column(r"day|dy|dd|jour", "da|dayofmonth"),
    DAY_OF_YEAR: Column(r"doy|dayof(the)?year|julian(day)?|jourdelannee|jourjulien"),
}
DATES = ({"date"}, {"year", "month"}, {"year", DAY_OF_YEAR})  # any of these will do
SET, EMPTIED = "day set", "day emptied"  # the parts of a table that has two dates for each trap
_MORNING, _AFTERNOON = "am|a$|dop|vorm|fm|de", "pm|p$|odp|nachm|em|du"
_BARE_HOUR = re.compile(r"(\d{1,4}) ?(h|Z|UTC|GMT)?")
_ORDER_NAMES = {
    DAY_FIRST: Message("tables.day_first"),
    MONTH_FIRST: Message("tables.month_first"),
    YEAR_FIRST: Message("tables.year_first"),
}
_TIDIER = 3  # times less ground covered, by which one order of dates is plainly the right one


def read_dates(sheet: Sheet, order: str | None, covering: date | None = None) -> list[date]:
    """One date for each row. If no `order` shows, that which gives the date `covering` is taken."""
    if "date" not in sheet.columns:
        return [_from_columns(sheet, row) for row in range(len(sheet.lines))]
    if order not in (None, *ORDERS):
        raise InputError(Message("tables.no_such_order", order=order, orders=ORDERS))
    days = [split_moment(text).day for text in sheet.columns["date"]]
    distinct = list(dict.fromkeys(days))
    order = order or _find_order(sheet, distinct, covering)
    known = {day: found for day in distinct if (found := parse_day(day, order))}
    for row in (row for row, day in enumerate(days) if day not in known):
        text, label = sheet.columns["date"][row][:60], sheet.labels["date"]
        if not text:
            raise sheet.refusal(row, Message("tables.no_date", column=label))
        raise sheet.refusal(row, Message("tables.not_a_date", text=text, column=label))
    steps = np.diff(sorted(day.toordinal() for day in known.values()))
    # Jan-22 is a month, unless the next row shows that 22 was a day.
    if re.fullmatch(r"\D+\d\d", days[0]) and (steps.size == 0 or np.median(steps) > 300):
        raise sheet.refusal(0, Message("tables.no_year", text=days[0]))
    return [known[day] for day in days]


def _find_order(sheet: Sheet, days: list[str], covering: date | None) -> str:
    short = [p for p in map(pieces_of, days) if len(p) == 3 and len(p[0]) <= 2 and p[0].isdecimal()]
    pairs = [(int(first), int(second)) for first, second, _ in short if second.isdecimal()]
    day_first, month_first = (sum(pair[n] > 12 for pair in pairs) for n in range(2))
    orders = [DAY_FIRST if day_first >= month_first else MONTH_FIRST]
    if day_first == month_first == 0 and any(first != second for first, second in pairs):
        orders.append(MONTH_FIRST)
    if len(short) == len(days) and all(len(first) == len(last) == 2 for first, _, last in short):
        orders = _against_year_first(days, orders, covering)
    if len(orders) > 1:
        cause = Message(
            "tables.unclear_order",
            text=days[0],
            orders=any_of(_ORDER_NAMES[order] for order in orders),
            key="date_order",
            first=orders[0],
            last=orders[-1],
        )
        error = InputError(cause, file=sheet.file, place=sheet.labels["date"])
        raise error._offering("date_order", orders)
    return orders[0]


def _against_year_first(days: list[str], orders: list[str], covering: date | None) -> list[str]:
    """In the wrong order, a series jumps by years."""
    read = {order: [parse_day(day, order) for day in days] for order in (*orders, YEAR_FIRST)}
    whole = {o: [day.toordinal() for day in read[o] if day] for o in read if all(read[o])}
    if YEAR_FIRST not in whole or whole[YEAR_FIRST] == whole.get(orders[0]):
        return orders
    paths = {order: np.abs(np.diff(found)).sum() for order, found in whole.items()}
    steady = [order for order, found in whole.items() if paths[order] == np.ptp(found)]
    short = [order for order in whole if paths[order] <= _TIDIER * min(paths.values())]
    likely = [order for order in short if order in steady] or short
    if len(likely) > 1 and covering:
        likely = [o for o in likely if covering.toordinal() in whole[o]] or likely
    return orders if YEAR_FIRST not in likely else likely


def read_times(sheet: Sheet) -> Floats:
    """The hour of each row, from its date or a column of times; 0 where there is none."""
    cells = sheet.columns.get("time") or sheet.columns.get("date", [])
    hours, unknown = np.zeros(len(sheet.lines)), dict[str, int]()
    for row, text in enumerate(cells):
        hour, after = (moment := split_moment(text)).hour, plain_heading(moment.after)
        if hour is None and "time" in sheet.columns and text:
            hour = _bare_hour(text, cells)
        half = re.match(f"({_MORNING})|({_AFTERNOON})", after) if after else None
        if hour is not None and half:
            hour = hour % 12 + 12 * bool(half[2])
        elif after.isalpha():
            unknown.setdefault(moment.after, row)
        hours[row] = hour or 0
        if hours[row] > 24:
            raise sheet.refusal(row, Message("tables.no_time", text=text[:60]))
    if len(unknown) > 1 and hours.max() < 13:
        first, second, *_ = unknown
        cause = Message("tables.unknown_halves", first=first, second=second)
        raise sheet.refusal(unknown[second], cause)
    return hours


def _bare_hour(text: str, column: list[str]) -> float:
    """As in 14, or 1430 where others have three digits or four."""
    if not (found := _BARE_HOUR.fullmatch(text)):
        return np.inf
    number, military = int(found[1]), any(re.match(r"\d{3}", other) for other in column[:200])
    return number // 100 + number % 100 / 60 if military else number


def _from_columns(sheet: Sheet, row: int) -> date:
    """A month with no day stands for its first."""
    cells = {name: sheet.columns[name][row] for name in DATE_COLUMNS if name in sheet.columns}
    try:
        plain = {name: text.removesuffix(".0") for name, text in cells.items()}
        year = whole_year(plain.pop("year").zfill(2))
        whole = {name: month_number(text) or int(text) for name, text in plain.items()}
        if DAY_OF_YEAR in whole and not {"month", "day"} <= set(whole):
            found = date(year, 1, 1) + timedelta(whole[DAY_OF_YEAR] - 1)
            if found.year != year:
                raise ValueError(found)
            return found
        return date(year, whole["month"], whole.get("day", 1))
    except (ValueError, OverflowError):
        given = [
            Message("tables.part_of_date", name=role_name(part), text=text[:20])
            for part, text in cells.items()
        ]
        raise sheet.refusal(row, Message("tables.parts_not_a_date", parts=given)) from None
