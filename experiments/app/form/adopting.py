"""Putting the plan that an answer offers into the form."""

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
from experiments.questions.plan.methods import as_compared
from experiments.storage.results import Results
from glossina.errors import InputError
from glossina.scenario import Scenario
from glossina.site import Site, build_site
from glossina.unknowns.draws import differences


def adopted(
    results: Results[Any], method: str, asked: Form, now: Form, uploads: Uploads
) -> dict[str, str]:
    """The results answer the form that was `asked`. What has been typed since is kept."""
    answer, plan = results.answer, results.scenario
    if isinstance(answer, TrackAnswer):
        return _holding(_planned_again(plan, asked, now, uploads), now, uploads)
    if isinstance(answer, MethodsAnswer):
        dose = next(row.dose for row in answer.rows if row.kind == method)
        plan = as_compared(scenario_of(asked, uploads), method, dose)
    taken = _holding(plan, asked, uploads)
    if isinstance(answer, PlanAnswer) and not plan.aim:  # release 0.4.0 kept the aim beside it
        own = changes_between(asked, taken).items()
        taken = with_changes(
            asked, {k: v for k, v in own if k.startswith(("control.", *answer.varied))}
        )
    return _with_edits_since(asked, taken, now, uploads)


def _with_edits_since(asked: Form, taken: Form, now: Form, uploads: Uploads) -> dict[str, str]:
    since = changes_between(asked, now).items()
    return edited(taken, {k: text for k, text in since if _stays(k, asked, taken, now)}, uploads)


def _planned_again(tracked: Scenario, asked: Form, now: Form, uploads: Uploads) -> Scenario:
    """A control that was changed since holds from its next round, unless only its past could be."""
    own = with_catches(scenario_of(now, uploads))
    site = _as_of_today(own)
    with suppress(InputError):
        done = _as_of_today(scenario_of(_with_edits_since(asked, asked, now, uploads), uploads))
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


def _stays(key: str, asked: Form, taken: Form, now: Form) -> bool:
    """The plan's controls are taken whole but for their prices. Any added after them stay."""
    if not key.startswith("control."):
        return True
    number = int(key.split(".")[1]) if key.split(".")[1].isdecimal() else 0
    was, wanted, has = (kinds_of(one) for one in (asked, taken, now))
    if number >= len(wanted):
        return True
    alike = was[number : number + 1] == wanted[number : number + 1] == has[number : number + 1]
    return is_price(key) and alike and len(has) >= len(was)
