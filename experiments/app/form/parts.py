"""Fields and groups of the form, made from the scenario's schema."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from experiments.app.form.fields import ValueType, takes, text_of
from experiments.app.form.questions import OWN_NAMES
from experiments.app.form.wording import AREA_FOLD, OWN_CHOICES, help_of, hint_of
from experiments.report.sentences.labels import LABELS, label_of, section_name
from experiments.report.sentences.names import capital
from experiments.report.sentences.page_voice import takes_percent
from experiments.report.sentences.terms import choice_name
from glossina.controls.control import KINDS, kind_label
from glossina.scenario import Scenario
from glossina.settings.area import Area
from glossina.settings.section import Section
from glossina.wording.language import translated
from glossina.wording.voice import say

Form = Mapping[str, str]  # the scenario as it is typed, by dotted key


@dataclass(frozen=True)
class Field:
    key: str
    label: str
    hint: str = ""
    takes: ValueType = field(default_factory=ValueType)
    options: Mapping[str, str] = field(default_factory=dict)
    default: str = ""  # what an empty field stands for
    kind: str = ""  # of the control that it belongs to
    source: tuple[type[Section], str] | None = None  # its section and key in the schema

    @property
    def help(self) -> str:
        return help_of(self.key, self.kind)

    @property
    def holds(self) -> str:
        """What the page shows in the reader's language, though the form keeps it in English."""
        name = self.key.rpartition(".")[2]
        if name in ("title", "name", "start_after"):
            return "name"
        if name in ("open_edges", "weekdays"):
            return "words"
        if self.key == "start":  # which the browser shows
            return ""
        what = self.takes
        if what.kind != "value" or what.words or what.numeric_pair or "column" in name:
            return ""
        return {"": "figure", ",": "figures"}.get(what.parted_by, "")


@dataclass(frozen=True)
class Group:
    title: str
    key: str
    items: "list[Field | Group]"
    look: str = "open"  # or folded, control or area
    hint: str = ""
    done: bool = False  # and so locked


def fields_in(items: "list[Field | Group] | list[Group]") -> Iterator[Field]:
    for item in items:
        yield from fields_in(item.items) if isinstance(item, Group) else [item]


def model_of(key: str) -> type[Section]:
    model: type[Section] = Scenario
    for name in filter(None, key.split(".")):
        model = takes(model, name).section or model
    return model


def item_of(model: type[Section], prefix: str, name: str) -> Field | Group:
    key, what, about = f"{prefix}.{name}".lstrip("."), takes(model, name), model.model_fields[name]
    if what.section is Area:
        return area_group(key)
    if what.section:
        return Group(section_name(name), key, items_of(what.section, key, ""), "folded")
    label = label_of(key, "¤") or capital(name.replace("_", " "))
    hint = hint_of(key, about.description or "")
    options = _translated(OWN_CHOICES.get(key, {})) or {
        one: choice_name(one) for one in what.options
    }
    default = None if about.is_required() else about.get_default(call_default_factory=True)
    shown = text_of(default, what) if isinstance(default, bool | int | float | str) else ""
    kind = model.model_fields["kind"].default if "kind" in model.model_fields else ""
    return Field(
        key, label + " (%)" * what.percent, hint, what, options, shown, kind, (model, name)
    )


def items_of(model: type[Section], prefix: str, asked: str, left_out: str = "") -> list[Any]:
    """The keys that are asked for, and then all the others in a fold."""
    others = [name for name in model.model_fields if name not in f"{asked} {left_out}".split()]
    items, more = (
        [item_of(model, prefix, name) for name in names] for names in (asked.split(), others)
    )
    return (
        [*items, Group(say("More"), f"{prefix}:more", more, "folded")]
        if items and more
        else items + more
    )


def area_group(key: str, drawn: str = "") -> Group:
    keys = [item_of(Area, key, name) for name in Area.model_fields]
    asked = [one for one in keys if drawn and one.key.endswith(".buffer_km")]
    rest = Group(say(AREA_FOLD), f"{key}:more", keys, "folded")
    rest = replace(rest, items=[one for one in keys if one not in asked])
    return Group(section_name(key.rpartition(".")[2]), key, [*asked, rest], "area")


def section_group(key: str, asked: str = "", left_out: str = "", look: str = "folded") -> Group:
    model = model_of(key)
    hint = hint_of(key, model.__doc__ or "") if look == "folded" and "." not in key else ""
    title = section_name(key.rpartition(".")[2])
    return Group(title, key, items_of(model, key, asked, left_out), look, hint)


def choice(key: str, label: str, options: Mapping[str, str], hint: str) -> Field:
    """Its words are given in English."""
    shown = _translated(options)
    return Field(
        key, translated(label), translated(hint), ValueType("choice"), shown, next(iter(options))
    )


def _translated(options: Mapping[str, str]) -> dict[str, str]:
    return {value: translated(name) for value, name in options.items()}


def own_field(name: str, hint: str, what: ValueType | None = None, default: str = "") -> Field:
    """One that the form holds under a name of its own."""
    what = what or ValueType(percent=takes_percent(f"page.{name}"))
    key = next(key for key, own in OWN_NAMES.items() if own == f"page.{name}")
    (section, _, key), label = (
        key.rpartition("."),
        translated(LABELS["page"][name]) + " (%)" * what.percent,
    )
    return Field(
        f"page.{name}", label, translated(hint), what, {}, default, source=(model_of(section), key)
    )


def own_choice(name: str, options: Mapping[str, str], hint: str) -> Field:
    return choice(f"page.{name}", LABELS["page"][name], options, hint)


def kinds_of(form: Form) -> list[str]:
    kinds: list[str] = []
    while (kind := form.get(f"control.{len(kinds)}.kind", "")) in KINDS:
        kinds.append(kind)
    return kinds


def kind_name(kind: str) -> str:
    return capital(kind_label(kind))
