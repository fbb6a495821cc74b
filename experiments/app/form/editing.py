"""An edit, with all that follows from it; and two edits that were made from the same form."""

import re
from collections.abc import Iterable, Mapping
from itertools import chain

from experiments.app.form.anchoring import with_places_kept
from experiments.app.form.currency import with_note, with_prices_converted
from experiments.app.form.drawn import with_own_drawing
from experiments.app.form.parts import Form, kinds_of
from experiments.app.form.uploads import Uploads

Changes = Mapping[str, str | None]  # None removes a key
_OF_A_SPECIES = re.compile(r"(fly|page\.density)\.(\d+)(.*)")


def changes_between(before: Form, after: Form) -> dict[str, str | None]:
    return {key: after.get(key) for key in {**before, **after} if before.get(key) != after.get(key)}


def with_changes(form: Form, changes: Changes) -> dict[str, str]:
    return {key: text for key, text in {**form, **changes}.items() if text is not None}


def edited(
    form: Form, changes: Changes, uploads: Uploads, earlier: Iterable[Form] = ()
) -> dict[str, str]:
    """Prices keep their worth, places their position, and every other species its fields."""
    after = with_own_drawing(form, with_changes(form, changes))
    after = with_prices_converted(form, _without_a_gap(form, after))
    if "weather.source" not in changes and _has_other_weather(form, after):
        after.pop("weather.source", None)
    return with_places_kept(chain([form], earlier), after, uploads)


def _has_other_weather(before: Form, after: Form) -> bool:
    """Figures that are replaced are no longer those of their source."""
    keys = "page.weather", "weather.temperature", "weather.monthly", "weather.file"
    return any(before.get(key) and before[key] != after.get(key) for key in keys)


def _without_a_gap(before: Form, after: dict[str, str]) -> dict[str, str]:
    """The species after one that is taken away move up."""
    for key in before:
        if (
            (own := re.fullmatch(r"fly\.(\d+)\.species", key))
            and before[key]
            and not after.get(key)
        ):
            gone = int(own[1])
            if after.get(f"fly.{gone + 1}.species"):
                names = {name: _moved_up(name, gone) for name in after}
                return {new: after[name] for name, new in names.items() if new}
    return after


def _moved_up(key: str, gone: int) -> str | None:
    if not (found := _OF_A_SPECIES.fullmatch(key)) or int(found[2]) < gone:
        return key
    return f"{found[1]}.{int(found[2]) - 1}{found[3]}" if int(found[2]) > gone else None


def clashing(was: Form, now: Form, changes: Changes) -> set[str]:
    """The keys that someone else has changed since `was`, and that these changes would undo."""
    theirs, mine = _made_by_hand(was, now), with_changes(was, changes)
    found = {
        key for key in changes if key in theirs and (theirs[key] or "") != (changes[key] or "")
    }
    renumbered = any(kinds_of(one)[: len(kinds_of(was))] != kinds_of(was) for one in (now, mine))
    both_added = len(kinds_of(was)) < min(len(kinds_of(one)) for one in (now, mine))
    if (renumbered or both_added) and _controls(changes) and _controls(theirs):
        found |= _controls(theirs) if _controls(changes_between(mine, now)) else set()
    return found


def merged(
    was: Form, now: Form, changes: Changes, uploads: Uploads, earlier: Iterable[Form]
) -> dict[str, str]:
    """These changes, and all that was changed since `was` that does not clash with them."""
    left_out = {key for one in clashing(was, now, changes) for key in with_note(one)}
    theirs = {key: text for key, text in _made_by_hand(was, now).items() if key not in left_out}
    mine = edited(was, changes, uploads, earlier)
    return edited(mine, theirs, uploads) if theirs else mine


def _made_by_hand(was: Form, now: Form) -> dict[str, str | None]:
    """The changes, but for prices that have only followed the currency."""
    costs = {k: v for k, v in changes_between(was, now).items() if k.startswith("costs.")}
    return costs | changes_between(with_prices_converted(was, with_changes(was, costs)), now)


def _controls(changes: Changes) -> set[str]:
    return {key for key in changes if key.startswith("control.")}
