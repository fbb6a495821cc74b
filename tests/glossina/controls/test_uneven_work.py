"""Work that strays from the plan, a density that does, and a leak that begins late."""

import numpy as np
import pytest
from scipy import stats

from deterministic import expect
from deterministic.expectation import expect_from
from experiments import estimate_risk
from experiments.montecarlo.starts import Starts
from glossina.campaign import Campaign
from glossina.site import build_site
from tests.helpers import SIGMAS, assert_share, scenario

TARGETS = {"kind": "targets", "mortality_per_day": 0.02, "start": 10}


def hazards(control, days=400, **keys):
    campaign = Campaign(build_site(scenario(days=days, control=[control], **keys)))
    kills = [campaign.act(day, None).daily_kill for day in range(days)]
    return np.array([0 if one is None else -np.log1p(-np.mean(one)) for one in kills]), campaign


def test_each_round_has_a_factor_of_its_own_at_the_same_cost():
    weekly = TARGETS | {"service_days": 7}
    (even, plan), (uneven, real) = (
        hazards(weekly, 2110, work={"uneven_seed": seed}) for seed in (0, 1)
    )
    factors = (uneven[10:] / even[10:]).reshape(-1, 7)
    assert np.ptp(factors[:, 2:], axis=1).max() < 1e-9  # a service is at most two days late
    assert stats.kstest(factors[:, -1], stats.lognorm(0.3).cdf).pvalue > 1e-4
    assert_share(int((abs(factors[1:, 0] - factors[1:, -1]) > 1e-9).sum()), 299, 0.3)
    assert real.costs == plan.costs


def test_sprays_slip_by_a_few_days_but_not_the_first():
    sprays = [{"kind": "aerial-spray", "kill": 0.9, "interval_days": 10, "sprays": 200}]
    flown = Campaign(build_site(scenario(days=2100, control=sprays, work={"uneven_seed": 1})))
    slips = np.array(flown.spray_days) - 10 * np.arange(200)
    assert slips[0] == 0 and set(slips) == {0, 1, 2, 3}
    assert_share(int((slips > 0).sum()), 199, 0.3)


def test_lost_baits_stay_lost():
    found, _ = hazards(TARGETS, work={"baits_lost": 0.75, "lost_after_days": 100})
    assert found[10:110] == pytest.approx(0.02) and found[110:] == pytest.approx(0.005)


@pytest.mark.parametrize("edges", [[], ["west"]])
def test_a_drawn_density_is_as_if_it_had_been_entered(edges):
    keys = {"days": 120, "control": [TARGETS], "landscape__open_edges": edges}
    entered = Starts().entered(build_site(scenario(**keys, fly__females_per_km2=400)))
    drawn = entered.drawn({"fly.density_factor": 2.0})
    wanted = expect(scenario(**keys, fly__females_per_km2=800))
    found = expect_from(drawn.start, lambda: drawn.untreated)
    for table, column in (("daily", "females"), ("suppression", "mean")):
        a, b = (getattr(one, table)[column].to_numpy() for one in (found, wanted))
        assert a == pytest.approx(b, rel=1e-3)  # mates are only very nearly as easy to find


def test_closed_land_is_shut_until_its_leak_begins():
    keys = {"days": 200, "control": [TARGETS | {"mortality_per_day": 0.1}]}
    late = scenario(**keys, landscape__leak=0.5, landscape__leak_after_days=120)
    shut, leaking = (expect(one).daily["females"].to_numpy() for one in (scenario(**keys), late))
    assert leaking[:121] == pytest.approx(shut[:121]) and leaking[-1] > 10 * shut[-1]
    count = 20
    run = estimate_risk(late, replicates=count, as_given=True, workers=1)
    agents = run.tables["daily"]["females"].to_numpy()
    for day in (120, 200):  # families make the variance up to four times Poisson's
        margin = SIGMAS * np.sqrt(4 * (leaking[day] + 1) / count)
        assert agents[day] == pytest.approx(leaking[day], abs=margin)
