"""Plans within a sum of money."""

from types import SimpleNamespace

import numpy as np
import pytest

from deterministic import expect
from experiments import plan, sweep
from experiments.answers.intervals import open_proportion
from experiments.questions.plan.methods import compare_methods
from experiments.questions.plan.request import search_request
from experiments.report.commands.methods import as_cells
from glossina import load_scenario
from tests.helpers import SHARED, SIGMAS, estimate_as_given, needs_shared, scenario

FEW = {"replicates": 4, "workers": 1, "field": False}
DOSES = {"control.0.per_km2": [2, 4, 8, 16]}


def baited(money, fall=0.9, **keys):
    """One target a km² costs 4,000. As entered, 4 give a fall under 87 %, and 8 over 93 %."""
    control = {"kind": "targets", "per_km2": 2, "mortality_per_target": 0.005, "cost_per_year": 365}
    aim = {"fall": fall, "by_month": 6, "money": money}
    return scenario(days=200, fly__females_per_km2=300, control=[control], aim=aim, **keys)


def test_the_cheapest_that_passes_wins_if_the_money_suffices():
    found = plan(baited(70_000), DOSES, **FEW).answer
    assert (found.winner.cost, found.winner.verdict) == (pytest.approx(32_000), "chosen")
    assert found.cheapest_passing == found.winner


def test_otherwise_a_tie_goes_to_the_larger_fall_and_the_aim_is_priced():
    vary = {"control.0.mortality_per_target": [0.004, 0.005, 0.003]} | DOSES
    found = plan(baited(20_000, fall=0.93), vary, **FEW)
    winner, control = found.answer.winner, found.scenario.control[0]
    assert (winner.probability, control.per_km2, control.mortality_per_target) == (0, 4, 0.005)
    assert found.answer.cheapest_passing.cost == pytest.approx(32_000)
    assert "shown to reach it costs 32,000 USD" in str(found) and "Do not fund" in str(found)
    assert "Chance against cost" in found.figures()


def test_the_default_search_spends_what_there_is_and_keeps_the_length():
    found = plan(baited(14_100, fall=0.99), **FEW)
    assert found.answer.varied == ("control.0.per_km2",)
    assert found.scenario.control[0].per_km2 == 3.5
    assert found.answer.cheapest_passing.cost > 3 * 8000  # which is past the first ranges


def test_where_no_plan_is_affordable_there_is_no_winner():
    found = plan(baited(1000), DOSES, **FEW)
    assert found.answer.winner is None
    assert "fits within 1,000 USD. The cheapest costs 8,000 USD." in str(found)


@pytest.mark.parametrize("money", [1000, 20_000])
@pytest.mark.parametrize(("doses", "helps"), [([2, 4], False), ([2, 4, 16], True)])
def test_more_money_is_advised_only_if_a_dearer_plan_reaches_the_aim(money, doses, helps):
    words = " ".join(str(plan(baited(money), {"control.0.per_km2": doses}, **FEW)).split())
    assert ("Find more money" in words, "Try another method" in words) == (helps, not helps)


def test_treating_less_land_does_not_make_the_aim_easier():
    vary = {"control.0.per_km2": [16], "control.0.area.x_km": [[0, 1], [0, 3], [0, 5]]}
    rich = plan(baited(1e6, fly__movement=False), vary, **FEW)
    assert rich.scenario.control[0].area.x_km == (0, 5) and not rich.answer.warnings
    poor = plan(baited(40_000, fly__movement=False), vary, **FEW)
    assert poor.scenario.control[0].area.x_km == (0, 3)
    again = estimate_as_given(poor.scenario, workers=1).answer.aim
    assert again.likely_fall == poor.answer.aim.likely_fall
    assert again.likely_fall.median == pytest.approx(3 / 5, abs=0.05)


