"""The answers of `compare`, `reproduce` and `study`."""

from pydantic import ConfigDict

from experiments.answers.answer import AnswerPart, Cautioned, Many, Sampled, Text
from experiments.answers.chances import Chance

AGREES, DISAGREES, INCONCLUSIVE = "agrees", "disagrees", "inconclusive"
TOO_FEW, DIFFERS, MAY_DIFFER = "too few flies", "differs, as it should", "may differ"
# Chance alone moves a count below this by 10 % or more, so agreement is not demanded of it.
MANY = 100

HOLDS, EXPLAINED, UNEXPLAINED, MISS = "holds", "explained", "unexplained", "miss"


class ComparedRow(AnswerPart):
    """`difference` is the agents' (`mean` − `expected`) / `expected`, with its 95 % interval."""

    species: str | None = None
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
    """The relative difference that still counts as agreement (`--margin`)."""
    died_out: Chance | None = None
    """The share of replicates that died out, when comparing with the cohort model."""
    findings: Many[Text]
    """The findings, as sentences."""
    verdict: str
    """`agrees`, `disagrees` or `inconclusive`."""
    verdicts: dict[str, int]
    """The number of rows with each verdict."""
    rows: Many[ComparedRow]
    """The comparison of each count on each day."""


class CompareAnswer(Agreement, Sampled):
    """`compare`"""


class ReproducedRow(AnswerPart):
    """`relation` is < or > if the paper gives a bound. If `fitted`, inputs were chosen to match."""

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


class ReproduceAnswer(Cautioned):
    """`reproduce`"""

    format_version: int
    rows: Many[ReproducedRow]
    """Each published value, beside the computed one."""


class StudyAnswer(Cautioned):
    """`study`, which adds its own figures and a list for each table"""

    model_config = ConfigDict(extra="allow")

    format_version: int
    replicates: int
    """The number of replicates for each case."""
    seed: int
    """The random seed."""
    answer: Many[str]
    """The study's conclusions, as sentences."""
