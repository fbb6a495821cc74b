"""Agent-days a second on one core: the compiled stepper with all its rules, against others."""

import os
import time
import tracemalloc
from importlib.util import find_spec
from statistics import median
from typing import Protocol

import numba
import numpy as np

from abm import Fly, Pupa, TsetseModel
from abm.compiled.model import CompiledModel
from abm.rules.state import FLY
from benchmarks.plain_mesa import PlainModel
from deterministic.start import settle
from glossina.loading import build_scenario
from glossina.site import Site, build_site

AGENTS, SIDE_KM, ROUNDS = 100_000, 20, 7


class Model(Protocol):
    agent_days: int

    def step(self) -> None: ...


def _site(agents: int, stressed: bool) -> Site:
    scenario = {
        "days": 5000,
        "fly": {"females_per_km2": agents / SIDE_KM**2 / 3.3},  # 3.3 individuals for each female
        "landscape": {"width_km": SIDE_KM, "height_km": SIDE_KM},
        "weather": {"temperature": 25, "humidity": 60 if stressed else None},
        "hosts": {"encounter": 0.85} if stressed else None,
    }
    return build_site(build_scenario(scenario))


def ours(agents: int = AGENTS, *, stressed: bool = True) -> CompiledModel:
    site = _site(agents, stressed)
    return CompiledModel(site, settle(site).population())


class OwnFly(Fly):
    def step(self) -> None:
        if self.age_days > 1000:
            self.die()
        else:
            super().step()


class OwnPupa(Pupa):
    def step(self) -> None:
        super().step()


def our_agents() -> TsetseModel:
    return TsetseModel(_site(AGENTS, True).scenario, fly_class=OwnFly, pupa_class=OwnPupa)


class BareCopy:
    """Reading and writing each row once, which no stepper can beat."""

    def __init__(self) -> None:
        self.rows, self.agent_days = np.zeros((2, AGENTS * FLY.itemsize), np.uint8), 0

    def step(self) -> None:
        self.rows[1] = self.rows[0]
        self.agent_days += AGENTS


class Starsim:
    """Births and deaths only, far rarer than a tsetse's, which it cannot take. That favours it."""

    def __init__(self) -> None:
        import starsim

        rate = starsim.peryear(500)  # for each thousand
        demographics = [starsim.Births(birth_rate=rate), starsim.Deaths(death_rate=rate)]
        self.sim = starsim.Sim(
            n_agents=AGENTS, demographics=demographics, dt="day", dur=400, verbose=0
        )
        self.sim.init()
        self.agent_days = 0

    def step(self) -> None:
        self.agent_days += len(self.sim.people)
        self.sim.run_one_step()


class Laser:
    """Only deaths, one clock and births, on laser-core's frame. That favours it."""

    def __init__(self) -> None:
        from laser.core import LaserFrame

        self.frame, self.agent_days = LaserFrame(3 * AGENTS, initial_count=AGENTS), 0
        self.frame.add_scalar_property("clock", np.float32)
        self.frame.add_scalar_property("alive", np.bool_, True)
        self.frame.clock[:] = np.random.default_rng(0).random(AGENTS)

    def step(self) -> None:
        frame = self.frame
        self.agent_days += frame.count
        _live_or_die(frame.clock, frame.alive)
        frame.squash(frame.alive.copy())
        first, last = frame.add(AGENTS - frame.count)
        frame.clock[first:last], frame.alive[first:last] = 0, True


@numba.njit  # type: ignore[untyped-decorator]
def _live_or_die(clock: np.ndarray, alive: np.ndarray) -> None:
    for index in range(clock.size):
        clock[index] += 1 / 27
        alive[index] = np.random.random() > 0.02  # noqa: NPY002 (Numba's own)


def speed(model: Model, days: int) -> float:
    before, began = model.agent_days, time.perf_counter()
    for _ in range(days):
        model.step()
    return (model.agent_days - before) / (time.perf_counter() - began)


def bytes_per_individual() -> float:
    """The peak while drawing five million, stepping them and counting survivors."""
    tracemalloc.start()
    model = ours(5_000_000)
    individuals = int(model.totals().sum() - model.totals()[1])
    speed(model, 20)
    model.survivors()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / individuals


def main() -> None:
    print(f"Compiled for {os.environ.get('NUMBA_CPU_NAME', 'this processor')}:")
    models: dict[str, tuple[Model, int]] = {
        "plain Mesa": (PlainModel(AGENTS, SIDE_KM), 4),
        "our Mesa agents, step overridden": (our_agents(), 4),
        "ours, all rules": (ours(), 300),
        "ours, without water or hunger": (ours(stressed=False), 300),
        "bare copy of the rows": (BareCopy(), 2000),
    }
    for package, module, rival in (("starsim", "starsim", Starsim), ("laser-core", "laser", Laser)):
        if find_spec(module):
            models[package] = rival(), 30
        else:
            print(f"Install {package} to time it too.")
    for model, _ in models.values():
        speed(model, 2)
    # Taking turns spreads any change in the machine's load over all of them.
    rounds = [{name: speed(*entry) for name, entry in models.items()} for _ in range(ROUNDS)]
    for name in models:
        rate = median(one[name] for one in rounds)
        ratio = median(one[name] / one["plain Mesa"] for one in rounds)
        print(f"{name:<34}{rate / 1e6:8.2f} million agent-days a second{ratio:8.2f} × plain Mesa")
    print(f"peak memory: {bytes_per_individual():.0f} bytes for each individual")


if __name__ == "__main__":
    main()
