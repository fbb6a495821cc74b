"""The plan that a campaign began with: its forecast, and the days on which it has changed."""

from collections.abc import Callable, Iterator, Sequence

from experiments.measures.measure import Replicate
from experiments.montecarlo.job import Task
from experiments.questions.histories.future import drawn_afresh
from glossina.campaign import Campaign
from glossina.campaign.aim import aim_of
from glossina.loading import scenario_keys
from glossina.scenario import Scenario
from glossina.settings.catches import FirstForecast
from glossina.site import Site, build_site
from glossina.unknowns.draws import changed, differences, without_disease

_TIMES = {"name", "start", "end", "duration_days", "resumes"}


def _takeovers(site: Site) -> Iterator[tuple[int, int]]:
    """Each control that ends, and the one of its kind that takes over its land at once."""
    operations = Campaign(site).operations
    for number, one in enumerate(operations):
        for other, earlier in enumerate(operations):
            alike = (earlier.control.kind, earlier.control.area) == (
                one.control.kind,
                one.control.area,
            )
            last = earlier.last_day if earlier.control.end is None else earlier.latest
            if alike and other != number and last + 1 == one.first_day:
                yield other, number


def days_of_change(site: Site) -> list[int]:
    """On which a control took over with other keys, or one that was added began."""
    operations, first = Campaign(site).operations, site.scenario.first_forecast
    changes = set(range(first.controls if first else len(operations), len(operations)))
    for old, new in _takeovers(site):
        keys = (operations[one].control.model_dump(exclude=_TIMES) for one in (old, new))
        changes = changes | {new} if next(keys) != next(keys) else changes - {new}
    acting = (operations[one] for one in changes if operations[one].control._acts_on_flies)
    return sorted(one.first_day for one in acting)


def first_plan(scenario: Scenario) -> Scenario:
    """As it stands; but one that was planned again, and kept no forecast, gets its old doses."""
    controls, site = scenario_keys(scenario)["control"], build_site(scenario)
    changes = drawn_afresh(scenario)
    for old, new in _takeovers(site) if scenario.replan_from else ():
        keys = controls[old].keys() | controls[new].keys()
        changes |= {f"control.{new}.{key}": controls[old].get(key) for key in keys - _TIMES}
    changes |= dict.fromkeys(("catches", "replan_from"))
    return changed(scenario, changes)


def first_forecast(
    scenario: Scenario,
    held: Scenario,
    replicates: int,
    simulate: Callable[[list[Task]], Sequence[Replicate]],
) -> FirstForecast:
    """Its own; or else that of `run` for its first plan. Workers have `held` some scenario."""
    if scenario.first_forecast:
        return scenario.first_forecast
    plan = first_plan(scenario)
    aim = aim_of(build_site(plan))
    changes = differences(held, changed(plan, without_disease(plan)))
    # What is measured decides how flies are held, which can move a fall a little.
    fall = bool(aim.fall)
    tasks = [Task(n, changes, with_fall=fall, only_the_aim=not fall) for n in range(replicates)]
    done = simulate(tasks)
    reached, succeeded = (
        tuple(map(sum, zip(*(one.judged(by_aim) for one in done), strict=True)))
        for by_aim in (True, False)
    )
    return FirstForecast.model_validate(
        {"controls": len(plan.control), "goal": aim.goal, "campaigns": replicates}
        | {"fall": aim.fall, "by_month": aim.month if aim.fall else None}
        | {"species": sorted(plan._aimed_at), "reached": reached, "succeeded": succeeded}
    )
