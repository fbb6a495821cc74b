"""Write scenario-keys.md from the schema. Run it with `make docs`."""

import json
from collections import defaultdict
from pathlib import Path
from typing import get_args

from markdown.extensions.toc import slugify
from pydantic import BaseModel
from pydantic.fields import FieldInfo

from glossina.controls.control import KINDS, Control
from glossina.scenario import Scenario
from glossina.settings.area import Area
from glossina.settings.costs import ItemPrices
from glossina.settings.disease import HostKind
from glossina.settings.fly import LIFE_HISTORIES
from glossina.settings.species import SpeciesCatch, SpeciesKill
from glossina.settings.uncertainty import Distribution

PAGE = Path(__file__).with_name("scenario-keys.md")


def _value(value: object) -> str:
    if value is None or value in ({}, ()) or isinstance(value, BaseModel):
        return ""
    return json.dumps(value)


def _row(key: str, field: FieldInfo) -> str:
    default = "" if field.is_required() else _value(field.get_default(call_default_factory=True))
    shown = f"`{key} = {default}`" if default else f"`{key}`" + " (required)" * field.is_required()
    return f"| {shown} | {field.description} |"


def _section(heading: str, section: type[BaseModel], printed: dict[str, str]) -> list[str]:
    """`printed` has the heading over each row so far. Such a row is linked to, and not repeated."""
    rows, elsewhere = [], defaultdict(list)
    is_kind = section is not Control and issubclass(section, Control)
    for key, field in section.model_fields.items():
        if not field.description or (is_kind and key in Control.model_fields):
            continue
        row = _row(key, field)
        if (first := printed.setdefault(row, heading)) == heading:
            rows.append(row)
        else:
            elsewhere[first].append(f"`{key}`")
    lines = [f"## {heading}", ""]
    if section is not Control:
        lines += [(section.__doc__ or "").strip().splitlines()[0], ""]
    if rows:
        lines += ["| Key | Meaning |", "|---|---|", *rows, ""]
    for first, keys in elsewhere.items():
        lines += [f"It takes {', '.join(keys)} as in [{first}](#{slugify(first, '-')}).", ""]
    return lines


def text() -> str:
    lines = [
        "# Scenario keys",
        "",
        "A key is shown with its default, if that is a fixed value. "
        "A file gives a share from 0 to 1, so 5 % is 0.05. The page takes a percentage. "
        "`make docs` generates this page from the schema.",
        "",
    ]
    sections: list[tuple[str, type[BaseModel]]] = [("Top level", Scenario)]
    for key, field in Scenario.model_fields.items():
        section = (get_args(field.annotation) or [field.annotation])[0]
        if isinstance(section, type) and issubclass(section, BaseModel):
            sections.append((f"`[{key}]`", section))
    sections += [
        ("A kind of host", HostKind),
        ("`[[control]]`, of any kind", Control),
        ("`area`", Area),
        ("`by_species` of a control", SpeciesKill),
        ("`by_species` of the catches", SpeciesCatch),
        ("`price_of`", ItemPrices),
        ("A distribution", Distribution),
    ]
    for kind, control in sorted(KINDS.items()):
        if control.built_in():
            sections.append((f'`kind = "{kind}"`', control))
    printed: dict[str, str] = {}
    for heading, section in sections:
        lines += _section(heading, section, printed)
    lines += [
        "## Life histories",
        "",
        "| `life_history` | Defaults that it changes |",
        "|---|---|",
    ]
    for name, changes in LIFE_HISTORIES.items():
        listed = ", ".join(f"`{key} = {_value(value)}`" for key, value in changes.items())
        lines.append(f"| `{name}` | {listed or 'none'} |")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(text(), encoding="utf-8")
