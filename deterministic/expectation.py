"""The deterministic twin of a scenario."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from deterministic.cohort.model import CohortModel
from deterministic.cohort.state import DEPOSITED, count_descent_from_now
from deterministic.start import Start, settle
from deterministic.untreated import Untreated, milestones, without_control
from glossina.campaign import Campaign
from glossina.campaign.budget import total_cost
from glossina.campaign.programme import programme_tables
from glossina.campaign.survivors import Survivors
from glossina.campaign.tables import daily_table, survivor_map, survivor_origins
from glossina.cautions.limits import refuse_if_too_large
from glossina.controls.effects import NOTHING
from glossina.scenario import Scenario
from glossina.site import Site, build_site
from glossina.support.arrays import Floats

_MOST_DAYS_AT_ONCE = 32


@dataclass(frozen=True, eq=False)
class Expectation:
    """What happens on average, in fractions of a fly.

    It has a `summary`, and the DataFrames `daily`, `survivors`, `origins` and `suppression`.
    `disease` holds two more where there is a disease, and `programme` where there is a control.
    """

    summary: dict[str, Any]
    daily: pd.DataFrame  # the census on each morning, from day 0 to the horizon
    survivors: pd.DataFrame  # each cell on the last day of control
    origins: pd.DataFrame
    suppression: pd.DataFrame  # at the end of each month of control
    disease: dict[str, pd.DataFrame] = field(default_factory=dict)  # `disease` and `bites`
    programme: dict[str, pd.DataFrame] = field(default_factory=dict)  # the calendar and the budget

    def _repr_html_(self) -> str:
        figures = pd.json_normalize(self.summary).select_dtypes("number")
        return figures.T.to_html(header=False, float_format="{:,.6g}".format)


def expect(scenario: Scenario) -> Expectation:
    """Run the cohort model, which follows the scenario in expected numbers."""
    return expect_with_fall(settle(prepare(scenario)))


def prepare(scenario: Scenario) -> Site:
    """Refuse all that can be refused before the slow part."""
    site = build_site(scenario)
    Campaign(site)
    refuse_if_too_large(site, engine=None)
    return site


def expect_with_fall(start: Start, untreated: Callable[[], Untreated] | None = None) -> Expectation:
    """The untreated population runs beside it, on another core."""
    with ThreadPoolExecutor(1) as pool:
        return expect_from(start, pool.submit(untreated or partial(without_control, start)).result)


def expect_from(start: Start, untreated: Callable[[], Untreated] | None = None) -> Expectation:
    """Without a way to get `untreated`, neither suppression nor disease is measured."""
    site, model = start.site, start.cohort_model(with_disease=bool(untreated))
    watch = None
    if model.infection:
        from deterministic.disease import DiseaseWatch

        watch = DiseaseWatch(start, model)
    days, campaign, front = site.scenario.days, Campaign(site), site.front
    totals, day = np.zeros((days + 1, DEPOSITED)), 0
    totals[0] = model.daily_entry()
    after_spray = survivors = males_at_front = None
    asked = front.day if front else None
    months, adults = set(campaign.month_ends.values() if untreated else ()), dict[int, float]()

    def note(log: Floats) -> None:
        nonlocal day
        totals[day + 1 : day + 1 + len(log)], day = log[:, :DEPOSITED], day + len(log)
        if day in months:
            adults[day] = sum(model.within(site.treated))

    while not campaign.all_ended or (asked is not None and day < asked):
        if day == asked:
            males_at_front = model.males
        stops = (one for one in (*months, asked, day + _MOST_DAYS_AT_ONCE) if one and one > day)
        if (span := min(campaign.routine_until, *stops) - day) > 1 and not watch:
            note(model.run_under(campaign.act_routinely(day, span), span, rough=False))
            continue
        acting, on_flies = not campaign.all_ended, not campaign.over
        effects = campaign.act(day, model)
        if day == campaign.first_day:
            count_descent_from_now(model.cohorts)
        model.begin_day(effects, site)
        if campaign.sprayed_last_on(day):
            after_spray = _survivors(model)
        if on_flies and campaign.over:
            survivors, asked = _survivors(model), day + 1 if asked is None else asked
        note(model.run(1, effects=effects))
        if watch and acting:
            watch.lived(effects is not NOTHING)
    if day == asked:
        males_at_front = model.males
    for until in sorted(one for one in {*months, days} if one > day):
        note(model.run(until - day))
    falls = untreated().suppression(adults) if untreated else {}
    ends = campaign.month_ends
    fall = pd.DataFrame(
        [(month, ends[month], *[share] * 3) for month, share in falls.items()],
        columns=["month", "day", "mean", "p05", "p95"],
    )
    survivors, daily = survivors or _survivors(model), daily_table(totals, site)
    summary = {
        "control_days": campaign.control_days,
        "spray_days": campaign.spray_days,
        "cost": (cost := total_cost(campaign)),
        "background_mortality_per_day": {
            "females": start.balance.female_mortality,
            "males": start.balance.male_mortality,
        },
        "growth_when_sparse_per_day": start.balance.growth_when_sparse,
        **_course(daily),
    }
    if after_spray is not None:
        summary |= {"after_last_spray": after_spray.totals(), **_at_papers_emergence(start)}
    if campaign.operations:
        summary["suppression"] = milestones(fall)
    if front:
        males = model.males if males_at_front is None else males_at_front
        summary["invasion"] = {"penetration_km": front.penetration_km(males)}
    tables: dict[str, pd.DataFrame] = {}
    if watch and untreated:
        summary["disease"], tables = watch.findings(untreated().disease, cost["total"])
    left = survivor_map(survivors, site), survivor_origins(survivors)
    return Expectation(summary, daily, *left, fall, tables, programme_tables(campaign))


def _at_papers_emergence(start: Start) -> dict[str, Any]:
    """The figure of Childs (2011) is the optimistic one, so its readers are shown both."""
    site, fly = start.site, start.site.scenario.fly
    if fly.life_history != "childs-2011" or fly.start_emergence != "balanced" or fly.founders:
        return {}
    papers = fly.model_copy(update={"start_emergence": "childs-2011"})
    other = replace(site, scenario=site.scenario.model_copy(update={"fly": papers}))
    left = expect_from(settle(other, start.balance)).summary.get("after_last_spray")
    return {"after_last_spray_at_papers_emergence": left}


def _survivors(model: CohortModel) -> Survivors:
    return Survivors(model.female_map(), model.female_origins())


def _course(daily: pd.DataFrame) -> dict[str, Any]:
    females = daily["females"].to_numpy()
    with_pupae = females + daily["female_pupae"].to_numpy()
    return {
        "females_at_start": float(females[0]),
        "females_at_end": float(females[-1]),
        "lowest_females_and_pupae": float(with_pupae.min()),
        "lowest_day": int(with_pupae.argmin()),
        "below_one_female_day": int(np.argmax(with_pupae < 1)) if with_pupae.min() < 1 else None,
    }
