"""Where a table's headings, units and data lie among a file's first rows."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from glossina.readers.tables.dates import DATES, EMPTIED, SET
from glossina.readers.tables.headings import Columns, Found, match, plain_heading
from glossina.readers.tables.periods import month_number
from glossina.readers.tables.rows import MOST_COLUMNS, Row
from glossina.readers.tables.sheet import MISSING, as_number
from glossina.readers.tables.spellings import (
    DAY_FIRST,
    looks_like_a_date,
    names_no_day,
    parse_day,
    split_moment,
)

TITLE_ROWS, SAMPLE_ROWS = 100, 30
_TOTAL = re.compile(r"(grand|sub|sous)?(totals?|totaux)(general)?|sum|somme|mean|average|moyenne")
_UNIT = re.compile(r"\W*(%|(deg\w*\W*)?[CFK]|percent)\W*", re.IGNORECASE)
_DATE_HINT = re.compile(
    r"(?!.*(zone|offset)).*(date|time|day|jour|datum|fecha|period|month|mois).*|dt|ts|pe|"
)


@dataclass(frozen=True)
class Layout:
    line: int
    cells: list[str]  # the row of headings as written; empty if there is none
    headings: list[str]  # with any units beneath, and any group above
    found: Found
    first: int  # the place of the first row of data


def is_total(cell: str) -> bool:
    return cell[:1].isalpha() and bool(_TOTAL.fullmatch(plain_heading(cell)))


def first_cell(cells: list[str]) -> str:
    return next(filter(None, cells), "")


def layouts(top: list[Row], columns: Columns, *, loosely: bool, by_cells: bool) -> Iterator[Layout]:
    """Each row that might be the headings, with the parts that its columns could play.

    `by_cells` finds dates by what a column holds.
    """
    placed = any(str(column.named).isdecimal() for column in columns.values())
    numeric = [any(map(is_datum, cells[:MOST_COLUMNS])) for _, cells in top]
    for index, (line, written) in enumerate(top[:TITLE_ROWS]):
        cells, first = written[:MOST_COLUMNS], index + 1
        above = top[index - 1][1] if index else []
        if len(above) == len(cells) and any(map(_UNIT.fullmatch, cells)) and not numeric[index - 1]:
            continue  # it is the units of the row above
        headings = _under_groups(cells, above)
        found = match(cells, columns, loosely=loosely)
        if headings != cells:
            grouped = match(headings, columns, loosely=True)
            better = _clashes(found) or any(columns[k].named for k in grouped.keys() - found.keys())
            found = grouped if len(grouped) >= len(found) and better else found
            headings = headings if found is grouped else cells
        below = top[first][1] if first < len(top) and not numeric[first] else []
        if (parted := _over_parts(cells, below)) and not numeric[index]:
            headings, first = parted, first + 1
            found = match(headings, columns, loosely=True)
        if placed and any(is_datum(cells[places[0]]) for places in found.values()):
            cells, headings, first = [], [""] * len(cells), index
            found = match(headings, columns, loosely=False)
        elif not found and not (loosely and any(numeric[first : first + 1])):
            continue
        while cells and first < min(index + 3, len(top) - 1) and _is_units(top[first][1], columns):
            units = top[first][1] + [""] * len(headings)
            if first == index + 1:
                headings = list(map(_with_unit, headings, units))
            first += 1
        if placed and not any(numeric[first : first + 1]):
            continue
        if first < len(top) and _badly_split(cells, top[first][1], found):
            continue
        if "date" in columns and by_cells:
            found = _with_dates(found, cells or headings, top[first : first + SAMPLE_ROWS], columns)
        if _dates_fit(found, top[first : first + SAMPLE_ROWS], strictly=placed):
            yield Layout(line, cells, headings, found, first)


def _with_unit(heading: str, unit: str) -> str:
    said = re.split(r"[\W_]", heading)[-1] == unit or unit.strip("-") == ""
    return heading if said else f"{heading} {unit}".strip()


def _badly_split(headings: list[str], row: list[str], found: Found) -> bool:
    """Whether another separator is left between wanted numbers, or in rows of unequal length."""
    wanted = (cell for places in found.values() for cell in row[places[0] : places[0] + 1])
    if any(re.search(r"\d[;\t|]\S", cell) for cell in wanted):
        return True
    left = set("".join(cell for cell in row if as_number(cell) is None)) & set("".join(headings))
    return len(row) != len(headings) and bool(left & set(",;\t|"))


def _dates_fit(found: Found, rows: list[Row], *, strictly: bool) -> bool:
    """A heading may vouch for bad dates, which are then refused by line, but a position cannot."""
    cells = [(row[n : n + 1] or [""])[0] for _, row in rows for n in found.get("date", ())[:1]]
    wrong = [cell for cell in cells if not (is_total(cell) or looks_like_a_date(cell, hinted=True))]
    if cells and cells[0] in wrong:  # other cells stuck to it show a wrong separator
        return not (strictly or re.search(r"[,;\t|]", cells[0]))
    return not strictly or not any(cell in wrong for cell in cells[:4])


def _clashes(found: Found) -> bool:
    return any(len(places) > 1 for places in found.values())


def is_datum(cell: str) -> bool:
    if cell.lower() in MISSING or not re.search(r"\d", cell):
        return False
    return as_number(cell) is not None or looks_like_a_date(cell, hinted=False)


def _under_groups(cells: list[str], above: list[str]) -> list[str]:
    """Equal headings take after them the merged heading that stands over each."""
    headings, group = list(cells), ""
    for index, heading in enumerate(cells if len(set(cells)) < len(cells) else ()):
        group = (above[index] if index < len(above) else "") or group
        if heading and cells.count(heading) > 1 and sum(map(bool, above)) > 1:
            headings[index] = f"{heading} {group}".strip()
    return headings


def _over_parts(cells: list[str], below: list[str]) -> list[str]:
    """Merged headings, each with the parts that repeat beneath them, as species over sexes."""
    parts = [one for one in below if one]
    if len(cells) != len(below) or len(set(parts)) == len(parts):
        return []
    groups = [first_cell(cells[n::-1]) if part else cells[n] for n, part in enumerate(below)]
    headings = [f"{group} {part}".strip() for group, part in zip(groups, below, strict=True)]
    return headings if groups != cells and len(set(headings)) == len(headings) else []


def _is_units(cells: list[str], columns: Columns) -> bool:
    if all(cell.lower() in MISSING or cell.strip("()[]") == "km" for cell in cells):
        return True
    if "date" in columns:
        return not any(re.match(r"\W*\d", cell) or is_datum(cell) for cell in cells)
    return not re.search(r"\d", "".join(cells)) and any(map(_UNIT.fullmatch, cells[1:]))


def _with_dates(found: Found, cells: list[str], sample: list[Row], columns: Columns) -> Found:
    """Where the headings show no dates, the cells may."""
    named = columns["date"].named is not None
    if named or any(way <= found.keys() for way in (*DATES, {SET}, {EMPTIED})):
        return found
    rows = [row for _, row in sample if not is_total(first_cell(row))]
    parts = {places[0]: part for part, places in found.items()}
    dated: dict[int, list[str]] = {}
    for index, heading in enumerate(cells):
        texts = [row[index] if index < len(row) else "" for row in rows]
        hinted = bool(_DATE_HINT.fullmatch(plain_heading(heading)))
        if texts and not re.search("[;\t|]", heading) and not is_datum(heading):
            dates = looks_like_a_date(first_cell(texts), hinted=hinted) and [
                text for text in texts if looks_like_a_date(text, hinted=hinted)
            ]
            if dates and len(dates) >= 0.8 * len(texts):
                dated[index] = [split_moment(text).day for text in texts]
    days = {
        index: texts for index, texts in dated.items() if not names_no_day(first_cell(texts))
    } or dated
    # Of columns that agree on the days, one with the time of day is the better.
    ranked = sorted(days, key=lambda index: (split_moment(rows[0][index]).hour is not None, -index))
    same = {tuple(parse_day(one, DAY_FIRST) or one for one in days[n]): n for n in ranked}
    places = sorted(same.values())
    return {part: found[part] for index, part in parts.items() if index not in dated} | (
        {"date": places} if places else {}
    )


def month_columns(cells: list[str]) -> dict[int, int]:
    """Each one's month, if there is one for each of the twelve."""
    words = ((n, cell) for n, cell in enumerate(cells[:40]) if cell.rstrip(".").isalpha())
    months = {n: month for n, cell in words if (month := month_number(cell))}
    return months if sorted(months.values()) == list(range(1, 13)) else {}
