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
from glossina.campaign.together import live_together
from glossina.cautions.limits import refuse_if_too_large
from glossina.controls.effects import NOTHING
from glossina.scenario import Scenario
from glossina.site import Site, build_site
from glossina.support.arrays import Floats
from glossina.support.terms import STAGES, VECTORS

_MOST_DAYS_AT_ONCE = 32


@dataclass(frozen=True, eq=False)
class Expectation:
    """What happens on average, in fractions of a fly.

    It has a `summary`, and the DataFrames `daily`, `survivors`, `origins` and `suppression`.
    `disease` holds two more where there is a disease, and `programme` where there is a control.
    With several species, flies are added up, and `species` has the same for each by its name.
    """

    summary: dict[str, Any]
    daily: pd.DataFrame  # the census on each morning, from day 0 to the horizon
    survivors: pd.DataFrame  # each cell on the last day of control
    origins: pd.DataFrame
    suppression: pd.DataFrame  # at the end of each month of control
    disease: dict[str, pd.DataFrame] = field(default_factory=dict)  # `disease` and `bites`
    programme: dict[str, pd.DataFrame] = field(default_factory=dict)  # the calendar and the budget
    species: dict[str, "Expectation"] = field(default_factory=dict)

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
    twins = [_Twin(one, measured=bool(untreated)) for one in start.species or [start]]
    live_together(twins)
    for twin in twins:
        twin.live_on()
    usual = untreated() if untreated else None
    if not start.species:
        return twins[0].findings(usual)
    each = [one.findings(usual and usual.species[number]) for number, one in enumerate(twins)]
    adults = {day: sum(one.adults[day] for one in twins) for day in twins[0].adults}
    return _of_all(start, each, _falls(usual, adults, twins[0].campaign))


class _Twin:
    """One species' cohort model, under the campaign."""

    def __init__(self, start: Start, *, measured: bool) -> None:
        site, self._start, self._watch = start.site, start, None
        self.census = model = start.cohort_model(with_disease=measured)
        if model.infection:
            from deterministic.disease import DiseaseWatch

            self._watch = DiseaseWatch(start, model)
        self.campaign, self.day, self.adults = Campaign(site), 0, dict[int, float]()
        self._totals = np.zeros((site.scenario.days + 1, DEPOSITED))
        self._totals[0] = model.daily_entry()
        self._after_spray: Survivors | None = None
        self._left: Survivors | None = None
        self._males_at_front: Floats | None = None
        self._asked = site.front.day if site.front else None
        self._months = set(self.campaign.month_ends.values() if measured else ())

    @property
    def wanted(self) -> bool:
        return not self.campaign.all_ended or (self._asked is not None and self.day < self._asked)

    def live(self) -> None:
        model, campaign, day = self.census, self.campaign, self.day
        self._look_at_the_front()
        stops = (*self._months, self._asked, day + _MOST_DAYS_AT_ONCE)
        span = min(campaign.routine_until, *(one for one in stops if one and one > day)) - day
        if span > 1 and not self._watch:
            self._note(model.run_under(campaign.act_routinely(day, span), span, rough=False))
            return
        acting, on_flies = not campaign.all_ended, not campaign.over
        effects = campaign.act(day, model)
        if day == campaign.first_day:
            count_descent_from_now(model.cohorts)
        model.begin_day(effects, campaign.site)
        if campaign.sprayed_last_on(day):
            self._after_spray = _survivors(model)
        if on_flies and campaign.over:
            self._left = _survivors(model)
            self._asked = day + 1 if self._asked is None else self._asked
        self._note(model.run(1, effects=effects))
        if self._watch and acting:
            self._watch.lived(effects is not NOTHING)

    def live_on(self) -> None:
        """From the end of control to the horizon."""
        self._look_at_the_front()
        for until in sorted(
            one for one in {*self._months, len(self._totals) - 1} if one > self.day
        ):
            self._note(self.census.run(until - self.day))

    def _look_at_the_front(self) -> None:
        if self.day == self._asked:
            self._males_at_front = self.census.males

    def _note(self, log: Floats) -> None:
        first, self.day = self.day + 1, self.day + len(log)
        self._totals[first : self.day + 1] = log[:, :DEPOSITED]
        if self.day in self._months:
            self.adults[self.day] = sum(self.census.within(self.campaign.site.treated))

    def findings(self, untreated: Untreated | None) -> Expectation:
        start, model, campaign, site = self._start, self.census, self.campaign, self._start.site
        fall, daily = _falls(untreated, self.adults, campaign), daily_table(self._totals, site)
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
        if self._after_spray is not None:
            summary["after_last_spray"] = self._after_spray.totals()
            summary |= _at_papers_emergence(start)
        if campaign.operations:
            summary["suppression"] = milestones(fall)
        if site.front:
            males = model.males if self._males_at_front is None else self._males_at_front
            summary["invasion"] = {"penetration_km": site.front.penetration_km(males)}
        tables: dict[str, pd.DataFrame] = {}
        if self._watch and untreated:
            summary["disease"], tables = self._watch.findings(untreated.disease, cost["total"])
        survivors = self._left or _survivors(model)
        left = survivor_map(survivors, site), survivor_origins(survivors)
        return Expectation(summary, daily, *left, fall, tables, programme_tables(campaign))


def _falls(
    untreated: Untreated | None, adults: dict[int, float], campaign: Campaign
) -> pd.DataFrame:
    falls, ends = untreated.suppression(adults) if untreated else {}, campaign.month_ends
    return pd.DataFrame(
        [(month, ends[month], *[share] * 3) for month, share in falls.items()],
        columns=["month", "day", "mean", "p05", "p95"],
    )


def _of_all(start: Start, each: list[Expectation], fall: pd.DataFrame) -> Expectation:
    """Flies are added up. The work is the same in each."""
    species = dict(zip(start.site.scenario._species, each, strict=True))
    lead = next(
        one for one, own in zip(each, start.species, strict=True) if own.balance is start.balance
    )

    def added(name: str, *columns: str) -> pd.DataFrame:
        tables: list[pd.DataFrame] = [getattr(species[one], name) for one in sorted(species)]
        return tables[0].assign(**{key: sum(one[key] for one in tables) for key in columns})

    daily = added("daily", *STAGES, *VECTORS)
    summary = lead.summary | _course(daily)
    summary.pop("after_last_spray_at_papers_emergence", None)
    for key, how in (("after_last_spray", sum), ("invasion", max)):
        if own := summary.get(key):
            summary[key] = {k: how([one.summary[key][k] for one in each]) for k in own}
    if "suppression" in summary:
        summary["suppression"] = milestones(fall)
    summary["species"] = [{"name": name} | one.summary for name, one in species.items()]
    left = added("survivors", "females", "female_pupae")
    origins = added("origins", "females", "female_pupae_to_emerge")
    return Expectation(summary, daily, left, origins, fall, {}, lead.programme, species)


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
