"""Write the tables of JSON keys in results.md from the answers' models. Run it with `make docs`."""

import re
from pathlib import Path
from typing import get_args

from experiments.answers.answer import Answer, AnswerPart, Cautioned, Sampled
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


def _table(heading: str, kind: type[AnswerPart], keys: list[str]) -> list[str]:
    rows = []
    for key in keys:
        parts = ", ".join(map(_name, _parts_in(kind.model_fields[key].annotation)))
        rows.append(f"| `{key}` | {_meaning(kind, key)} | {parts} |")
    return [f"### {heading}", "", "| Key | Meaning | Holds |", "|---|---|---|", *rows, ""]


def _parts_table() -> list[str]:
    found, rows = [*KINDS], []
    for kind in found:  # which grows as it is read
        inner = (part for one in kind.model_fields.values() for part in _parts_in(one.annotation))
        found += [part for part in dict.fromkeys(inner) if part not in found]
    for part in sorted(set(found) - {*KINDS, *LISTED_ELSEWHERE}, key=_name):
        keys = (
            f"`{one.alias or key}`" + "".join(f" ({_name(p)})" for p in _parts_in(one.annotation))
            for key, one in part.model_fields.items()
        )
        rows.append(f"| {_name(part)} | {', '.join(keys)} | {part.__doc__ or ''} |")
    return ["### What those keys hold", "", "| Name | Keys | Meaning |", "|---|---|---|", *rows, ""]


def text() -> str:
    shared = sorted(Sampled.model_fields, key=lambda key: key in CAUTIONS)
    lines = _table("Keys that commands share", Sampled, shared)
    for kind in KINDS:
        known = shared if issubclass(kind, Answer) else ("format_version", *CAUTIONS)
        lines += _table(kind.__doc__, kind, [key for key in kind.model_fields if key not in known])
    tables = "\n".join(["<!-- generated -->", "", *lines, *_parts_table(), "<!-- end -->"])
    page = PAGE.read_text(encoding="utf-8")
    return re.sub("<!-- generated -->.*<!-- end -->", lambda _: tables, page, flags=re.S)


if __name__ == "__main__":
    PAGE.write_text(text(), encoding="utf-8")
