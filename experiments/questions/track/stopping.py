"""How much longer traps must stay empty, before the flies can be taken to be gone."""

from math import ceil

import numpy as np

from experiments.answers.track import Stopping
from experiments.questions.track.draws import Draws, effective_number
from experiments.questions.track.forecast import Routine
from experiments.questions.track.planned import UNTREATED
from experiments.questions.track.weighing import Candidates, on_days
from glossina.site import Site
from glossina.support.arrays import Floats, Mask

_EFFORTS = 1, 2, 4, 8  # times today's
# Times the odds that flies live on. They do so in a few spots, which traps miss more often than
# they would the same flies spread evenly. Fitted to seed 0 of `glossina study monitoring`.
_HIDING = 4


def when_to_stop(
    site: Site, draws: Draws, weighed: Candidates, routine: Routine, confidence: float
) -> Stopping:
    """Each further empty visit takes weight from the campaigns in which flies live on."""
    today = weighed.trapping.rounds.last_day
    days = np.arange(today, site.scenario.days + 1, routine.gap)
    gone = draws.gone_on[:, None] <= days
    expected = np.cumsum(_catches(weighed, days) * ~gone * (days > today), axis=1)
    now = weighed.weights[:, None] * np.where(gone, 1, _HIDING)
    share = now[:, 0] @ gone[:, 0] / now[:, 0].sum()
    found = Stopping(confidence=confidence, gone=share, trap_days=None)
    for times in _EFFORTS:
        weights = now * np.exp(-times * expected)
        for visits in range(days.size):
            if _chance(weights[:, visits], gone[:, visits]) >= confidence:
                answer = {
                    "trap_days": ceil(visits * times * routine.effort),
                    "until": site.date_of(round(days[visits])),
                    "times_the_effort": times,
                }
                return Stopping(**found.summary() | answer)
    enough = weights[:, -1] @ gone[:, -1] >= confidence * weights[:, -1].sum() > 0
    obstacle = "too few campaigns" if enough else "not within the horizon"
    return Stopping(**found.summary() | {"obstacle": obstacle})


def _catches(weighed: Candidates, days: Floats) -> Floats:
    """By [draw, day]: of a round like the last few, at the catchability that each draw gave."""
    trapping = weighed.trapping
    totals, recent = trapping.rounds.totals, trapping.rounds.treated.index[-3:]
    rows = (totals["round"].isin(recent) & (totals["place"] != UNTREATED)).to_numpy()
    rates = np.exp(weighed.fitted.errors[:, rows]) * totals["exposure"].to_numpy()[rows]
    shares = on_days(weighed.in_sight, trapping.planned.days, days)[:, totals["place"][rows]]
    return np.asarray(np.einsum("dt,dtv->dv", rates, shares) * trapping.usual_rate / len(recent))


def _chance(weights: Floats, gone: Mask) -> float:
    """With Jeffreys's prior, so that a few draws cannot make it sure."""
    number = effective_number(weights)
    return float((number * (weights @ gone) / max(weights.sum(), 1e-300) + 0.5) / (number + 1))
