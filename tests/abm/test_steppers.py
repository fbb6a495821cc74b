import gc
import weakref
from datetime import date

import numpy as np
import pytest

from abm import Fly, Pupa, TsetseModel
from experiments import estimate_risk
from glossina.support.terms import FEMALE
from tests.helpers import (
    SIGMAS,
    assert_mean,
    compiled,
    estimate_as_given,
    scenario,
    spray,
    write_map,
    write_seasons,
)


def without_provenance(results):
    return {key: value for key, value in results.summary.items() if key != "provenance"}


def test_steppers_and_workers_give_identical_results(tmp_path):
    chosen = scenario(
        start=date(2002, 5, 1),
        days=90,
        fly__females_per_km2=20,
        weather=write_seasons(tmp_path, humidity=60),
        hosts={"encounter": 0.85},
        landscape=write_map(tmp_path, ["SST", "SNT"]),
        control=spray(start=5, kill=0.6, late_pregnancy_protection=0.5, missed_swaths=0.1),
    )
    first, *others = (
        estimate_risk(chosen, replicates=3, seed=7, engine=engine, workers=workers)
        for engine, workers in (("compiled", 1), ("compiled", 2), ("mesa", 1))
    )
    for other in others:
        assert without_provenance(other) == without_provenance(first)
        for name, table in first.tables.items():
            assert table.equals(other.tables[name]), name
    reseeded = estimate_risk(chosen, replicates=3, seed=8, workers=1)
    assert reseeded.summary["agent_days"] != first.summary["agent_days"]


def test_one_replicate_can_be_run_again_alone():
    chosen = scenario(days=20, fly__females_per_km2=5)
    model = TsetseModel(chosen, seed=3, replicate=2)
    model.run_model()
    table = estimate_risk(chosen, replicates=3, seed=3, workers=1).tables["replicates"]
    assert (model.day, model.agent_days) == (20, table["agent_days"][2])
    assert len(model.datacollector.get_model_vars_dataframe()) == 21


def test_agents_stand_on_the_grid_and_show_their_state():
    model = TsetseModel(scenario(fly__females_per_km2=5, control=spray(kill=0.2)))
    model.step()
    assert sum(len(cell.agents) for cell in model.grid.all_cells) == len(model.agents)
    females = model.flies.select(lambda fly: fly.sex == "female")
    assert len(females) == model.census["females"]
    assert {fly.spray_exposure for fly in females if fly.origin == "original adult"} == {1}
    assert all(isinstance(pupa, Pupa) and 0 <= pupa.clock < 1 for pupa in model.pupae)


def test_a_subclass_may_move_its_flies():
    class Homing(Fly):
        def move(self):
            self.cell = self.model.grid[4, 1]

    model = TsetseModel(scenario(fly__females_per_km2=5), fly_class=Homing)
    for _ in range(2):
        model.step()
    assert {pupa.cell.coordinate for pupa in model.pupae if pupa.age_days == 1} == {(4, 1)}
    assert model.surroundings.females.argmax() == 9


def test_a_closed_model_is_freed():
    model = TsetseModel(scenario(fly__females_per_km2=2))
    model.close()
    held = weakref.ref(model)
    del model
    gc.collect()
    assert held() is None


@pytest.mark.parametrize("cell_km", [0.25, 1, 2])
def test_movement_has_the_stated_variance_at_any_cell_size(cell_km):
    fly = {"females_per_km2": 1, "founders": 40_000, "mate_finding": False}
    model = compiled(
        scenario(
            fly=fly | {"diffusion_km2_per_day": 0.3, "density_dependence": False},
            landscape={"width_km": 40, "height_km": 40, "cell_km": cell_km},
        )
    )
    for _ in range(10):
        model.step()
    land, cells = model.surroundings.site.land, model.rows()[FEMALE]["cell"]
    for axis in (land.x_km, land.y_km):
        squares = (axis[cells] - axis[land.centre]) ** 2
        assert abs(squares.mean() - 2 * 0.3 * 10) < SIGMAS * squares.std() / np.sqrt(cells.size)


@pytest.mark.slow
def test_agents_take_over_from_crowds_on_an_open_map_and_change_nothing():
    chosen = scenario(
        days=130,
        fly__females_per_km2=300,
        landscape={"width_km": 3, "height_km": 2, "open_edges": ["west"]},
        large_numbers={"above_individuals": 1000, "down_to_individuals": 1000},
        control=spray(kill=0.99),
    )
    plain, relayed = (
        estimate_as_given(chosen, replicates=8, agents_below=few) for few in (None, 1000)
    )
    days = relayed.tables["replicates"]["agents_from_day"]
    assert days.between(1, 60).all()
    first = int(days.min())
    assert relayed.tables["daily"][: first + 1].equals(plain.tables["daily"][: first + 1])
    # Arrivals are drawn in another way from then on, but in the same numbers.
    assert_mean(
        relayed.tables["replicates"]["survivors"] - plain.tables["replicates"]["survivors"], 0
    )
