"""The model that each replicate steps."""

from dataclasses import dataclass

from abm.compiled.model import CompiledModel
from abm.stepping.stepper import Stepper
from deterministic.start import Start, StartingPopulation
from experiments.montecarlo.large_numbers.model import BlendedModel
from experiments.montecarlo.large_numbers.projection import Projector
from experiments.montecarlo.large_numbers.shared_days import SharedDays
from experiments.run_options import RunOptions
from glossina.site import Site
from glossina.terms import STAGES

_BREEDING = STAGES.index("breeding_females")  # who are among the females too


@dataclass(frozen=True, eq=False)
class ModelFactory:
    """All that a worker needs. It reads no file."""

    site: Site
    population: StartingPopulation | Start  # given a Start, crowds are held as expected numbers
    options: RunOptions
    threads: int = 1
    projector: Projector | None = None  # without one, a replicate ends once it has recovered
    shared_days: SharedDays | None = None

    def model(self, replicate: int) -> Stepper:
        """On day 0. Close it when done."""
        expected, seed = self.population, self.options.seed
        if isinstance(expected, Start):
            return BlendedModel(expected, seed, replicate, self.threads)
        if self.options.first_engine == "compiled":
            return CompiledModel(self.site, expected, seed, replicate, self.threads)
        return self._agents(replicate, (self.site, expected))

    def successor(self, model: Stepper, replicate: int) -> Stepper:
        """Mesa's agents, if this is the morning for them to take over; or else `model`."""
        few = self.options.agents_below
        if few and model.agents_from_day is None and model.all_individuals:
            totals = model.totals()
            if totals.sum() - totals[_BREEDING] <= few:
                return self._agents(replicate, model)
        return model

    def _agents(self, replicate: int, source: tuple[Site, StartingPopulation] | Stepper) -> Stepper:
        from abm.model import agents_from

        return agents_from(source, (self.options.seed, replicate), **self.options.classes)
