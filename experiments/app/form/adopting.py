"""Putting the plan that an answer offers into the form."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from experiments.answers.decisions import MethodsAnswer, PlanAnswer
from experiments.answers.track import TrackAnswer
from experiments.app.form.currency import is_price, with_prices_as_given
from experiments.app.form.editing import changes_between, edited, with_changes
from experiments.app.form.opening import form_from
from experiments.app.form.parts import Form, kinds_of
from experiments.app.form.translation import scenario_of, with_catches
from experiments.app.form.uploads import Uploads
from experiments.questions.histories.future import continued, parted
from experiments.questions.histories.shared import caught_in
from experiments.questions.plan.methods import as_compared, replaced_control
from experiments.storage.results import Results
from glossina.errors import InputError
from glossina.scenario import Scenario
from glossina.site import Site, build_site
from glossina.unknowns.draws import differences

_ITS_PLACE = "name", "area.", "start"  # how the keys begin that one method takes from another


def adopted(
    results: Results[Any], method: str, asked: Form, since: Sequence[Form], uploads: Uploads
) -> dict[str, str]:
    """The results answer the form that was `asked`. Its versions `since` come latest first."""
    answer, plan, now = results.answer, results.scenario, since[0]
    if isinstance(answer, TrackAnswer):
        return _holding(_planned_again(plan, asked, now, uploads), now, uploads)
    chosen = list(answer.varied) if isinstance(answer, PlanAnswer) else []
    if isinstance(answer, MethodsAnswer):
        dose = next(row.dose for row in answer.rows if row.kind == method)
        plan = as_compared(scenario := scenario_of(asked, uploads), method, dose)
        own = f"control.{replaced_control(scenario)}."
        chosen = [own + key for key in dose]
        now = _with_its_last_settings(own, method, [*since, asked], uploads)
    taken = _holding(plan, asked, uploads)
    if isinstance(answer, PlanAnswer) and not plan.aim:  # release 0.4.0 kept the aim beside it
        made = changes_between(asked, taken).items()
        taken = with_changes(asked, {k: v for k, v in made if k.startswith(("control.", *chosen))})
    typed = changes_between(asked, now).items()
    kept = {k: text for k, text in typed if k not in chosen and _stays(k, asked, taken, now)}
    return edited(taken, kept, uploads)


def _with_its_last_settings(own: str, method: str, forms: Sequence[Form], uploads: Uploads) -> Form:
    """A planner who has tried another method meanwhile comes back to this one as it was left."""
    now = forms[0]
    last = next((one for one in forms if one.get(f"{own}kind") == method), now)
    if last is now or len(kinds_of(last)) > len(kinds_of(now)):
        return now
    costs = {k: v for k, v in changes_between(last, now).items() if k.startswith("costs.")}
    back = changes_between(now, edited(last, costs, uploads)).items()
    place = tuple(own + key for key in _ITS_PLACE)
    return with_changes(
        now, {k: v for k, v in back if k.startswith(own) and not k.startswith(place)}
    )


def _with_past_controls(asked: Form, now: Form, uploads: Uploads) -> dict[str, str]:
    """The form as it is now, but for its controls, which take only their prices from it."""
    had, has = kinds_of(asked), kinds_of(now)

    def stays(key: str) -> bool:
        number = _number_in(key)
        if number is None or number >= len(had):
            return True
        return is_price(key) and len(has) >= len(had) and has[number] == had[number]

    return edited(
        asked, {k: v for k, v in changes_between(asked, now).items() if stays(k)}, uploads
    )


def _planned_again(tracked: Scenario, asked: Form, now: Form, uploads: Uploads) -> Scenario:
    """A control that was changed since holds from its next round, unless only its past could be."""
    own = with_catches(scenario_of(now, uploads))
    site = _as_of_today(own)
    with suppress(InputError):
        done = _as_of_today(scenario_of(_with_past_controls(asked, now, uploads), uploads))
        site = build_site(continued(done, differences(done.scenario, site.scenario)))
    first = own.first_forecast or tracked.first_forecast
    return parted(site).model_copy(update={"first_forecast": first, "field_doubt": own.field_doubt})


def _as_of_today(scenario: Scenario) -> Site:
    caught = caught_in(scenario)
    assert caught
    return caught.site


def _holding(plan: Scenario, form: Form, uploads: Uploads) -> dict[str, str]:
    """Only the keys in which the plan differs are written, so the rest stay as they were typed."""
    own, wanted = (form_from(one, uploads, form) for one in (scenario_of(form, uploads), plan))
    old, new = kinds_of(own), kinds_of(wanted)
    others = tuple(f"control.{n}." for n, kind in enumerate(new) if old[n : n + 1] != [kind])
    kept = {key: text for key, text in form.items() if not key.startswith(others)}
    whole = {key: text for key, text in wanted.items() if key.startswith(others)}
    return with_prices_as_given(form, with_changes(kept, changes_between(own, wanted)) | whole)


def _number_in(key: str) -> int | None:
    section, number, *_ = f"{key}.".split(".")
    return int(number) if section == "control" and number.isdecimal() else None


def _stays(key: str, asked: Form, taken: Form, now: Form) -> bool:
    """Whether an edit since is kept. It is, unless the plan itself sets that key."""
    was, wanted, has = (kinds_of(one) for one in (asked, taken, now))
    if (number := _number_in(key)) is None or number >= len(wanted):
        return True
    if len(has) < len(was) or number >= len(has):  # it may be another control's key by now
        return False
    if key.split(".", 2)[2].startswith(_ITS_PLACE):
        return number < len(was) or has[number] == wanted[number]
    if has[number] != wanted[number]:
        return False
    if was[number : number + 1] != [wanted[number]]:  # the method has been taken before
        return bool(now.get(key))
    return is_price(key) or taken.get(key) == asked.get(key)
