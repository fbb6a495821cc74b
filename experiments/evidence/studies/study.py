"""What a study returns."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from experiments.answers.run import RunAnswer
from experiments.questions.run.estimate import RunRequest, run
from experiments.report.page import Part
from experiments.run_options import RunOptions
from experiments.storage.results import Results
from glossina.scenario import Scenario


@dataclass(frozen=True)
class StudyRequest:
    """How to conduct a study."""

    replicates: int
    options: RunOptions
    data: Path | None
    progress: Callable[[int], None]

    def risk(self, scenario: Scenario) -> Results[RunAnswer]:
        return run(scenario, RunRequest(self.replicates, as_given=True), self.options)


@dataclass(frozen=True, eq=False)
class Study:
    title: str
    answer: list[str]
    tables: dict[str, pd.DataFrame]
    parts: list[Part]
    figures: dict[str, float] = field(default_factory=dict)  # for its summary
