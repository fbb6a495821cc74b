"""How two forms differ in what they mean. Fields out of view, and the name, mean nothing."""

from collections.abc import Iterator
from contextlib import suppress
from difflib import SequenceMatcher
from functools import lru_cache
from typing import Any, NamedTuple

from experiments.app.form.currency import is_price
from experiments.app.form.drawn import DRAWN, WAYS
from experiments.app.form.fields import as_shown, value_of
from experiments.app.form.layout import tabs, way
from experiments.app.form.parts import Field, Form, fields_in, kind_name, kinds_of, own_field
from experiments.app.form.questions import AIMLESS
from experiments.app.form.translation import REPLICATES
from experiments.report.sentences.labels import section_name
from glossina.errors import InputError
from glossina.wording.language import ENGLISH, current_language, speaking
from glossina.wording.message import Message

_LONGEST_TEXT, _MOST_LISTED = 40, 6


class _Entry(NamedTuple):
    value: Any
    label: str = ""
    text: str = ""  # as it is shown


def meaning(form: Form) -> dict[str, Any]:
    return {key: one.value for key, one in _entries(frozenset(form.items()), ENGLISH).items()}


def differences(before: Form, after: Form) -> list[str]:
    """In words, and only the first few."""
    found = list(dict.fromkeys(_each(before, after)))
    if len(found) > _MOST_LISTED:
        found[_MOST_LISTED - 1 :] = [
            Message("page.more_changes", count=len(found) + 1 - _MOST_LISTED)
        ]
    return found


def _each(before: Form, after: Form) -> Iterator[str]:
    old, new = (_entries(frozenset(one.items()), current_language()) for one in (before, after))
    kinds = kinds_of(before), kinds_of(after)
    was, now = ([*map(kind_name, one)] for one in kinds)
    whole = list[str]()  # the controls whose numbers no longer match
    for how, first, last, new_first, new_last in SequenceMatcher(None, was, now).get_opcodes():
        if how != "equal":
            for number in range(first, last):
                priced = any(key.startswith(f"control.{number}.") and is_price(key) for key in old)
                yield Message(
                    "page.priced_control_removed" if priced else "page.control_removed",
                    number=number + 1,
                    kind=was[number],
                )
            for number in range(new_first, new_last):
                yield Message("page.control_added", number=number + 1, kind=now[number])
        if how != "equal" or first != new_first:
            whole += [f"control.{n}." for n in (*range(first, last), *range(new_first, new_last))]
    for key, entry in (old | new).items():
        one, other = old.get(key, _Entry(None)), new.get(key, _Entry(None))
        if one.value != other.value and not key.startswith(tuple(whole)):
            yield _change(key, entry.label, one.text, other.text)


def _change(key: str, label: str, was: str, now: str) -> str:
    if key in (DRAWN, AIMLESS):
        return Message("page.redrawn" if key == DRAWN else "page.aim_changed")
    if key.startswith("first_forecast."):
        return Message("page.changed", label=section_name("first_forecast"))
    if key.startswith("control."):
        label = Message("page.of_control", number=int(key.split(".")[1]) + 1, label=label)
    if was == now or max(len(was), len(now)) > _LONGEST_TEXT:
        return Message("page.changed", label=label)
    was, now = (text or Message("page.empty") for text in (was, now))
    return Message("page.changed_from", label=label, was=was, now=now)


@lru_cache(maxsize=256)
def _entries(items: frozenset[tuple[str, str]], language: str) -> dict[str, _Entry]:
    with speaking(language):
        return _entries_of(dict(items))


def _entries_of(form: Form) -> dict[str, _Entry]:
    found = {f"control.{number}.kind": _Entry(kind) for number, kind in enumerate(kinds_of(form))}
    if way(form, "landscape") in WAYS:
        found[DRAWN] = _Entry("".join(form.get(DRAWN, "").split()))
    if form.get(AIMLESS):
        found[AIMLESS] = _Entry(True)
    for field in (*fields_in(tabs(form)), own_field("replicates", "", default=REPLICATES.default)):
        text = form.get(field.key, "").strip() or field.default * field.key.startswith("page.")
        if text and field.key != "title":
            found[field.key] = _entry(field, text)
    return found


def _entry(field: Field, text: str) -> _Entry:
    if field.takes.kind == "file":
        return _Entry(text, field.label, text.rpartition("/")[2])
    value = text
    with suppress(InputError):
        value = value_of(text, field.takes)
    return _Entry(value, field.label, field.options.get(text) or as_shown(text))
