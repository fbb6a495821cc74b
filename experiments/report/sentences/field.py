"""The field, in words."""

from experiments.answers.field import COIN_BRIER, CostliestDoubt, FieldChance, TrackRecord
from experiments.answers.measured import leading_fall
from experiments.report.sentences.fall import after, fall
from glossina import doubts

_FEWEST_FOR_A_RANGE = 20  # of nine in ten
_LONGER = "Treat for longer, so that fewer are left."
# What it is, the campaigns that were spared it, and what a planner can do.
_DOUBTS = {
    doubts.REFUGE: (
        "a hidden refuge",
        "without one",
        "Survey the edges and thickets for flies that control would miss, and treat for longer.",
    ),
    doubts.ISOLATION: ("failed isolation", "where it held", "Survey the edges, and guard them."),
    doubts.INVASION: (
        "how hard flies press in",
        "where few came",
        "Survey beyond the edges, and treat a wider belt.",
    ),
    doubts.KILL: (
        "the real effect of {}",
        "where it was as entered or better",
        "Measure the kill early, and treat for longer if it is low.",
    ),
    doubts.GROWTH: ("how fast survivors breed back", "where they were slow", _LONGER),
    doubts.MATING: ("how easily the last flies mate", "where that was hard", _LONGER),
    doubts.COOL: ("how flies breed in cool weather", "where that favoured control", _LONGER),
}


def doubt_in_words(found: CostliestDoubt, opening: str = "The costliest doubt seems to be") -> str:
    name, spared, remedy = _DOUBTS[found.doubt]
    outcome = f"{found.successes:,} of {found.spared:,} campaigns succeeded"
    if found.fall is not None:
        outcome = f"flies were {fall(found.fall)}"
    return f"{opening} {name.format(found.control)}: {spared}, {outcome}. {remedy}"


def fall_in_the_field(field: FieldChance, replicates: int) -> list[str]:
    if not (row := leading_fall(field.suppression)):
        return []
    low, high = fall(row.p05), fall(row.p95)
    both_down = low.endswith("down") and high.endswith("down")
    low, high = (one.removesuffix(" down" * both_down) for one in (low, high))
    spread = f" (nine times in ten, {low} to {high})" * (low != high)
    if replicates < _FEWEST_FOR_A_RANGE:
        span = f"{low} to {high}, " * (low != high)
        spread = f" ({span}from only {replicates} campaign{'s' * (replicates > 1)})"
    return [f"In the field, flies are {fall(row.mean)} {after(row.month)}{spread}."]


def record_in_words(record: TrackRecord) -> str:
    how = "no better than" if record.brier_score >= COIN_BRIER else "little better than"
    return (
        f"On {record.campaigns} real campaigns, such chances did "
        f"{how if record.high >= COIN_BRIER else 'better than'} a coin "
        f"(Brier score {record.brier_score:.2f} against {COIN_BRIER})."
    )
