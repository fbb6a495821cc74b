"""Which column is which. A heading is a hint, and a user's own choice overrules it."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache, reduce
from typing import Any

from glossina.wording.message import Message

Heading = str | int  # as written, or a position counted from 1
Named = Mapping[Any, Heading | None]  # by part
Found = dict[str, list[int]]  # the columns that could play each part
NO_COLUMN = "none"
_LONGEST = 200
_AN_EXTREME = re.compile(
    r"(\d ?(?!min))?([cf]?t|temp[a-z]*|tmp|tas|rh|hr|u|daily)?(min|max|low|high)"
    r"(i|im[a-z]+|est)?(t|temp.*|rh)?",
    re.I,
)
_QUESTION_NUMBER = re.compile(r"[Qq]?\d\d?(_|[.)] ?)(?=[^\W\d_]{2})")
_OF_A_LOCATION = re.compile(r"^(lat|long|accuracy|UTM_[A-Za-z]+)_\d+_.*")  # in Epicollect5
_EPICOLLECT_WIDTH, _OFTEN_CUT = 20, "_tsetse_flies_caught"  # it cuts longer headings, mid-word


@dataclass(frozen=True)
class Column:
    """One part that a column can play. The patterns are for plain headings."""

    usual: str = ""
    loose: str = ""  # if the usual headings do not make a table
    optional: bool = False  # then `loose` is tried whenever no heading is usual
    avoid: str = ""  # where another would do
    key: str = ""  # by which a user names it
    named: Heading | None = None


Columns = Mapping[str, Column]


def naming(columns: Columns, given: Named | None, key: str) -> dict[str, Column]:
    """With what a user has named. `key` is a template, such as `{}_column`."""
    return {
        part: replace(column, key=column.key or key.format(part), named=(given or {}).get(part))
        for part, column in columns.items()
    }


def spelt_out(heading: str) -> str:
    """With words for the signs of the sexes, and without the number of a form's question."""
    text = _OF_A_LOCATION.sub(r"\1", heading[:_LONGEST])
    if numbered := _QUESTION_NUMBER.match(text):
        stem, _, last = text.rpartition("_")
        cut = len(text) == _EPICOLLECT_WIDTH and last != "f" and f"_{last}" in _OFTEN_CUT
        text = (stem if cut else text)[numbered.end() :]
    return text.replace("♂", " male").replace("♀", " female")


@lru_cache(maxsize=4096)
def plain_heading(heading: str) -> str:
    """Lower-case letters and digits only, without accents or a logger's serial number and zone."""
    extras = r"\(?\b(LGR|SEN|S/N)\b.*|#\d{4,}.*|(?<=.),? *\(?(GMT|UTC)\b.*"
    text = re.sub(extras, "", spelt_out(heading)).replace("º", "")
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", text).lower())


def without_lookalikes(title: str) -> str:
    """Lowveld, Minna and `10 min` name no minimum, though a heading's letters might."""

    def kept(word: re.Match[str]) -> str:
        return word[0] if _AN_EXTREME.fullmatch(word[0]) else ""

    return re.sub(
        r"(?i)(\d ?)?[^\W\d_]*(min|max|low|high)[^\W\d_]*", kept, title[:_LONGEST]
    ).strip()


def exactly(heading: str) -> str:
    return re.escape(plain_heading(heading))


def match(cells: list[str], columns: Columns, *, loosely: bool) -> Found:
    plain = list(map(plain_heading, cells))
    found = {
        part: places
        for part, column in columns.items()
        if column.named is not None and (places := _named(column.named, cells, plain))
    }
    plain = list(map(plain_heading, _ungrouped(cells)))
    free = {part: column for part, column in columns.items() if column.named is None}
    for patterns in (
        {part: column.usual for part, column in free.items()},
        {part: one.loose for part, one in free.items() if loosely or one.optional},
    ):
        taken, settled = {index for places in found.values() for index in places}, set(found)
        for index, heading in enumerate(plain):
            # A separator in a heading shows that the row was split at the wrong one.
            if heading and index not in taken and not re.search("[\t|]|;.*;", cells[index]):
                parts = (p for p, pattern in patterns.items() if re.fullmatch(pattern, heading))
                if (part := next(parts, None)) and part not in settled:
                    found.setdefault(part, []).append(index)
    return found


def _ungrouped(cells: list[str]) -> list[str]:
    """KoBo writes a question's group before it, as in visit/trap."""
    parts = [cell.rpartition("/") for cell in cells]
    groups = Counter(group for group, _, _ in parts if re.fullmatch(r"[a-z][\w/]+", group))
    return [own if groups[group] > 1 else group + mark + own for group, mark, own in parts]


def _named(named: Heading, cells: list[str], plain: list[str]) -> list[int]:
    text = str(named).strip()
    if isinstance(named, str):
        for wanted, among in ((text, cells), (plain_heading(text), plain)):
            if wanted and wanted in among:
                return [index for index, heading in enumerate(among) if heading == wanted]
    return [int(text) - 1] if text.isdecimal() and 0 < int(text) <= len(cells) else []


def shown(headings: list[str], index: int) -> str:
    """A column, as a user would know it."""
    if headings[index] and headings.count(headings[index]) == 1:
        return Message("tables.heading", heading=headings[index][:80])
    return Message("tables.column_number", column=index + 1)


def heading_of(label: str) -> str:
    """Empty for a column that is `shown` by its number."""
    return str(label.values.get("heading", "")) if isinstance(label, Message) else label


def all_of(items: Iterable[str]) -> str:
    """As in `a and b and c`."""
    return reduce(lambda one, other: Message("tables.both", first=one, second=other), items)


def any_of(items: Iterable[str]) -> str:
    """As in `a or b or c`."""
    return reduce(lambda one, other: Message("tables.either", first=one, second=other), items)
