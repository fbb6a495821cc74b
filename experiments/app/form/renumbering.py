"""An edit that crossed with another tab's removal of a control."""

import re

from experiments.app.form.editing import Changes, changes_between, with_changes
from experiments.app.form.parts import Form, kinds_of

_NUMBER = re.compile(r"control\.(\d+)\.")


def renumbered(was: Form, now: Form, changes: Changes) -> tuple[Form, Changes]:
    """The same edit with the numbers of `now`, unless one tab changed what the other removed."""
    mine, kinds = with_changes(was, changes), kinds_of(was)
    for number in range(len(kinds)):
        rest, own = _without(was, number), f"control.{number}."
        if len(kinds_of(now)) < len(kinds) and not any(key.startswith(own) for key in changes):
            moved = _without({key: text or "" for key, text in changes.items()}, number)
            if _differing(rest, now) <= moved.keys():
                return rest, moved | changes_between(rest, _without(mine, number))
        untouched = not any(key.startswith(own) for key in changes_between(was, now))
        if not _differing(rest, mine) and untouched and kinds_of(now)[: len(kinds)] == kinds:
            return now, changes_between(now, _without(now, number))
    return was, changes


def _differing(one: Form, other: Form) -> set[str]:
    return {key for key in changes_between(one, other) if key.startswith("control.")}


def _without(form: Form, number: int) -> dict[str, str]:
    def moved(text: str) -> str:
        return _NUMBER.sub(lambda own: f"control.{int(own[1]) - (int(own[1]) > number)}.", text)

    own = f"control.{number}."
    kept = {moved(key): text for key, text in form.items() if not key.startswith(own)}
    if varied := kept.get("page.vary"):
        kept["page.vary"] = moved(";".join(one for one in varied.split(";") if own not in one))
    return kept
