"""The chance in the field."""

from experiments.answers.answer import AnswerPart, Many
from experiments.answers.chances import Chance
from experiments.answers.measured import Fall


class TrackRecord(AnswerPart):
    """Real `campaigns` forecast, the Brier score with its 95 % interval, and real `falls`."""

    campaigns: int
    brier_score: float
    low: float
    high: float
    falls: int | None = None
    falls_in_range: int | None = None


COIN_BRIER = 0.25
# From `glossina study field --replicates 200`. A slow test repeats it.
TRACK_RECORD = TrackRecord(
    campaigns=11, brier_score=0.30, low=0.17, high=0.50, falls=16, falls_in_range=13
)


class CostliestDoubt(AnswerPart):
    """`spared` replicates escaped the doubt. `successes` and any mean `fall` are among those."""

    doubt: str
    control: str | None = None
    spared: int
    successes: int
    fall: float | None = None


class FieldChance(Chance):
    """If `drawn_throughout`, the whole answer is of the field. The last two count replicates."""

    drawn_throughout: bool
    suppression: Many[Fall]
    costliest_doubt: CostliestDoubt | None
    track_record: TrackRecord
    redrawn: int | None = None
    unaided: int | None = None
