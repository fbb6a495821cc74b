"""What a study returns."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from experiments.montecarlo.risk import estimate_risk
from experiments.report.page import Part
from experiments.storage.results import Results
from glossina.scenario import Scenario


@dataclass(frozen=True)
class Brief:
    """How to conduct a study."""

    replicates: int
    seed: int
    workers: int | None
    data: Path | None
    progress: Callable[[int], None]

    def risk(self, scenario: Scenario) -> Results:
        return estimate_risk(
            scenario,
            replicates=self.replicates,
            seed=self.seed,
            workers=self.workers,
            as_given=True,
        )


@dataclass(frozen=True, eq=False)
class Study:
    title: str
    answer: list[str]
    tables: dict[str, pd.DataFrame]
    parts: list[Part]
    figures: dict[str, float] = field(default_factory=dict)  # for its summary
