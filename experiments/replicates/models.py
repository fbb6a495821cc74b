"""The model that each replicate steps."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from abm.compiled.model import CompiledModel
from abm.stepping.stepper import Stepper
from deterministic.start import Start, StartingPopulation
from experiments.replicates.large_numbers.model import BlendedModel
from glossina.site import Site


@dataclass(frozen=True, eq=False)
class ModelFactory:
    """All that a worker needs. It reads no file."""

    site: Site
    population: StartingPopulation | Start  # given a Start, crowds are held as expected numbers
    seed: int
    engine: str
    threads: int = 1

    @contextmanager
    def model(self, replicate: int) -> Iterator[Stepper]:
        expected = self.population
        if isinstance(expected, Start):
            yield BlendedModel(expected, self.seed, replicate, self.threads)
            return
        if self.engine == "compiled":
            yield CompiledModel(self.site, expected, self.seed, replicate, self.threads)
            return
        from abm.model import TsetseModel

        prepared = self.site, expected
        model = TsetseModel(
            self.site.scenario, seed=self.seed, replicate=replicate, _source=prepared
        )
        try:
            yield model
        finally:
            model.close()
