"""Tables that spread times over columns, or measures over rows or sheets, as plain ones."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import Self, cast

from glossina.readers.tables.dates import DATE_COLUMNS, EMPTIED, SET
from glossina.readers.tables.headings import Columns, match, plain_heading, without_lookalikes
from glossina.readers.tables.layout import (
    TITLE_ROWS,
    Layout,
    first_cell,
    is_datum,
    is_total,
    month_columns,
)
from glossina.readers.tables.periods import period_of
from glossina.readers.tables.rows import MOST_COLUMNS, Row, Table
from glossina.readers.tables.sheet import as_number, is_missing
from glossina.readers.tables.spellings import looks_like_a_date

_MEASURE = "element|elem|variable|param|parameter|parametre|measure|measurement|mesure|type|sensor"
MEASURE = re.compile(
    f"({_MEASURE}|datatype|data|dataelement|donnees?|dx|indicator|indicateur|egel)"
    "(name|abbreviation|(?P<coded>u?id|code|description))?"
)
_QUALIFIER = re.compile("units?|unites?|cat(egory)?optioncombo(name)?|catoptcombo")
_VALUE = re.compile("(obs|data)?value|valeur|val|reading")
_OF_ONE_VALUE = re.compile(
    ".*(flag|qual|qc|attrib|comment|updated|created|storedby|followup|source).*|id|obstime"
    "|numerator|denominator|factor|multiplier|divisor"
)
_DAY = re.compile(r"(|d|day|j|jour|v|val|value|valeur)(\d\d?)")
_YEAR = re.compile(r"(19|20)\d\d")
_NOT_MEASURES = {*DATE_COLUMNS, "time", "unit", "value", "trap", SET, EMPTIED}
_MOST_MEASURES = 100
_Entry = tuple[int, tuple[str, ...], str, str]  # a line, a time and place, a measure, and its value


@dataclass(frozen=True)
class _Values:
    """A table, one value at a time."""

    line: int
    keys: list[str]  # the headings of the times and places
    entries: list[_Entry]
    spread: bool  # over columns, so that the table cannot be read as it stands

    @property
    def measures(self) -> list[str]:
        return list(dict.fromkeys(measure for _, _, measure, _ in self.entries))

    def with_only(self, keys: list[str]) -> Self:
        places = [[*map(plain_heading, self.keys)].index(plain_heading(one)) for one in keys]
        entries = [(n, tuple(key[p] for p in places), *rest) for n, key, *rest in self.entries]
        return replace(self, keys=keys, entries=cast(list[_Entry], entries))


def reshaped(table: Table, columns: Columns, name: str) -> tuple[Table, bool] | None:
    """And whether only this can be read. Values that have no other heading get the `name`."""
    if not (found := _values_in(table, columns, name)):
        return None
    rows = _plain([found])
    return (Table(table.name, rows, iter(())), found.spread) if rows else None


def joined(tables: Sequence[Table], columns: Columns) -> Table | None:
    """Those sheets that each hold another measure, at the same times and places."""
    by_part = defaultdict[str, list[_Values]](list)
    for table in tables if len({one.name for one in tables}) > 1 else ():
        found = _values_in(table, columns, "") or _one_measure(table, columns)
        if found and len(found.measures) == 1 and (part := _part_of(found.measures[0], columns)):
            by_part[part].append(found)
    each = list(chain(*by_part.values()))
    if not len(each) == len(by_part) > 1:
        return None
    shared = set.intersection(*(set(map(plain_heading, one.keys)) for one in each)) - {""}
    keys = [one for one in each[0].keys if plain_heading(one) in shared]
    rows = _plain([one.with_only(keys) for one in each])
    return Table(None, rows, iter(())) if rows else None


def in_turn(sheets: Sequence[tuple[Table, Layout]]) -> tuple[Table, Layout] | None:
    """Sheets that are named for years or months, and have the same columns, as one."""
    (first, layout), *others = sheets
    for table, own in sheets:
        name = table.name or ""
        if own.headings != layout.headings or not (_is_a_time(name) or _YEAR.fullmatch(name)):
            return None
    rest = chain.from_iterable(table.whole()[own.first :] for table, own in others)
    return Table(None, first.whole(), rest), layout


def _part_of(heading: str, columns: Columns) -> str:
    free = {part: replace(one, named=None) for part, one in columns.items()}
    return next((one for one in match([heading], free, loosely=True).keys() - _NOT_MEASURES), "")


def _named_round(table: Table, index: int, columns: Columns) -> str:
    """The sheet's name or a title, if it names a measure."""
    titles = (first_cell(cells) for _, cells in table.head[:index])
    texts = map(without_lookalikes, (table.name or "", *titles))
    return next((one for one in texts if _part_of(one, columns)), "")


def _values_in(table: Table, columns: Columns, name: str) -> _Values | None:
    for index, (_, written) in enumerate(table.head[:TITLE_ROWS]):
        cells, below = written[:MOST_COLUMNS], table.head[index + 1 : index + 2]
        if len(cells) < 3 or not below:
            continue
        plain = [plain_heading(one.removesuffix(".0")) for one in cells]
        unit, times = _times_among(cells, plain, below[0][1])
        if times and unit == "month" and not _has(plain, "day"):
            return _by_month(table, index, times, name)
        value = next((n for n, one in enumerate(plain) if _VALUE.fullmatch(one)), None)
        if times:
            name = _named_round(table, index, columns) or ("value" if unit != "date" else name)
            return _gathered(table, index, times, [unit], name)
        if value is not None and any(map(MEASURE.fullmatch, plain)):
            return _gathered(table, index, {value: ""}, [], "")
    return None


