"""Watching the disease, which goes on whatever has become of the flies."""

from abm.stepping.stepper import Stepper
from experiments.replicates.watcher import Watcher
from glossina.world.disease.history import History


class DiseaseWatcher(Watcher):
    needs_every_day = True
    history: History | None = None

    def end(self, model: Stepper) -> None:
        assert model.surroundings.herds
        self.history = model.surroundings.herds.history(no_flies=not model.totals().any())
