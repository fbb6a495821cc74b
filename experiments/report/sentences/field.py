"""The field, in words."""

from collections.abc import Sequence

from experiments.answers.field import COIN_BRIER, TRACK_RECORD, CostliestDoubt
from experiments.answers.measured import falls_in_one_month
from experiments.answers.run import RunAnswer
from experiments.report.sentences.aim import aim_in, record_of_calls
from experiments.report.sentences.fall import fall
from glossina.unknowns import doubts
from glossina.wording.catalogue import _
from glossina.wording.message import together
from glossina.wording.voice import say

_LONGER = _("Treat for longer, so that fewer are left.")
# What it is, the campaigns that were spared it, and what a planner can do.
_DOUBTS = {
    doubts.REFUGE: (
        _("a hidden refuge"),
        _("without one"),
        _("Survey the edges and thickets for flies that control would miss, and treat for longer."),
    ),
    doubts.ISOLATION: (
        _("failed isolation"),
        _("where it held"),
        _("Survey the edges, and guard them."),
    ),
    doubts.INVASION: (
        _("how hard flies press in"),
        _("where few came"),
        _("Survey beyond the edges, and treat a wider belt."),
    ),
    doubts.KILL: (
        _("the real effect of {control:term}"),
        _("where it was as entered or better"),
        _("Measure the kill early, and treat for longer if it is low."),
    ),
    doubts.LOST: (
        _("baits that are lost"),
        _("where none were"),
        _("Count the baits at each visit, and keep money to replace them."),
    ),
    doubts.LIFETIME: (
        _("how long tiny targets last"),
        _("where they lasted well"),
        _("Count the targets that still stand after two months, and put out more often if few do."),
    ),
    doubts.DENSITY: (_("the number of flies"), _("where they were no more than entered"), _LONGER),
    doubts.GROWTH: (_("how fast survivors breed back"), _("where they were slow"), _LONGER),
    doubts.MATING: (_("how easily the last flies mate"), _("where that was hard"), _LONGER),
    doubts.COOL: (_("how flies breed in cool weather"), _("where that favoured control"), _LONGER),
}


def doubt_in_words(found: CostliestDoubt, *, of_the_best: bool = False) -> str:
    name, spared, remedy = (say(one, control=found.control) for one in _DOUBTS[found.doubt])
    outcome = say(
        "{successes:,} of {campaigns:,} campaigns succeeded"
        if found.fall is None
        else "flies were {fall}",
        successes=found.successes,
        campaigns=found.spared,
        fall=fall(found.fall or 0),
    )
    return say(
        "The best is held back most by {doubt}: {without}, {outcome}. {remedy}"
        if of_the_best
        else "The costliest doubt seems to be {doubt}: {without}, {outcome}. {remedy}",
        doubt=name,
        without=spared,
        outcome=outcome,
        remedy=remedy,
    )


def record_in_words() -> str:
    score = say(
        "Its Brier score was {score:.2f}, and a coin's is {coin:g}.",
        score=TRACK_RECORD.brier_score,
        coin=COIN_BRIER,
    )
    return together(record_of_calls(), score)


def where_of(plans: Sequence[RunAnswer]) -> str:
    """Which of the two chances they are compared by."""
    return say("in the field" if any(plan.field for plan in plans) else "as entered")


def falls_to_compare(plans: Sequence[RunAnswer]) -> tuple[list[str], list[list[str]]]:
    """A column's heading and each plan's cell. They are all of one month."""
    likely = [aim_in(plan).likely_fall for plan in plans]
    if len(months := {one.month for one in likely if one}) == 1:
        cells = [[fall(one.median) if one else ""] for one in likely]
        return [say("Flies by month {month}", month=months.pop())], cells
    rows = falls_in_one_month([(plan.field or plan).suppression for plan in plans])
    if not (row := next(filter(None, rows), None)):
        return [], [[] for _ in plans]
    heading = say("Flies by month {month}, on average", month=row.month)
    return [heading], [[fall(r.mean) if r else ""] for r in rows]
