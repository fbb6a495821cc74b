import numpy as np
import pytest

from glossina.campaign import Campaign
from glossina.cautions import warnings_for
from glossina.site import build_site
from tests.glossina.controls.test_controls import hazards_and_cost
from tests.helpers import scenario, spray


def test_pockets_last_get_half_the_hazard_and_lie_alike_on_any_grid():
    def kills(cell_km, luck):
        land = {"width_km": 20, "height_km": 10, "cell_km": cell_km}
        site = build_site(
            scenario(landscape=land, pockets={"share": 0.05}, control=spray(kill=0.99))
        )
        campaign = Campaign(site, luck)
        pulses = [campaign.act(day, None).pulse_kill for day in range(20)]
        first, second = (kill for kill in pulses if kill is not None)
        assert (first == second).all()
        return first.reshape(site.land.rows, -1)

    coarse = kills(1, (0, 0))
    assert np.sort(coarse.ravel())[[0, 9, 10]] == pytest.approx([0.9, 0.9, 0.99])
    assert (kills(0.25, (0, 0))[::4, ::4] == coarse).all()
    assert (kills(1, (0, 1)) != coarse).any()


def test_baits_level_off_but_published_densities_keep_their_kill():
    def hazard(per_km2, **fly):
        control = {"kind": "targets", "per_km2": per_km2}
        return hazards_and_cost(control, fly={"females_per_km2": 9, "species": "pallidipes"} | fly)[
            0
        ][0]

    assert [hazard(4), hazard(6)] == pytest.approx([0.08, 0.12])  # Childs (2010)
    assert hazard(6) < hazard(10) < 0.2 < hazard(20) < hazard(400) <= 1 / 3 + 1e-12
    assert hazard(100, life_history="vale-torr-2005") == pytest.approx(2)
    cattle = [
        hazards_and_cost({"kind": "treated-cattle", "animals_per_km2": n})[0] for n in (3.5, 500)
    ]
    assert np.ravel(cattle) == pytest.approx([-3.5 * np.log(0.97), 1 / 3])


def test_a_stated_kill_is_kept_and_costs_the_baits_that_give_it():
    stated, cost = hazards_and_cost({"kind": "targets", "mortality_per_day": 0.25})
    assert stated == pytest.approx(0.25)
    assert hazards_and_cost({"kind": "targets", "per_km2": cost / (112 / 365)})[0] == pytest.approx(
        0.25
    )
    beyond = {"kind": "targets", "mortality_per_day": 0.6}
    assert hazards_and_cost(beyond)[0] == pytest.approx(0.6)
    assert "cannot kill over 28%" in warnings_for(build_site(scenario(control=[beyond])))[0]
