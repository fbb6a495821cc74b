"""The field, in words."""

from collections.abc import Sequence

from experiments.answers.field import COIN_BRIER, CostliestDoubt, FieldChance, TrackRecord
from experiments.answers.measured import falls_in_one_month, leading_fall
from experiments.answers.run import RunAnswer
from experiments.report.sentences.fall import after, fall, span_of
from glossina.unknowns import doubts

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
    span = span_of(row.p05, row.p95)
    spread = f" (nine times in ten, {span})" * (wide := " to " in span)
    if replicates < _FEWEST_FOR_A_RANGE:
        campaigns = f"in only {replicates} campaign{'s' * (replicates > 1)}"
        spread = f" ({span}, {campaigns})" if wide else f" ({campaigns})"
    return [f"In the field, flies are {fall(row.mean)} {after(row.month)}{spread}."]


def record_in_words(record: TrackRecord) -> str:
    how = "no better than" if record.brier_score >= COIN_BRIER else "little better than"
    return (
        f"On {record.campaigns} real campaigns, Glossina's odds did "
        f"{how if record.high >= COIN_BRIER else 'better than'} a coin "
        f"(Brier score {record.brier_score:.2f} against {COIN_BRIER})."
    )


def falls_to_compare(plans: Sequence[RunAnswer]) -> tuple[list[str], list[list[str]]]:
    """A column's heading and each plan's cell; but only where no plan eliminated the flies."""
    rows = falls_in_one_month([(plan.field or plan).suppression for plan in plans])
    months = {row.month for row in rows if row}
    if len(months) != 1 or any((plan.field or plan.success).probability for plan in plans):
        return [], [[] for _ in plans]
    where = " in the field" * all(plan.field for plan in plans)
    return [f"Flies {after(*months)}{where}"], [[fall(row.mean) if row else ""] for row in rows]
