"""A table's dates, in the ways that people write them."""

import re
from datetime import date, timedelta

import numpy as np

from glossina.arrays import Floats
from glossina.errors import InputError
from glossina.readers.tables.table import Sheet, plain_heading

DATE_HEADINGS = {
    "date": r"dates?(time)?|timestamp|date(et)?(heure|andtime)|yyyymmdd",
    "year": r"year|yr|yyyy|annee|an",
    "month": r"month|mo|mm|mois",
    "day": r"day|dy|dd|jour",
    "day of the year": r"doy|dayof(the)?year|julian(day)?|jourdelannee|jourjulien",
}
TIME_HEADINGS = {"time": r"time|heure|hours?"}
_MONTHS = "jan feb|fev mar apr|avr may|mai jun|juin jul|juil aug|aou sep oct nov dec"
_CLOCK_TIME = re.compile(
    r"(?:^|[T ,])(\d{1,2})[:h](\d\d)(?::(\d\d))?[.\d]* ?([ap]m)?.*$", re.IGNORECASE
)
_SERIAL = re.compile(r"(\d{5})([.,]\d+)?")
_LONGEST = 60  # characters
_EXCEL_EPOCH = date(1899, 12, 30)


def has_dates(found: set[str]) -> bool:
    return "date" in found or ("year" in found and bool(found & {"month", "day of the year"}))


def read_dates(sheet: Sheet, order: str | None) -> list[date]:
    """One date for each row. `order` is 'day-first', 'month-first', or None to find out."""
    if "date" not in sheet.columns:
        return [_from_columns(sheet, row) for row in range(len(sheet.lines))]
    if order not in (None, "day-first", "month-first"):
        raise InputError(f"'{order}' is no order of dates", "Give day-first or month-first.")
    texts = [_CLOCK_TIME.sub("", text[:_LONGEST]).strip(" ,") for text in sheet.columns["date"]]
    parts = [re.findall(r"\d+|[^\W\d_]+", text) for text in texts]
    order = order or _find_order(sheet, parts)
    dates = []
    for row, (text, pieces) in enumerate(zip(texts, parts, strict=True)):
        try:
            dates.append(_parse(text, pieces, order == "day-first"))
        except (ValueError, OverflowError):
            raise sheet.refusal(
                row,
                f"'{sheet.columns['date'][row]}' is not a date",
                "Write it as 2001-06-30.",
            ) from None
    return dates


def read_times(sheet: Sheet) -> Floats:
    """The hour of each row, from its date or a column of times; 0 where there is none."""
    hours = np.zeros(len(sheet.lines))
    for row, text in enumerate(sheet.columns.get("time") or sheet.columns.get("date", ())):
        if clock := _CLOCK_TIME.search(text[:_LONGEST]):
            hour = (
                int(clock[1]) % 12 + 12 * (clock[4].lower() == "pm") if clock[4] else int(clock[1])
            )
            hours[row] = hour + int(clock[2]) / 60 + int(clock[3] or 0) / 3600
        elif (serial := _SERIAL.fullmatch(text)) and serial[2]:
            hours[row] = 24 * float(serial[2].replace(",", "."))
        elif "time" in sheet.columns and text:
            hours[row] = int(text) if re.fullmatch(r"\d\d?", text) else np.inf
        if hours[row] > 24:
            raise sheet.refusal(
                row, f"'{text[:_LONGEST]}' holds no time of day", "Write it as 14:30."
            )
    return hours


def _from_columns(sheet: Sheet, row: int) -> date:
    """A month with no day stands for its first."""
    cells = {name: sheet.columns[name][row] for name in DATE_HEADINGS if name in sheet.columns}
    try:
        whole = {
            name: month_number(text) or int(text.removesuffix(".0")) for name, text in cells.items()
        }
        if whole["year"] < 1000:
            raise ValueError(whole["year"])
        if "day of the year" in whole and not {"month", "day"} <= set(whole):
            found = date(whole["year"], 1, 1) + timedelta(whole["day of the year"] - 1)
            if found.year != whole["year"]:
                raise ValueError(found)
            return found
        return date(whole["year"], whole["month"], whole.get("day", 1))
    except (ValueError, OverflowError):
        given = ", ".join(f"{name} '{text}'" for name, text in cells.items())
        raise sheet.refusal(
            row, f"{given} is not a date", "Correct it, and give all four digits of the year."
        ) from None


def _find_order(sheet: Sheet, parts: list[list[str]]) -> str:
    pairs = [
        (int(pieces[0]), int(pieces[1]))
        for pieces in parts
        if len(pieces) == 3 and all(piece.isdecimal() and len(piece) <= 2 for piece in pieces[:2])
    ]
    day_first = sum(first > 12 for first, _ in pairs)
    month_first = sum(second > 12 for _, second in pairs)
    if day_first == month_first == 0 and any(first != second for first, second in pairs):
        raise InputError(
            "the dates could be day first or month first",
            'Set date_order = "day-first" or "month-first" beside the file, or give --date-order.',
            sheet.file,
            f"column '{sheet.headings['date']}'",
        )
    return "day-first" if day_first >= month_first else "month-first"


def _parse(text: str, pieces: list[str], day_first: bool) -> date:
    if re.fullmatch(r"\d{8}", text):
        return date.fromisoformat(text)
    if _SERIAL.fullmatch(text):
        return _EXCEL_EPOCH + timedelta(int(pieces[0]))
    numbers = [piece for piece in pieces if piece.isdecimal()]
    if len(numbers) == 2:
        (month,) = {number for piece in pieces if (number := month_number(piece))}
        year, day = numbers if len(numbers[0]) == 4 else numbers[::-1]
    elif len(numbers) == 3 and len(numbers[0]) == 4:
        year, month, day = numbers[0], int(numbers[1]), numbers[2]
    else:
        first, second, year = numbers
        day, month = (first, int(second)) if day_first else (second, int(first))
    if len(year) == 2:  # a record is of the past
        now = date.today().year
        year = str(now - (now - int(year)) % 100)
    if len(year) != 4:
        raise ValueError(year)
    return date(int(year), month, int(day))


def month_number(name: str) -> int | None:
    """1 to 12 for a month's name in English or French, whole or cut short."""
    for number, pattern in enumerate(_MONTHS.split(), 1):
        if re.match(pattern, plain_heading(name)):
            return number
    return None
