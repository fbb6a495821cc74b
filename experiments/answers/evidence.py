"""The answers of `compare`, `reproduce` and `study`."""

from pydantic import ConfigDict

from experiments.answers.answer import AnswerPart, Many, Sampled
from experiments.answers.chances import Chance

AGREES, DISAGREES, INCONCLUSIVE = "agrees", "disagrees", "inconclusive"
TOO_FEW, DIFFERS, MAY_DIFFER = "too few flies", "differs, as it should", "may differ"
# Chance alone moves a count below this by 10 % or more, so agreement is not demanded of it.
MANY = 100

HOLDS, EXPLAINED, UNEXPLAINED, MISS = "holds", "explained", "unexplained", "miss"


class ComparedRow(AnswerPart):
    """The agents' `mean` less the `expected`, as a share of that, with its 95 % interval."""

    group: str
    measure: str
    day: int
    expected: float
    mean: float
    difference: float | None
    low: float | None
    high: float | None
    verdict: str


class Agreement(AnswerPart):
    margin: float
    """As asked."""
    died_out: Chance | None = None
    """Of the replicates, against the cohort model."""
    findings: Many[str]
    """In words."""
    verdict: str
    """`agrees`, `disagrees` or `inconclusive`."""
    verdicts: dict[str, int]
    """How many rows got each."""
    rows: Many[ComparedRow]
    """One for each count and day."""


class CompareAnswer(Agreement, Sampled):
    """`compare`"""


class ReproducedRow(AnswerPart):
    """`relation` is < or > for a bound, and `fitted` says that inputs were picked to fit."""

    paper: str
    quantity: str
    published: int | float
    computed: float
    tolerance: int | float
    relation: str
    fitted: bool
    holds: bool
    status: str
    reason: str


class ReproduceAnswer(AnswerPart):
    """`reproduce`"""

    rows: Many[ReproducedRow]
    """One for each published value."""


class StudyAnswer(AnswerPart):
    """`study`, which adds its own figures and a list for each table"""

    model_config = ConfigDict(extra="allow")

    replicates: int
    """For each case."""
    seed: int
    """As asked."""
    answer: Many[str]
    """In words."""
