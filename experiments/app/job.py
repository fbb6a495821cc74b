"""A run in the background, which the page can watch and cancel."""

import threading
from collections.abc import Sequence

from experiments.montecarlo.film import Film, film
from experiments.montecarlo.risk import estimate_risk
from experiments.storage.results import Results
from glossina.errors import InputError
from glossina.scenario import Scenario


class Cancelled(Exception):
    pass


class Job(threading.Thread):
    def __init__(self, scenarios: Sequence[Scenario], replicates: int, seed: int) -> None:
        super().__init__(daemon=True)
        self.scenarios, self.replicates, self.seed = scenarios, replicates, seed
        self.done, self.total = 0, replicates * len(scenarios)
        self.cancelled, self.stage = False, ""
        self.error: str | None = None
        self.plans: list[Results] = []
        self.films: list[Film] = []

    def run(self) -> None:
        try:
            for scenario in self.scenarios:
                results = estimate_risk(
                    scenario,
                    replicates=self.replicates,
                    seed=self.seed,
                    progress=self._count,
                    stage=self._note,
                )
                self.plans.append(results)
                self.films.append(film(results, self._go_on))
        except Cancelled:
            self.error = "Cancelled."
        except InputError as error:
            self.error = str(error)
        except Exception as error:
            self.error = f"Glossina failed ({error!r}). The window that started it has the details."
            raise

    def _count(self, done: int) -> None:
        self.done = len(self.plans) * self.replicates + done
        self.stage = ""
        self._go_on()

    def _note(self, stage: str) -> None:
        self.stage = stage
        self._go_on()

    def _go_on(self) -> None:
        if self.cancelled:
            raise Cancelled
