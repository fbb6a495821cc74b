"""The model that each replicate steps."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from abm.compiled.model import CompiledModel
from abm.stepping.stepper import Handover, Stepper
from deterministic.start import Start, StartingPopulation
from glossina.site import Site


@dataclass(frozen=True, eq=False)
class ModelFactory:
    """All that a worker needs. It reads no file."""

    site: Site
    population: StartingPopulation | Start  # given a Start, replicates begin in the cohort model
    seed: int
    engine: str
    threads: int = 1

    @contextmanager
    def model(self, replicate: int, handover: Handover | None = None) -> Iterator[Stepper]:
        expected = handover or self.population
        assert not isinstance(expected, Start)
        if self.engine == "compiled" or isinstance(expected, Handover):
            yield CompiledModel(self.site, expected, self.seed, replicate, self.threads)
            return
        from abm.model import TsetseModel

        prepared = self.site, expected
        model = TsetseModel(
            self.site.scenario, seed=self.seed, replicate=replicate, _prepared=prepared
        )
        try:
            yield model
        finally:
            model.close()
