"""Figures with their uncertainty."""

from experiments.answers.answer import AnswerPart


class Chance(AnswerPart):
    """With its 95 % interval. `at_most` and `at_most_high` hold if all the undecided succeed."""

    probability: float
    low: float
    high: float
    at_most: float | None = None
    at_most_high: float | None = None

    @property
    def most(self) -> float:
        return self.at_most or self.probability

    @property
    def is_open(self) -> bool:
        return self.most > self.probability


class Percentiles(AnswerPart):
    """The middle, and the range of nine replicates in ten."""

    p05: float
    median: float
    p95: float


class Difference(AnswerPart):
    """With its 95 % interval."""

    difference: float
    low: float
    high: float
