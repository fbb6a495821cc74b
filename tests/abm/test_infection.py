"""Individuals against Rogers' village, and against a branching process."""

from functools import cache

import numpy as np
import pytest
from scipy.optimize import brentq

import deterministic
from abm import TsetseModel
from abm.compiled.model import CompiledModel
from deterministic.start import settle
from glossina.biology.trypanosomes import CATTLE, INFECTIVE, ROGERS
from glossina.campaign.herds import IMMUNE, INCUBATING
from glossina.site import build_site
from tests.helpers import SIGMAS, assert_share, scenario

MORTALITY, FEEDING = 0.03, 0.25
FLAT = {
    "life_history": "childs-2011",
    "age_curve": "flat",
    "female_lifespan_days": 400,
    "male_lifespan_days": 400,
}


def village(flies, pupal_mortality, disease=None, days=800):
    fly = FLAT | {"females_per_km2": flies / 2, "pupal_mortality_per_day": pupal_mortality}
    land = {"width_km": 1, "height_km": 1}
    return scenario(days=days, fly=fly, landscape=land, **{"disease": disease} if disease else {})


@cache
def steady():
    """The pupal mortality under which flies hold their number while dying at Rogers' rate."""

    def excess(pupal):
        return settle(build_site(village(5000, pupal))).balance.female_mortality - MORTALITY

    return brentq(excess, 0, 0.02, xtol=1e-8)


def rogers(name, flies, times=1, days=800, **cattle):
    kind = ROGERS[name]
    # He lets only a fly that feeds on its first day take up T. brucei.
    first = kind.first_meal * (1 if kind.later_meals else -np.expm1(-FEEDING - MORTALITY))
    ageless = {"lifespan_years": 1e6}
    disease = {
        "trypanosome": name.replace("brucei", "rhodesiense"),
        "first_meal": first,
        "later_meals": kind.later_meals,
        "people": {"per_km2": 300 * times, "meals": 0.3} | ageless,
        "cattle": {"per_km2": 50 * times, "meals": 0.7} | ageless | cattle,
    }
    return settle(build_site(village(flies * times, steady(), disease, days)))


def ran(start, replicate):
    model = CompiledModel(start.site, start.population(), replicate=replicate)
    for _ in range(start.site.scenario.days):
        model.step()
    return model.surroundings.herds.history()


# T. brucei is rare in people, and four replicates cannot measure their own spread.
@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "replicates"),
    [("vivax", 4), ("congolense", 4), *((name, 60) for name in ROGERS)],
)
def test_mean_prevalence_matches_his_closed_form(name, replicates):
    """Ten villages as one. Beyond luck, 3 % is allowed: a day is that much of a fly's life."""
    start = rogers(name, 5000, times=10)
    means = [ran(start, n).prevalence[300:, [1, 0, 3]].mean(axis=0) for n in range(replicates)]
    mean, error = np.mean(means, axis=0), np.std(means, axis=0, ddof=1) / np.sqrt(replicates)
    r0, *expected = deterministic.rogers(trypanosome=name)
    print(name, mean, "±", error, "against", expected)
    assert (np.abs(mean - expected) <= 0.03 * np.array(expected) + SIGMAS * error).all()
    twin = deterministic.expect(start.site.scenario)
    settled = twin.disease["disease"].reindex(columns=["cattle", "people", "flies"], fill_value=0)
    assert [twin.summary["disease"]["r0"]["before"], *settled.iloc[-1]] == pytest.approx(
        [r0, *expected], rel=0.03
    )


def test_infection_dies_out_where_r0_is_below_one():
    assert deterministic.rogers(trypanosome="brucei", flies=1000)["r0"] < 0.6
    start = rogers("brucei", 1000, days=1800, first_cases=20)
    histories = [ran(start, n) for n in range(5)]
    assert all(one.fate == "ended" and one.prevalence[0, CATTLE] == 0.4 for one in histories)
    assert sum(one.infections.sum() for one in histories) > 20


@pytest.mark.slow
@pytest.mark.parametrize("trials", [150, 3000])
def test_one_case_dies_out_as_a_branching_process_says(trials):
    flies, hosts, days, incubation, uptake, bite = 2000, 2000, 20, 5, 0.07, 0.5
    cattle = {"per_km2": hosts, "meals": 1.0, "first_cases": 1, "lifespan_years": 1e6}
    cattle |= {"susceptibility": bite, "infectious_days": days, "incubation_days": 2}
    disease = {"trypanosome": "vivax", "first_meal": uptake, "later_meals": uptake}
    disease |= {"incubation_days": incubation, "cattle": cattle}
    start = settle(build_site(village(flies, steady(), disease, days=3000)))
    population, alive = start.population(), np.exp(-MORTALITY)
    infected = flies * alive * FEEDING / hosts * uptake  # flies, by one case in a day

    def cases(z):
        """The generating function of one case's new cases."""
        biting = (1 - alive) / (1 - alive * (1 - FEEDING * bite * (1 - z)))
        a_day = np.exp(infected * alive ** (incubation - 1) * (biting - 1))
        return a_day / days / (1 - (1 - 1 / days) * a_day)

    def dies_out(replicate):
        model = CompiledModel(start.site, population, replicate=replicate)
        while model.day < 3000:
            for _ in range(10):
                model.step()
            carriers = model.surroundings.herds.state[INCUBATING:IMMUNE].sum()
            carriers += sum((rows["infection"] >= INFECTIVE).sum() for rows in model.rows()[:2])
            if not 0 < carriers < 40:  # so many die out under once in 500 times
                break
        return carriers == 0

    r0, chance = (1 - cases(1 - 1e-7)) / 1e-7, brentq(lambda z: cases(z) - z, 0, 0.999)
    count = sum(map(dies_out, range(trials)))
    print(f"R0 {r0:.2f}: {count} of {trials} died out, against {chance:.3f}")
    assert 1 < r0 < 1.3
    assert_share(count, trials, chance)


def test_where_flies_can_starve_only_the_meal_that_saves_them_infects():
    disease = {"trypanosome": "vivax", "first_meal": 1.0, "later_meals": 1.0}
    model = TsetseModel(
        scenario(fly__females_per_km2=20, hosts={"encounter": 0.8}, disease=disease)
    )
    caught = 0
    for _ in range(6):
        before = {fly: (fly.infection, fly.fed, fly.hunger) for fly in model.flies}
        model.step()
        for fly, (infection, fed, hunger) in before.items():
            if fly.alive and (infection, fly.infection) == ("uninfected", "incubating"):
                caught += 1
                assert not fed and (fly.fed or fly.hunger < hunger)
    assert caught > 10
