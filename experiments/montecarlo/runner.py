"""Running scenarios that differ a little, without balancing each one from scratch."""

import shutil
import tempfile
import weakref
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from deterministic.start import Start, StartingPopulation, carry_over, settle
from experiments.replicates.large_numbers import HYBRID, choose_method
from experiments.replicates.models import ModelFactory
from experiments.replicates.recovery import Recovery, recovery_test
from experiments.replicates.replicate import Replicate
from experiments.replicates.run import run_replicate
from glossina.draws import changed, quantiles_for, unknowns, values_at, with_files_in
from glossina.errors import InputError
from glossina.loading import input_files
from glossina.scenario import Scenario
from glossina.settings.keys import as_assignments
from glossina.site import Site, build_site

FRESH = 2**32  # added to a replicate's number, it gives luck that no ordinary run has used


def _same_past(one: Site, other: Site) -> bool:
    """Whether the two have the same population on day 0."""
    keys, zero = ("fly", "days", "invasion"), one.climate.zero
    series = [
        (a[:zero], b[:zero]) if a is not None and b is not None else (a, b)
        for a, b in zip(_series(one), _series(other), strict=True)
    ]
    return (
        all(getattr(one.scenario, key) == getattr(other.scenario, key) for key in keys)
        and zero == other.climate.zero
        and (one.land.classes, one.land.cell_km, one.land.rows)
        == (other.land.classes, other.land.cell_km, other.land.rows)
        and all(
            np.array_equal(a, b)
            for a, b in [
                (one.land.vegetation, other.land.vegetation),
                (one.borders.ease, other.borders.ease),
                *series,
            ]
        )
    )


def _series(site: Site) -> tuple[Any, ...]:
    return site.climate.temperature, site.climate.humidity, site.hunger and site.hunger.encounters


@dataclass
class ScenarioRunner:
    """Runs any scenario, and borrows the starting population of `base` where that is the same."""

    base: Start
    seed: int
    engine: str = "compiled"
    exact: bool = False
    threads: int = 1

    def __post_init__(self) -> None:
        self._population: StartingPopulation | None = None
        self._recovery = recovery_test(self.base)
        self._last: tuple[Scenario, ModelFactory, Recovery] | None = None

    def start_of(self, site: Site) -> Start:
        if site is self.base.site:
            return self.base
        return (_same_past(site, self.base.site) and carry_over(self.base, site)) or settle(site)

    def run(self, scenario: Scenario, luck: int) -> Replicate:
        last = self._last  # read once, since a Dask worker's threads share this object
        if last is None or last[0] is not scenario:
            last = self._last = scenario, *self._set_up(scenario)
        return run_replicate(*last[1:], luck)

    def _set_up(self, scenario: Scenario) -> tuple[ModelFactory, Recovery]:
        base = self.base.site
        site = base if scenario is base.scenario else build_site(scenario)
        start, recovery = self.start_of(site), self._recovery
        borrowed = start.balance.settled is self.base.balance.settled
        same_future = all(map(np.array_equal, _series(site), _series(base)))
        if not (borrowed and same_future and scenario.outcome == base.scenario.outcome):
            recovery = recovery_test(start)
        source: Start | StartingPopulation = start
        if choose_method(site, self.engine, self.exact) != HYBRID:
            if borrowed and (same_future or not scenario.landscape.open_edges):
                self._population = source = self._population or start.population()
            else:
                source = start.population()
        return ModelFactory(site, source, self.seed, self.engine, self.threads), recovery


class ReplicateJob:
    """A job for workers: one replicate of a scenario, with its unknowns drawn.

    A drawn scenario is read afresh, so it reads copies that nobody will edit during the run.
    """

    def __init__(self, runner: ScenarioRunner) -> None:
        self.runner, self.scenario = runner, runner.base.site.scenario
        if unknowns(self.scenario) and input_files(self.scenario):
            folder = tempfile.mkdtemp(prefix="glossina-")
            weakref.finalize(self, shutil.rmtree, folder, ignore_errors=True)
            self.scenario = with_files_in(Path(folder), self.scenario)

    def __call__(self, number: int) -> Replicate:
        """Numbers from FRESH on repeat the unknowns of an ordinary replicate, with other luck."""
        if not unknowns(self.scenario):
            return self.runner.run(self.scenario, number)
        return self.at(quantiles_for(self.scenario, self.runner.seed, number % FRESH), number)

    def at(self, quantiles: Mapping[str, float], luck: int) -> Replicate:
        values = values_at(self.scenario, quantiles)
        try:
            replicate = self.runner.run(changed(self.scenario, values, certain=True), luck)
        except InputError as error:
            error.mend = (
                f"This was for a draw of {as_assignments(values)}. Narrow the distributions."
            )
            raise
        return replace(replicate, drawn=values)
