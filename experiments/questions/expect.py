"""A deterministic model's course, as results that can be saved."""

import time
from functools import cache, partial

import pandas as pd

from deterministic.expectation import Expectation, expect_with_fall, prepare
from deterministic.start import settle
from deterministic.untreated import without_control
from experiments.answers.expect import ElementsAnswer, ExpectAnswer, TotalCost
from experiments.answers.measured import never_begun
from experiments.answers.species import Tables, stacked
from experiments.questions.credit import credit_warnings
from experiments.storage.provenance import header
from experiments.storage.results import Results
from glossina.campaign.budget import total_cost
from glossina.campaign.tables import cell_table, plan_table, with_calendar
from glossina.mixture import need_one_species
from glossina.scenario import Scenario
from glossina.settings.situation import blaming
from glossina.wording.message import Message


def twin_results(scenario: Scenario) -> Results[ExpectAnswer]:
    began, site = time.time(), prepare(scenario)
    start = settle(site)
    twin = expect_with_fall(start, untreated := cache(partial(without_control, start)))
    answer = ExpectAnswer.model_validate({**twin.summary, **header("expect", start, began)})
    answer = answer.with_cautions(
        never_begun(answer.cost.by_control) + credit_warnings(untreated())
    )
    each = {name: _tables(one) for name, one in twin.species.items()}
    return Results.of(scenario, answer, _tables(twin) | {"land": plan_table(site)} | stacked(each))


def _tables(twin: Expectation) -> Tables:
    tables = {"deterministic": twin.daily, "survivors": twin.survivors, "origins": twin.origins}
    if len(twin.suppression):
        tables["suppression"] = twin.suppression
    return tables | twin.disease | twin.programme


def finite_element_results(scenario: Scenario, model: str) -> Results[ElementsAnswer]:
    from deterministic.fem.logistic import logistic_population
    from deterministic.fem.model import FiniteElementModel

    need_one_species(scenario, f"--model {model}")
    began, site = time.time(), prepare(scenario)
    start = settle(site)
    population = logistic_population(start, model)
    totals = []
    with blaming(scenario):
        elements = FiniteElementModel(population)
        for females in elements.mornings():
            totals.append(females.sum())
    campaign, lowest = elements.campaign, elements.spread.lowest
    negative = Message("run.negative_density", lowest_per_km2=lowest)
    answer = ElementsAnswer(
        **header("elements", start, began, notes=[negative] if lowest < 0 else []),
        model=model,
        control_days=campaign.control_days,
        cost=TotalCost(**total_cost(campaign)),
        females_at_start=totals[0],
        females_at_end=totals[-1],
        lowest_density_per_km2=lowest,
        diffusion_km2_per_day=population.diffusion,
    )
    daily = with_calendar(pd.DataFrame({"day": range(len(totals)), "females": totals}), site)
    tables = {"deterministic": daily, "density": cell_table(site.land).assign(females=females)}
    return Results.of(scenario, answer, tables)
