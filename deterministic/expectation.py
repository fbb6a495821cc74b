"""The deterministic twin of a scenario."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from deterministic.cohort.model import CohortModel
from deterministic.cohort.state import count_descent_from_now
from deterministic.start import Start, settle
from glossina.controls.campaign import Campaign
from glossina.limits import refuse_if_too_large
from glossina.scenario import Scenario
from glossina.site import Site, survey
from glossina.survivors import Survivors, with_calendar
from glossina.terms import STAGES


@dataclass(frozen=True, eq=False)
class Expectation:
    """What happens on average, in fractions of a fly."""

    summary: dict[str, Any]
    daily: pd.DataFrame  # the census on each morning, from day 0 to the horizon
    survivors: pd.DataFrame  # each cell on the last day of control
    origins: pd.DataFrame


def expect(scenario: Scenario) -> Expectation:
    """Run the cohort model."""
    return expect_from(settle(prepare(scenario)))


def prepare(scenario: Scenario) -> Site:
    """Refuse all that can be refused before the slow part."""
    site = survey(scenario)
    Campaign(site)
    refuse_if_too_large(site, engine=None)
    return site


def expect_from(start: Start) -> Expectation:
    site, model = start.site, start.cohort_model()
    days, campaign = site.scenario.days, Campaign(site)
    totals = np.zeros((days + 1, len(STAGES)))
    totals[0] = model.totals()
    after_spray = None
    day, survivors = 0, None
    while not campaign.over:
        effects = campaign.act(day, model)
        if day == campaign.first_day:
            count_descent_from_now(model.cohorts)
        model.begin_day(effects, site)
        if campaign.sprayed_last_on(day):
            after_spray = _survivors(model)
        if campaign.over:
            survivors = _survivors(model)
        day += 1
        totals[day] = model.run(1, effects=effects)[0, : len(STAGES)]
    totals[day + 1 :] = model.run(days - day)[:, : len(STAGES)]
    survivors = survivors or _survivors(model)
    daily = pd.DataFrame({"day": np.arange(days + 1)} | dict(zip(STAGES, totals.T, strict=True)))
    summary = {
        "control_days": campaign.control_days,
        "spray_days": campaign.spray_days,
        "background_mortality_per_day": {
            "females": start.balance.female_mortality,
            "males": start.balance.male_mortality,
        },
        **_course(daily),
    }
    if after_spray is not None:
        summary["after_last_spray"] = after_spray.totals()
        fly = site.scenario.fly
        if (
            fly.life_history == "childs-2011"
            and fly.start_emergence == "balanced"
            and not fly.founders
        ):
            # The paper's figure is the optimistic one, so its readers are shown both.
            papers = fly.model_copy(update={"start_emergence": "childs-2011"})
            other = replace(site, scenario=site.scenario.model_copy(update={"fly": papers}))
            left = expect_from(settle(other, start.balance)).summary["after_last_spray"]
            summary["after_last_spray_at_papers_emergence"] = left
    return Expectation(
        summary,
        with_calendar(daily, site),
        survivors.map_table(site.land),
        survivors.origin_table(),
    )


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
