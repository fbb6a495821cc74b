"""What a Mesa user expects of any model. The install tests run these on Mesa 3.5 too."""

import copy
import pickle
import re
import runpy

import mesa
import numpy as np
import pytest

from abm import Fly, Pupa, TsetseModel
from abm.on_mesa import seeding
from glossina import InputError, load_scenario
from tests.helpers import ROOT, compiled, scenario, slow, spray, write_map

SMALL = scenario(days=12, fly__females_per_km2=5, control=spray(kill=0.2, dates=[0, 8]))


def census(model):
    return model.datacollector.get_model_vars_dataframe()


def finished(**options):
    model = TsetseModel(SMALL, **options)
    model.run_model()
    return census(model)


@pytest.mark.filterwarnings("ignore:The `iterations` keyword")
def test_each_iteration_of_a_batch_is_the_replicate_of_that_number():
    rows = mesa.batch_run(TsetseModel, {"scenario": [SMALL]}, iterations=3, display_progress=False)
    assert len({(row["females"], row["males"]) for row in rows}) == 3
    for row in rows:
        assert row["males"] == finished(replicate=row["iteration"])["males"][row["day"]]
    with pytest.raises(InputError, match="give a list"):
        mesa.batch_run(TsetseModel, {"scenario": SMALL}, display_progress=False)


@pytest.mark.filterwarnings("ignore:The `iterations` keyword")
@pytest.mark.parametrize("processes", [1, slow(2)])
@pytest.mark.parametrize("name", [None, "seed", "rng"])
def test_a_batch_keeps_its_iterations_and_its_listed_seeds_in_any_process(name, processes):
    listed = {"scenario": [SMALL]} | ({name: [5, 2**40]} if name else {})
    rows = mesa.batch_run(TsetseModel, listed, processes, iterations=2, display_progress=False)
    runs = {(row.get(name), row["iteration"]) for row in rows}
    assert runs == {(seed, n) for seed in listed.get(name, [None]) for n in (0, 1)}
    for row in rows:
        alone = finished(seed=row.get(name), replicate=row["iteration"]).iloc[row["day"]]
        assert dict(alone).items() <= row.items()
    assert finished().equals(finished(seed=0))


@pytest.mark.skipif(mesa.__version__.startswith("3.3"), reason="its batch_run takes no rng")
def test_a_batch_takes_seeds_as_rng_but_not_in_two_ways():
    options = {"rng": [5, 6], "display_progress": False}
    for row, seed in zip(
        mesa.batch_run(TsetseModel, {"scenario": [SMALL]}, **options), [5, 6], strict=True
    ):
        assert dict(finished(seed=seed).iloc[row["day"]]).items() <= row.items()
    with pytest.raises(InputError, match="seed and rng: they mean the same"):
        mesa.batch_run(TsetseModel, {"scenario": [SMALL], "seed": [1]}, **options)


def test_a_batch_of_another_model_runs_as_mesa_runs_it(monkeypatch):
    class Other(mesa.Model):
        def __init__(self, seed=None):
            super().__init__()
            self.datacollector = mesa.DataCollector({"given": lambda _: seed})

        def step(self):
            self.datacollector.collect(self)

    def rows():
        return mesa.batch_run(Other, {"seed": [1, 2]}, max_steps=2, display_progress=False)

    wrapped = rows()
    monkeypatch.setattr(mesa.batchrunner, "_model_run_func", seeding._MESAS_RUN)
    monkeypatch.setattr(mesa.batchrunner, "_make_model_kwargs", seeding._MESAS_ARGUMENTS)
    assert wrapped == rows()


@pytest.mark.parametrize("name", ["_model_run_func", "_make_model_kwargs"])
def test_a_mesa_whose_batches_cannot_be_followed_is_warned_of(name, monkeypatch):
    monkeypatch.delattr(mesa.batchrunner, name)
    choose_luck = runpy.run_path(seeding.__file__)["choose_luck"]
    assert not hasattr(mesa.batchrunner, name) and choose_luck(3, None, 1) == (3, 1)
    with pytest.warns(UserWarning, match="batch_run has changed"):
        assert choose_luck(None, None, None) == (0, 0)