@pytest.mark.parametrize(("money", "warned"), [(8000, False), (7999, True)])
@pytest.mark.parametrize("discount", [0, 0.5])
def test_a_run_warns_of_what_is_spent_beyond_the_money(money, warned, discount):
    found = estimate_as_given(baited(money, costs={"discount_per_year": discount}), replicates=1)
    assert [one.code for one in found.answer.messages].count("aim.overspends") == warned
    assert ("It costs more than you have" in str(found)) == warned


@needs_shared
@pytest.mark.slow
@pytest.mark.parametrize(
    ("aim", "days"), [({"money": 300_000}, 1461), ({"money": 75_000, "fall": 0.98}, 460)]
)
def test_no_affordable_plan_does_better_with_the_grant(aim, days):
    count, grant = 20, load_scenario(SHARED / "cases/plans/grant.toml", {"aim": aim, "days": days})
    found = plan(grant, replicates=count).answer
    winner, (key,) = found.winner, found.varied
    assert winner.cost <= aim["money"]
    strongest = [getattr(row, key) for row in found.rows if row.cost <= aim["money"]][-2:]
    doses = sorted({getattr(winner, key), *strongest})
    rows = sweep(grant, {key: doses}, replicates=count, seed=1).answer.rows
    chances = {dose: row.aim.probability for dose, row in zip(doses, rows, strict=True)}
    error = np.sqrt(2 * 0.25 / count)  # an upper bound, since the plans share their draws
    assert max(chances.values()) <= chances[getattr(winner, key)] + SIGMAS / 2 * error
    assert expect(load_scenario(grant, {key: getattr(winner, key)})).summary["cost"][
        "total"
    ] == pytest.approx(winner.cost)


def test_the_cost_that_is_shown_is_that_which_is_held_against_the_money():
    chosen = baited(30_000, costs={"discount_per_year": 0.5})
    found = plan(chosen, DOSES, **FEW)
    assert found.answer.cheapest_passing.cost < 30_000
    assert "30,000 USD costs 16,000 USD" in str(found) and "costs 32,000 USD" in str(found)
    assert "  16,000 USD" in str(estimate_as_given(found.scenario, replicates=1))


def test_a_cost_that_may_exceed_the_money_is_warned_of():
    price = {"distribution": "uniform", "low": 0, "high": 730}  # so that it costs up to 64,000
    chosen = load_scenario(baited(48_000), {"control.0.cost_per_year": price})
    found = plan(chosen, {"control.0.per_km2": [8]}, **FEW | {"replicates": 20})
    for one in (found, estimate_as_given(found.scenario, workers=1)):
        assert one.answer.aim.over_money.probability == 0.25  # 20 draws cover a range evenly
        assert [m.code for m in one.answer.messages].count("aim.may_overspend") == 1


def test_money_changes_no_methods_price():
    def costs(money):
        keys = {"aim.by_month": 2, "aim.confidence": 0.7, "days": 100}
        chosen = load_scenario(baited(money, fall=0.5), keys)
        return {row.kind: row.cost for row in compare_methods(chosen, **FEW).answer.rows}

    assert costs(None) == costs(1e6)


def test_a_sum_with_no_confidence_buys_all_the_safety_that_it_can():
    assert search_request(baited(1e5)).confidence == 0.95
    assert search_request(baited(1e5), replicates=10).confidence == 0.9
    assert search_request(baited(None)).confidence == 0.7
    assert search_request(baited(1e5), confidence=0.6).confidence == 0.6


@pytest.mark.parametrize(("successes", "ending"), [(16, "but not confirmed"), (12, "not enough")])
def test_a_method_that_did_not_pass_is_too_weak_only_below_the_bar(successes, ending):
    chance = open_proportion(successes, 0, 20)
    row = SimpleNamespace(name="targets", dose={}, outlay=1, chance=chance, passes=False)
    answer = SimpleNamespace(rows=[row], currency="USD", money=None, confidence=0.7)
    assert as_cells(answer, baited(None))[0][-1].endswith(ending)