def _one_measure(table: Table, columns: Columns) -> _Values | None:
    """A sheet with one column of values, which its name or else its heading explains."""
    for index, (_, cells) in enumerate(table.head[:TITLE_ROWS]):
        found = match(cells[:MOST_COLUMNS], columns, loosely=True)
        own = [n for part in found.keys() - (_NOT_MEASURES - {"value"}) for n in found[part]]
        if len(own) == 1 and found.keys() & DATE_COLUMNS.keys():
            heading, outer = cells[own[0]], _named_round(table, index, columns)
            general = _part_of(heading, columns) in ("", "temperature") and outer
            return _gathered(table, index, {own[0]: ""}, [], outer if general else heading)
    return None


def _has(plain: list[str], part: str) -> bool:
    return any(re.fullmatch(DATE_COLUMNS[part].usual, one) for one in plain)


def _times_among(
    cells: list[str], plain: list[str], below: list[str]
) -> tuple[str, dict[int, str]]:
    """The part of a date that heads columns of values, and the text of each."""
    if _has(plain, "year") and (months := month_columns(cells)):
        return "month", {n: str(month) for n, month in months.items()}
    days = {n: day[2] for n, one in enumerate(plain) if (day := _DAY.fullmatch(one))}
    if _has(plain, "month") and sorted(map(int, days.values())) == list(range(1, 32)):
        return "day", days
    last = [(n, cell) for n, cell in enumerate(cells) if cell and not is_total(cell)][-3:]
    if len({cell for _, cell in last}) == 3 and all(_is_a_time(cell) for _, cell in last):
        dates = {n: cell for n, cell in enumerate(cells) if _is_a_time(cell)}
        if min(dates) and all(as_number(one) is not None for one in below[min(dates) :]):
            return "date", dates
    return "", {}


def _is_a_time(cell: str) -> bool:
    return bool(period_of(cell)) or looks_like_a_date(cell, hinted=False)


def _body(table: Table, index: int) -> Iterator[Row]:
    headings = table.head[index][1]
    for line, cells in table.whole()[index + 1 :]:
        if cells != headings and not is_total(first_cell(cells)):
            yield line, cells + [""] * (len(headings) - len(cells))


def _gathered(
    table: Table, index: int, times: dict[int, str], units: list[str], name: str
) -> _Values:
    line, cells = table.head[index]
    beside = cells[: min(times)] if units else cells
    plain = {n: plain_heading(cell) for n, cell in enumerate(beside) if n not in times}
    kinds = {n: kind for n, one in plain.items() if (kind := MEASURE.fullmatch(one))}
    labels = sorted(kinds, key=lambda n: bool(kinds[n]["coded"]))[:1]
    labels += [n for n, one in plain.items() if _QUALIFIER.fullmatch(one)]
    keys = [
        n for n in plain if n not in {*kinds, *labels} and not _OF_ONE_VALUE.fullmatch(plain[n])
    ]
    entries, spellings = [], dict[str, str]()
    for number, row in _body(table, index):
        if kinds and not row[labels[0]] and not any(map(is_datum, row)):
            continue  # units, or a footnote
        words = [name] * (not kinds) + [row[n] for n in labels if row[n] != "default"]
        measure, key = " ".join(words).strip() or name, tuple(row[n] for n in keys)
        measure = spellings.setdefault(measure.casefold().rstrip("."), measure)
        for n, time in times.items():
            # A month has no 31st. But under a date, a blank may be an empty trap, so it is named.
            if units in ([], ["date"]) or not is_missing(row[n]):
                entries.append((number, key + (time,) * len(units), measure, row[n]))
    return _Values(line, [*(cells[n] for n in keys), *units], entries, bool(units))


def _by_month(table: Table, index: int, months: dict[int, str], name: str) -> _Values:
    """Each label that its rows bear is a measure, such as a site or a species."""
    line, cells = table.head[index]
    year = next(n for n, cell in enumerate(cells) if _has([plain_heading(cell)], "year"))
    entries = list[_Entry]()
    for number, row in _body(table, index):
        label = " ".join(cell for cell in row[: min(months)] if not is_datum(cell)).strip()
        entries += [(number, (row[year], one), label or name, row[n]) for n, one in months.items()]
    return _Values(line, ["year", "month"], entries, True)


def _plain(each: list[_Values]) -> list[Row] | None:
    """A row for each time and place. A value that is given again begins another."""
    measures = {one: n for n, one in enumerate(one for own in each for one in own.measures)}
    if not 0 < len(measures) <= _MOST_MEASURES:
        return None
    rows, latest = list[Row](), dict[tuple[tuple[str, ...], int], list[str]]()
    repeats = defaultdict[tuple[tuple[str, ...], str], int](int)
    for line, key, measure, value in chain.from_iterable(own.entries for own in each):
        place = key, repeats[key, measure]
        repeats[key, measure] += 1
        if place not in latest:
            latest[place] = [*key, *[""] * len(measures)]
            rows.append((line, latest[place]))
        latest[place][len(key) + measures[measure]] = value
    return [(each[0].line, [*each[0].keys, *measures]), *rows]
