"""One scenario key as a field of the form: what it takes, and its value as a planner types it."""

import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

import tomli_w

from experiments.report.sentences.words import from_to
from glossina.errors import InputError
from glossina.settings.keys import parse_value
from glossina.settings.reaches import Conditions
from glossina.settings.section import Section, is_share, type_parts
from glossina.wording.formats import local
from glossina.wording.message import Message

_NUMBER = r"[-+]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:e[-+]?\d+)?"
_GROUPED = r"(?<![\d.,])[1-9]\d{{0,2}}(?:{space}\d{{3}})+(?!\d)"
_RANGE = re.compile(rf"(?:from |de )?({_NUMBER}) ?(?:to|[àa]|-|–|\.\.) ?({_NUMBER})")


@dataclass(frozen=True)
class ValueType:
    """What a key takes."""

    kind: Literal["section", "file", "choice", "text", "value"] = "value"
    section: type[Section] | None = None
    options: tuple[str, ...] = ()
    percent: bool = False  # a share, which is typed as a percentage
    parted_by: str = ""  # what stands between the items of a list
    words: bool = False  # whether those are text
    numeric_pair: bool = False  # so that 0,15 is two numbers


@cache
def takes(section: type[Section], name: str) -> ValueType:
    field = section.model_fields[name]
    parts = type_parts(field)
    for part in parts:
        if isinstance(part, type) and not get_origin(part) and issubclass(part, Section):
            return ValueType("section", part)
    if Path in parts:
        return ValueType("file")
    literals = [value for part in parts if get_origin(part) is Literal for value in get_args(part)]
    if options := ("true", "false") if bool in parts else tuple(map(str, literals)):
        return ValueType("choice", options=options)
    lists = [part for part in parts if get_origin(part) is tuple]
    words = str in parts and int not in parts
    if not lists:
        return ValueType("text" if words else "value", percent=is_share(field))
    conditions = get_args(Conditions)[0] in parts
    return ValueType(
        percent=is_share(field),
        parted_by=";" if conditions or len(lists) > 1 else ",",
        words=words,
        numeric_pair=Ellipsis not in get_args(lists[-1]),
    )


def in_brackets(text: str) -> bool:
    """Such text is as in a scenario file, where shares run from 0 to 1."""
    return text.lstrip().startswith(("[", "{"))


def value_of(text: str, what: ValueType) -> Any:
    if what.kind == "text":
        return text
    if in_brackets(text):
        if (value := parse_value(text)) == text:
            raise InputError(Message("page.bad_brackets"))
        return value
    if text.startswith('"') and isinstance(quoted := parse_value(text), str) and quoted != text:
        return quoted
    if what.words:
        return [item.strip() for item in text.split(what.parted_by) if item.strip()]
    text = _ungrouped(text.replace("%", "") if what.percent else text, what)
    if what.parted_by == ";":
        return [_listed(point, what) for point in text.split(";") if point.strip()]
    if what.numeric_pair:
        return _listed(text.replace(" to ", " "), what)
    if ends := _RANGE.fullmatch(text):
        low, high = sorted(_single(end, what) for end in ends.groups())
        return low if low == high else {"distribution": "uniform", "low": low, "high": high}
    if what.parted_by and not re.fullmatch(_NUMBER, text):
        return _listed(text, what)
    return _single(text, what)


def _ungrouped(text: str, what: ValueType) -> str:
    """12 500 is one number, unless spaces could be all that parts those of a list."""
    text = re.sub(_GROUPED.format(space="[\xa0\u202f\u2009]"), _joined, text)
    text = re.sub(r"\s+", " ", text).strip()
    in_a_list = what.parted_by and not (what.numeric_pair and re.search("[,;] ", text))
    return text if in_a_list else re.sub(_GROUPED.format(space=" "), _joined, text)


def _joined(found: re.Match[str]) -> str:
    return re.sub(r"\s", "", found[0])


def as_shown(text: str) -> str:
    """A figure or a range, as the reader writes it."""
    if ends := re.fullmatch(r"([\d.]+) to ([\d.]+)", text):
        return from_to(local(ends[1]), local(ends[2]))
    return local(text) if re.fullmatch(r"\d*\.\d+", text) else text


def _listed(text: str, what: ValueType) -> list[Any]:
    # Where there are spaces between the numbers, a comma within one marks its decimals.
    items = re.split(r"[,;]? |;" if re.search("[ ;]", text.strip()) else ",", text.strip(" ,;"))
    return [_single(item, what) for item in items if item]


def _single(text: str, what: ValueType) -> Any:
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+", text):
        typed = text.replace(",", ".") if local(".") == "," else text  # the page swaps the signs
        raise InputError(Message("page.unclear_comma", text=typed, digits=text.replace(",", "")))
    if not re.fullmatch(_NUMBER, text):
        return parse_value(text)
    number = Decimal(text.replace(",", "."))
    if what.percent and not 0 <= number <= 100:
        raise InputError(Message("page.not_a_percentage", text=as_shown(text)))
    whole = re.fullmatch(r"[-+]?\d{1,18}", text) and not what.percent
    return int(number) if whole else float(number.scaleb(-2 * what.percent))


def text_of(value: Any, what: ValueType) -> str:
    """What `value_of` reads as this value."""
    for written in (_plainly, _as_in_a_file):
        try:
            read = value_of(text := written(value, what), what)
        except (InputError, TypeError):
            continue
        if read in (value, [value]) or [read] == value:
            break
    return text


def _plainly(value: Any, what: ValueType) -> str:
    if isinstance(value, dict):
        if value.keys() != {"distribution", "low", "high"}:
            raise TypeError(value)
        return " to ".join(_plainly(value[end], what) for end in ("low", "high"))
    if isinstance(value, list):
        nested = what.words or any(isinstance(item, list) for item in value)
        return (f"{what.parted_by} " if nested else ", ").join(_plainly(v, what) for v in value)
    if isinstance(value, bool | date | str):
        return str(value).lower() if isinstance(value, bool) else str(value)
    return f"{Decimal(repr(value)).scaleb(2 * what.percent).normalize():f}"


def _as_in_a_file(value: Any, what: ValueType) -> str:
    if isinstance(value, dict):
        pairs = (f"{_key(key)} = {_as_in_a_file(item, what)}" for key, item in value.items())
        return f"{{ {', '.join(pairs)} }}"
    if isinstance(value, list):
        return f"[{', '.join(_as_in_a_file(item, what) for item in value)}]"
    return tomli_w.dumps({"v": value}).removeprefix("v = ").strip()


def _key(name: str) -> str:
    return tomli_w.dumps({name: 0}).removesuffix(" = 0\n")
