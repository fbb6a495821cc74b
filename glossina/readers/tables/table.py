"""One reader for every table: it finds the separator or sheet, the headings and the columns."""

import re
from collections.abc import Mapping, Sequence
from functools import reduce
from itertools import chain, islice, product
from pathlib import Path

from glossina.errors import InputError, suggest
from glossina.readers.tables.headings import (
    NO_COLUMN,
    Columns,
    Heading,
    all_of,
    heading_of,
    plain_heading,
    shown,
)
from glossina.readers.tables.layout import (
    SAMPLE_ROWS,
    TITLE_ROWS,
    Layout,
    first_cell,
    is_total,
    layouts,
    month_columns,
)
from glossina.readers.tables.reshaping import in_turn, joined, reshaped
from glossina.readers.tables.roles import role_name
from glossina.readers.tables.rows import Row, Table, readings
from glossina.readers.tables.sheet import Sheet, column_as
from glossina.wording.message import Message, together

# For each thing that a table must give, the sets of parts of which any one gives it.
Needs = Mapping[str, Sequence[set[str]]]
_GROUPING = ("date", "year", "month", "species", "sex", "trap")  # parts that a subtotal replaces


def each_of(*parts: str) -> Needs:
    return {part: [{part}] for part in parts}


def read_table(
    file: Path,
    columns: Columns,
    needs: Needs,
    *,
    sheet: str | None = None,
    values: str = "",
    rows: list[Row] | None = None,
) -> Sheet:
    """With `values` named, it may have a column for each time, or a row for each measure.

    `rows` are the file's, if it is no table itself.
    """
    named = [part for part, one in columns.items() if one.named not in (None, NO_COLUMN)]
    needs, seen, unreadable = {**each_of(*named), **needs}, list[Layout](), list[InputError]()
    tables, plain, shaped = list[Table](), list[Table](), list[Table]()
    for name, rest in [(None, iter(rows))] if rows else readings(file):
        try:
            tables.append(table := Table(name, list(islice(rest, TITLE_ROWS + SAMPLE_ROWS)), rest))
            if sheet in (None, name):
                other, only = (values and reshaped(table, columns, values)) or (table, False)
                plain.append(other if only else table)
                shaped.append(other)
        except InputError as error:  # perhaps only under the wrong separator
            unreadable.append(error)
    if not (unreadable or any(one.head for one in tables)):
        raise InputError(Message("tables.empty"), file=file)
    sheets = list(dict.fromkeys(one.name for one in tables if one.name))
    if sheet is not None and sheet not in sheets:
        cause = Message("tables.no_sheet", sheet=sheet)
        raise InputError(cause, suggest(sheet, sheets), file)._offering("sheet", sheets)
    as_one = joined(tables, columns) if values and sheet is None else None
    ways = [[as_one] if as_one else [], shaped * (shaped != plain)]
    # A user names the columns that the file itself shows.
    for way, usual in product([plain, *ways] if named else [*ways, plain], (True, False)):
        fitting = dict[str | None, tuple[Table, Layout]]()
        for table in (one for one in way if one.name not in fitting):
            top = table.head[: TITLE_ROWS + SAMPLE_ROWS]
            if layout := _best_layout(top, columns, needs, seen, usual):
                fitting[table.name] = table, layout
        if values and len(fitting) > 1 and (one_by_one := in_turn(list(fitting.values()))):
            return _gather(file, *one_by_one, columns)
        if len(fitting) > 1:
            first, second, *_ = names = list(map(str, fitting))
            cause = Message("tables.two_sheets", first=first, second=second)
            raise InputError(cause, file=file)._offering("sheet", names)
        for table, layout in fitting.values():
            return _gather(file, table, layout, columns)
    best = max(
        seen,
        key=lambda one: (
            -len(_lacking(one, needs)),
            len(one.found),
            len(one.headings) * bool(one.found),
        ),
        default=None,
    )
    if unreadable and not (best and best.found):
        raise unreadable[0]
    raise _refusal(file, best, columns, needs)


def _best_layout(
    top: list[Row], columns: Columns, needs: Needs, seen: list[Layout], usual: bool
) -> Layout | None:
    """By the `usual` headings alone, or else by all means. Every one tried is added to `seen`."""
    ways = [(False, False)] if usual else [(False, True), (True, True)]
    tried = [one for a, b in ways for one in layouts(top, columns, loosely=a, by_cells=b)]
    seen += tried
    fitting: dict[int, Layout] = {}
    for layout in (one for one in tried if not _lacking(one, needs)):
        fitting.setdefault(layout.line, layout)
    # A title, the headings and a row of units may all stand over the same data.
    first = min((one.first for one in fitting.values()), default=0)
    over = (one for one in fitting.values() if one.first == first)
    return max(over, key=lambda one: (len(one.found), bool(one.cells), one.line), default=None)


def _lacking(layout: Layout, needs: Needs) -> list[str]:
    return [need for need, ways in needs.items() if not any(w <= layout.found.keys() for w in ways)]


