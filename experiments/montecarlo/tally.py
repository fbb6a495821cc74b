"""Gather replicates, in order, for each measure."""

import json
import re
from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from experiments.answers.answer import AnswerPart, OwnFigures
from experiments.answers.chances import Chance
from experiments.answers.intervals import open_proportion
from experiments.measures.measure import FinishedRun, Measure, MeasureError, Replicate, Tables
from glossina.mixture import species_of
from glossina.scenario import Scenario
from glossina.wording.message import Message

M = TypeVar("M", bound=Measure[Any])


class Tally:
    def __init__(self, measures: Sequence[Measure[Any]], scenario: Scenario) -> None:
        self.species = [Tally(measures, one) for one in species_of(scenario)]
        measures = [one for one in measures if one._built_in or not self.species]
        self._measures = [one.fresh() for one in measures if one.applies(scenario)]
        self._rows: list[dict[str, Any]] = []
        self.replicates = self.successes = self.undecided = 0
        self._of_aim = np.zeros(2, int)  # reached, and undecided

    def add(self, replicate: Replicate) -> None:
        self._rows.append({k: np.nan if v is None else v for k, v in replicate.row.items()})
        self.replicates += 1
        self.successes += replicate.success
        self.undecided += replicate.undecided
        self._of_aim += replicate.judged(by_aim=True)
        for measure in self._measures:
            measure.add(replicate.records[measure.name])
        for tally, own in zip(self.species, replicate.species, strict=True):
            tally.add(own)

    @property
    def chance(self) -> Chance:
        return open_proportion(self.successes, self.undecided, self.replicates)

    @property
    def chance_of_aim(self) -> Chance:
        reached, undecided = self._of_aim.tolist()
        return open_proportion(reached, undecided, self.replicates)

    def measure(self, kind: type[M]) -> M:
        """With the records so far."""
        return next(one for one in self._measures if isinstance(one, kind))

    def table(self) -> pd.DataFrame:
        return pd.DataFrame(self._rows)

    def gather(self, run: FinishedRun) -> tuple[list[AnswerPart], dict[str, OwnFigures]]:
        """Add each measure's tables to the run's. Returns their parts, and the users' figures."""
        for measure in self._measures:
            run.tables.update(_checked(measure.tables(run), run.tables, measure.name))
        found = {one.name: one.summary(run) for one in self._measures}
        parts = [one for one in found.values() if isinstance(one, AnswerPart)]
        own = {k: v for k, v in found.items() if not (v is None or isinstance(v, AnswerPart))}
        return parts, {name: _as_json(figures, name) for name, figures in own.items()}


def _checked(tables: Tables, others: Tables, measure: str) -> Tables:
    if not (isinstance(tables, dict) and all(isinstance(t, pd.DataFrame) for t in tables.values())):
        raise MeasureError(Message("measures.not_tables"), place=measure)
    for name in tables:  # each becomes a file's name
        if str(name).lower() in map(str.lower, others) or not re.fullmatch(r"[\w -]+", str(name)):
            raise MeasureError(Message("measures.bad_table_name", name=name), place=measure)
    # No index is stored, so one that holds labels becomes columns.
    return {
        name: one.reset_index() if any(one.index.names) or one.index.dtype.kind != "i" else one
        for name, one in tables.items()
    }


def _as_json(figures: object, measure: str) -> OwnFigures:
    """NumPy's numbers become Python's, dates text, and what is not a number null."""
    if not isinstance(figures, Mapping | pd.Series):
        cause = Message("measures.summary_not_a_dict", given=repr(figures))
        raise MeasureError(cause, place=measure)
    text = json.dumps({str(k): v for k, v in figures.items()}, default=_plain)
    return dict(json.loads(text, parse_constant=lambda _: None))


def _plain(value: Any) -> Any:
    if isinstance(value, pd.Series | pd.DataFrame):
        return json.loads(value.to_json(date_format="iso"))
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else str(value)
