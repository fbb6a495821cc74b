"""Agent-days a second on one core: the compiled stepper with all its rules, against plain Mesa."""

import time
from statistics import median
from typing import Protocol

from abm.compiled import CompiledModel
from benchmarks.plain_mesa import PlainModel
from deterministic.start import settle
from glossina.loading import build_scenario
from glossina.site import survey

AGENTS, SIDE_KM, ROUNDS = 100_000, 20, 7


class Model(Protocol):
    agent_days: int

    def step(self) -> None: ...


def ours() -> CompiledModel:
    scenario = {
        "days": 30_000,
        "fly": {"females_per_km2": AGENTS / SIDE_KM**2 / 3.2},  # 3.2 individuals for each female
        "landscape": {"width_km": SIDE_KM, "height_km": SIDE_KM},
        "weather": {"temperature": 25},
    }
    site = survey(build_scenario(scenario))
    return CompiledModel(site, settle(site).population())


def speed(model: Model, days: int) -> float:
    before, began = model.agent_days, time.perf_counter()
    for _ in range(days):
        model.step()
    return (model.agent_days - before) / (time.perf_counter() - began)


def main() -> None:
    models: dict[str, tuple[Model, int]] = {
        "plain Mesa": (PlainModel(AGENTS, SIDE_KM), 5),
        "compiled stepper": (ours(), 500),
    }
    for model, _ in models.values():
        speed(model, 2)
    # Taking turns spreads any change in the machine's load over all of them.
    rounds = [{name: speed(*entry) for name, entry in models.items()} for _ in range(ROUNDS)]
    for name in models:
        rate = median(one[name] for one in rounds)
        ratio = median(one[name] / one["plain Mesa"] for one in rounds)
        print(f"{name:<20}{rate / 1e6:8.2f} million agent-days a second{ratio:8.0f} × plain Mesa")


if __name__ == "__main__":
    main()
