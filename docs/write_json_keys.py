"""Write the tables of JSON keys in results.md from the answers' models. Run it with `make docs`."""

import re
from collections import defaultdict
from pathlib import Path
from typing import get_args

from experiments.answers.answer import Answer, AnswerPart, Cautioned, Sampled
from experiments.answers.chances import Chance
from experiments.answers.commands import ANSWERS
from experiments.answers.decisions import SweepRow
from experiments.answers.evidence import ReproduceAnswer, StudyAnswer
from experiments.answers.expect import Expected
from experiments.answers.run import RunAnswer, SideBySide

PAGE = Path(__file__).with_name("results.md")
KINDS = [*ANSWERS.values(), SideBySide, ReproduceAnswer, StudyAnswer]
CAUTIONS = tuple(Cautioned.model_fields)
LISTED_ELSEWHERE = {RunAnswer: "`run`", Expected: "`expect`", SweepRow: "`run`, and those varied"}


def _parts_in(annotation: object) -> list[type[AnswerPart]]:
    if isinstance(annotation, type) and issubclass(annotation, AnswerPart):
        return [annotation]
    return [part for inner in get_args(annotation) for part in _parts_in(inner)]


def _meaning(kind: type[AnswerPart], key: str) -> str:
    texts = (getattr(base, "model_fields", {}).get(key) for base in kind.__mro__)
    return next(" ".join(one.description.split()) for one in texts if one and one.description)


def _name(part: type[AnswerPart]) -> str:
    return f"the keys of {LISTED_ELSEWHERE[part]}" if part in LISTED_ELSEWHERE else part.__name__


def _key(kind: type[AnswerPart], key: str) -> str:
    field = kind.model_fields[key]
    parts = ", ".join(map(_name, _parts_in(field.annotation)))
    return f"`{field.alias or key}`" + f" ({parts})" * bool(parts)


def _table(
    heading: str, kind: type[AnswerPart], keys: list[str], printed: dict[str, str]
) -> list[str]:
    """`printed` has the heading over each row so far. Such a row is named, and not repeated."""
    rows, elsewhere = [], defaultdict(list)
    for key in keys:
        row = f"| {_key(kind, key)} | {_meaning(kind, key)} |"
        if (first := printed.setdefault(row, heading)) == heading:
            rows.append(row)
        else:
            elsewhere[first].append(f"`{key}`")
    lines = [f"### {heading}", "", "| Key | Meaning |", "|---|---|", *rows, ""]
    for first, same in elsewhere.items():
        lines += [f"It also has {', '.join(same)}, as for {first}.", ""]
    return lines


def _keys_of(part: type[AnswerPart]) -> str:
    like_chance = part is not Chance and set(Chance.model_fields) <= set(part.model_fields)
    shared = Chance.model_fields if like_chance else ()
    own = [_key(part, key) for key in part.model_fields if key not in shared]
    return ", ".join(["Those of Chance"] * like_chance + own)


def _parts_table() -> list[str]:
    found = [*KINDS]
    for kind in found:  # which grows as it is read
        inner = (part for one in kind.model_fields.values() for part in _parts_in(one.annotation))
        found += [part for part in dict.fromkeys(inner) if part not in found]
    rows = [
        f"| {_name(part)} | {_keys_of(part)} | {' '.join((part.__doc__ or '').split())} |"
        for part in sorted(set(found) - {*KINDS, *LISTED_ELSEWHERE}, key=_name)
    ]
    return ["### What those keys hold", "", "| Name | Keys | Meaning |", "|---|---|---|", *rows, ""]


def text() -> str:
    shared = sorted(Sampled.model_fields, key=lambda key: key in CAUTIONS)
    printed: dict[str, str] = {}
    lines = _table("Keys that commands share", Sampled, shared, printed)
    for kind in KINDS:
        known = shared if issubclass(kind, Answer) else ("format_version", *CAUTIONS)
        keys = [key for key in kind.model_fields if key not in known]
        lines += _table(kind.__doc__, kind, keys, printed)
    tables = "\n".join(["<!-- generated -->", "", *lines, *_parts_table(), "<!-- end -->"])
    page = PAGE.read_text(encoding="utf-8")
    return re.sub("<!-- generated -->.*<!-- end -->", lambda _: tables, page, flags=re.S)


if __name__ == "__main__":
    PAGE.write_text(text(), encoding="utf-8")