def test_rng_is_another_name_for_the_seed():
    assert finished().equals(finished(seed=0))
    assert finished(rng=np.int64(4)).equals(finished(seed=4))
    one, again, other = (finished(rng=np.random.default_rng(n)) for n in (1, 1, 2))
    assert one.equals(again) and not one.equals(other)
    with pytest.raises(InputError, match="one of the two"):
        TsetseModel(SMALL, seed=1, rng=1)


class Homebody(Fly):
    def founder_traits(self):
        return {"home": self.cell, "whim": self.random.random()}

    def move(self):
        self.cell = self.traits["home"] if self.random.random() < 0.5 else self.cell


@pytest.mark.parametrize("how", [copy.copy, copy.deepcopy, lambda m: pickle.loads(pickle.dumps(m))])
@pytest.mark.parametrize("river", [False, True])
def test_a_copy_goes_on_alone_as_the_original_does(how, river):
    chosen = load_scenario("river", {"fly.females_per_km": 1.5}) if river else SMALL
    model = TsetseModel(chosen, fly_class=Homebody)
    model.step()
    twin = how(model)
    for _ in range(10):
        model.step()
    assert twin.day == 1
    for _ in range(10):
        twin.step()
    assert census(twin).equals(census(model)) and twin.steps == 11

    def everyone(one):
        return [(a.unique_id, a.identity, a.cell.coordinate, a.cell.kill) for a in one.agents]

    assert everyone(twin) == everyone(model)
    assert set(twin.grid.agents) == set(twin.agents)


def test_the_grid_shows_habitat_and_the_days_kill(tmp_path):
    control = spray(kill=0.4, dates=[0], area={"x_km": [0, 1]})
    model = TsetseModel(scenario(landscape=write_map(tmp_path, ["SST", "SNS"]), control=control))
    assert model.grid.habitat.data == pytest.approx(np.array([[1, 1], [0, 1], [1, 1 / 1.5]]))
    model.step()
    assert [model.grid[x, 0].kill for x in range(3)] == pytest.approx([0.4, 0, 0])
    model.step()
    assert not model.grid.kill.data.any()


def test_mesas_own_drawing_works(tmp_path, monkeypatch):
    pytest.importorskip("solara", reason="the extra 'viz' is left to make test-install")
    monkeypatch.chdir(tmp_path)
    (model := TsetseModel(SMALL)).step()
    text, names = (ROOT / "docs/mesa.md").read_text(encoding="utf-8"), {"model": model}
    exec(re.search(r"```py\n(.*?)```", text, re.S)[1], names)
    assert np.asarray(names["axes"].images[0].get_array()) == pytest.approx(0.2)
    assert sum(len(one.get_offsets()) for one in names["axes"].collections) == len(model.agents)


@pytest.mark.parametrize("name", ["meet_spray", "mate", "risk_death", "breed", "move", "die"])
def test_an_overridden_part_is_called_and_its_standard_form_changes_nothing(name):
    calls = []

    def part(self):
        calls.append(self.identity)
        getattr(Fly, name)(self)

    model, packed = TsetseModel(SMALL, fly_class=type("Own", (Fly,), {name: part})), compiled(SMALL)
    for _ in range(12):
        model.step()
        packed.step()
    assert calls
    for ours, theirs in zip(model.rows(), packed.rows(), strict=True):
        assert np.array_equal(np.sort(ours, order="identity"), np.sort(theirs, order="identity"))


def test_one_agents_method_can_be_replaced_and_the_dead_can_still_be_read():
    model = TsetseModel(SMALL)
    fly = next(iter(model.flies))
    fly.meet_spray, before = fly.die, (fly.identity, fly.age_days, fly.status)
    for _ in range(5):
        model.step()
    fly.step()
    assert not fly.alive and (fly.identity, fly.age_days, fly.status) == before


def test_flies_that_never_die_outlive_the_table_of_ages():
    class Immortal(Fly):
        def die(self):
            pass

    class Stillborn(Pupa):
        def emerge(self):
            self.die()

    chosen = scenario(days=300, landscape={"width_km": 1, "height_km": 1})
    model = TsetseModel(chosen, fly_class=Immortal, pupa_class=Stillborn)
    model.run_model()
    assert census(model)["females"].nunique() == 1
    assert min(fly.age_days for fly in model.flies) > 300