def _refusal(file: Path, best: Layout | None, columns: Columns, needs: Needs) -> InputError:
    """What was found, what is missing, and how to name it."""
    best = best or Layout(0, [], [], {}, 0)
    roles, missing, mends = _lacking(best, needs), [], []
    if "year" not in best.found and (month_columns(best.cells) or "month" in best.found):
        mends.append(Message("tables.months_need_years"))
    for need in roles:
        ways = [sorted(way - best.found.keys()) for way in needs[need]]
        if named := [columns[part].named for part in ways[0] if columns[part].named]:
            missing.append(Message("tables.no_column_named", role=need, heading=named[0]))
        else:
            missing.append(Message("tables.no_column_for", role=need, name=role_name(need)))
        mends.append(_how_to_name(ways, columns))
    if any(best.headings):
        listed = [
            Message("tables.listed_heading", column=number, heading=text[:30])
            for number, text in enumerate(best.headings[:25], 1)
        ]
        mends.append(Message("tables.give_heading", columns=listed))
    found = [column_as(shown(best.headings, at[0]), part) for part, at in best.found.items()]
    cause = Message(
        "tables.no_column_among" if found else "tables.no_column",
        roles=roles,
        found=all_of(found) if found else None,
        missing=all_of(dict.fromkeys(missing)),
    )
    place = Message("general.line", line=best.line) if best.line else ""
    error = InputError(cause, together(*dict.fromkeys(mends)), file, place)
    wanted = [part for need in roles[:1] for part in sorted(needs[need][0] - best.found.keys())]
    free = set(range(len(best.headings))) - {places[0] for places in best.found.values()}
    if len(wanted) == 1 and free:
        error._offering(columns[wanted[0]].key, (_known_as(best.headings, n) for n in sorted(free)))
    return error


def _known_as(headings: list[str], index: int) -> Heading:
    heading = headings[index]
    return (
        heading if headings.count(heading) == 1 and heading[:1].strip("0123456789") else index + 1
    )


def _how_to_name(ways: list[list[str]], columns: Columns) -> Message:
    """Each of the `ways` is the parts that would do together."""
    keyed = [
        all_of(Message("general.key", key=columns[part].key) for part in way)
        for way in ways
        if all(columns[part].key for part in way)
    ]
    if not keyed:
        return Message("tables.head_it", headings=all_of(ways[0]))
    keys = reduce(lambda one, other: Message("tables.other_keys", first=one, second=other), keyed)
    return Message("tables.name_it", keys=keys)


def _choose(file: Path, layout: Layout, columns: Columns) -> dict[str, int]:
    chosen = {}
    for part, places in layout.found.items():
        column, plain = columns[part], [plain_heading(layout.headings[n]) for n in places]
        best = [
            n for n, text in zip(places, plain, strict=True) if not re.fullmatch(column.avoid, text)
        ]
        if len(places) == 1 or (column.avoid and len(best) == 1):
            chosen[part] = places[0] if len(places) == 1 else best[0]
        elif not (
            column.optional and column.named is None and not re.fullmatch(column.usual, plain[0])
        ):
            one, other = (shown(layout.headings, index) for index in places[:2])
            raise InputError(
                Message(
                    "tables.two_columns", first=one, second=other, role=part, name=role_name(part)
                ),
                Message("tables.choose_column", key=column.key, column=places[0] + 1)
                if column.key
                else Message("tables.rename_one"),
                file,
                Message("general.line", line=layout.line),
            )._offering(column.key, (_known_as(layout.headings, index) for index in places))
    return chosen


def _gather(file: Path, table: Table, layout: Layout, columns: Columns) -> Sheet:
    chosen, headings, rows, totals = _choose(file, layout, columns), layout.headings, [], []
    grouping, width = [chosen[part] for part in _GROUPING if part in chosen], len(headings)
    for line, cells in chain(table.head[layout.first :], table.rest):
        if any(cells[width:]):
            cause = Message("tables.long_row", cells=len(cells), headings=width)
            raise InputError(cause, file=file, place=Message("general.line", line=line))
        if cells != layout.cells:
            cells += [""] * (width - len(cells))
            if is_total(first_cell(cells)) or any(is_total(cells[n]) for n in grouping):
                totals.append(line)
            else:
                rows.append((line, cells))
    if not rows:
        raise InputError(Message("tables.no_rows"), file=file)
    others = (n for n in range(width) if n not in chosen.values())
    return Sheet(
        file,
        {part: headings[index] for part, index in chosen.items()},
        {part: shown(headings, index) for part, index in chosen.items()},
        {part: [cells[index] for _, cells in rows] for part, index in chosen.items()},
        [line for line, _ in rows],
        {shown(headings, index): [cells[index] for _, cells in rows] for index in others},
        tuple(totals),
        [shown(headings, index) for index in range(width)],
        name=table.name or "",
        titles=[
            " ".join(cells) for line, cells in table.head[: layout.first] if line < layout.line
        ],
    )


def likely_unused(sheet: Sheet, pattern: str) -> list[str]:
    """The labels of columns that were left, and whose plain headings hold this."""
    return [label for label in sheet.unused if re.search(pattern, plain_heading(heading_of(label)))]
