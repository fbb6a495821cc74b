"""The field, in words."""

from collections.abc import Sequence

from experiments.answers.field import COIN_BRIER, TRACK_RECORD, CostliestDoubt
from experiments.answers.measured import falls_in_one_month
from experiments.answers.run import RunAnswer
from experiments.report.sentences.aim import aim_in, record_of_calls
from experiments.report.sentences.fall import fall
from glossina.unknowns import doubts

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
    doubts.LOST: (
        "baits that are lost",
        "where none were",
        "Count the baits at each visit, and keep money to replace them.",
    ),
    doubts.LIFETIME: (
        "how long tiny targets last",
        "where they lasted well",
        "Count the targets that still stand after two months, and put out more often if few do.",
    ),
    doubts.DENSITY: ("the number of flies", "where they were no more than entered", _LONGER),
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


def record_in_words() -> str:
    score = TRACK_RECORD.brier_score
    return f"{record_of_calls()} Its Brier score was {score:.2f}, and a coin's is {COIN_BRIER}."


def falls_to_compare(plans: Sequence[RunAnswer]) -> tuple[list[str], list[list[str]]]:
    """A column's heading and each plan's cell. They are all of one month."""
    likely = [aim_in(plan).likely_fall for plan in plans]
    if len(months := {one.month for one in likely if one}) == 1:
        cells = [[fall(one.median) if one else ""] for one in likely]
        return [f"Flies by month {months.pop()}"], cells
    rows = falls_in_one_month([(plan.field or plan).suppression for plan in plans])
    if not (row := next(filter(None, rows), None)):
        return [], [[] for _ in plans]
    return [f"Flies by month {row.month}, on average"], [[fall(r.mean) if r else ""] for r in rows]
