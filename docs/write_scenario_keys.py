"""Write scenario-keys.md from the schema. Run it with `make docs`."""

from pathlib import Path
from typing import get_args

from pydantic import BaseModel

from glossina.controls.control import KINDS, Control
from glossina.scenario import Scenario
from glossina.settings.area import Area
from glossina.settings.disease import HostKind
from glossina.settings.fly import LIFE_HISTORIES
from glossina.settings.uncertainty import Distribution

PAGE = Path(__file__).with_name("scenario-keys.md")


def _value(value: object) -> str:
    if value is None or value in ({}, ()) or isinstance(value, BaseModel):
        return ""
    return f'`"{value}"`' if isinstance(value, str) else f"`{str(value).lower()}`"


def _section(heading: str, section: type[BaseModel], skip: tuple[str, ...] = ()) -> list[str]:
    lines = [f"## {heading}", ""]
    if section is not Control:
        lines += [(section.__doc__ or "").strip().splitlines()[0], ""]
    lines += ["| Key | Default | Meaning |", "|---|---|---|"]
    for key, field in section.model_fields.items():
        if field.description and key not in skip:
            default = field.get_default(call_default_factory=True)
            shown = "required" if field.is_required() else _value(default)
            lines.append(f"| `{key}` | {shown} | {field.description} |")
    return [*lines, ""]


def text() -> str:
    lines = ["# Scenario keys", "", "`make docs` generates this page from the schema.", ""]
    lines += _section("Top level", Scenario)
    for key, field in Scenario.model_fields.items():
        section = (get_args(field.annotation) or [field.annotation])[0]
        if isinstance(section, type) and issubclass(section, BaseModel):
            lines += _section(f"`[{key}]`", section)
    lines += _section("A kind of host", HostKind)
    lines += _section("`[[control]]`, of any kind", Control) + _section("`area`", Area)
    lines += _section("A distribution", Distribution)
    for kind, control in sorted(KINDS.items()):
        if control.built_in():
            lines += _section(f'`kind = "{kind}"`', control, tuple(Control.model_fields))
    lines += [
        "## Life histories",
        "",
        "| `life_history` | Defaults that it changes |",
        "|---|---|",
    ]
    for name, changes in LIFE_HISTORIES.items():
        listed = ", ".join(f"`{key}` = {_value(value)}" for key, value in changes.items())
        lines.append(f"| `{name}` | {listed or 'none'} |")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(text(), encoding="utf-8")
