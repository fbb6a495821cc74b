"""How much longer traps must stay empty, before the flies can be taken to be gone."""

from itertools import product
from math import ceil

import numpy as np

from experiments.answers.track import Obstacle, Stopping
from experiments.questions.histories.draws import effective_number
from experiments.questions.histories.past import Past
from experiments.questions.histories.search import courses_of
from glossina.campaign import Campaign
from glossina.settings.surveillance import SurveillanceSettings
from glossina.site import Site
from glossina.support.arrays import Floats, Mask
from glossina.unknowns.draws import changed, differences, without_disease
from glossina.wording.message import Message

_EFFORTS = 1, 2, 4, 8  # times today's
_NEGLIGIBLE = 1e-4  # the weight of a history that is not worth following


def can_stop(past: Past, site: Site) -> Stopping:
    """Of empty traps. The trap-days that are needed are left out, unless they are 0."""
    scenario = site.scenario
    confidence = (scenario.surveillance or SurveillanceSettings(traps=1)).confidence
    confidence **= 1 / len(scenario._aimed_at)  # so that it holds for all the species at once
    obstacles: dict[Obstacle, object] = {
        "flies come in": scenario.landscape.lets_flies_in or scenario.invasion,
        "no fly ever caught": not past.telling,
        "no fit": not past.model_fits,
    }
    if obstacle := next((name for name, applies in obstacles.items() if applies), None):
        return Stopping(confidence=confidence, trap_days=None, obstacle=obstacle)
    gone = _chance(past, past.weights, ~past.courses.left[:, -1])
    if gone < confidence:
        return Stopping(confidence=confidence, gone=gone, trap_days=None)
    until = site.date_of(past.rounds.last_day)
    return Stopping(confidence=confidence, gone=gone, trap_days=0, until=until, times_the_effort=1)


def when_to_stop(past: Past, site: Site) -> Stopping:
    """Each further empty visit takes weight from the histories in which flies live on.

    The workers hold the scenario of the `site`.
    """
    if (now := can_stop(past, site)).obstacle or now.trap_days == 0:
        return now
    routine, ends = past.routine, Campaign(site).planned_end
    days = np.arange(past.rounds.last_day, site.scenario.days + 1, routine.gap)[1:].round()
    gone, catches = _futures(past, site, days)
    # A margin of one standard error, if it can be had, makes the trap-days asked for prove enough.
    for margin, times in product((1, 0), _EFFORTS):
        weights = past.weights[:, None] * np.exp(-times * catches.cumsum(axis=1))
        for visit, day in enumerate(days.tolist()):
            if _chance(past, weights[:, visit], gone[:, visit], margin) >= now.confidence:
                found = {
                    "trap_days": ceil((visit + 1) * times * routine.effort),
                    "until": site.date_of(round(day)),
                    "times_the_effort": times,
                    "only_after_control": past.today < ends < day,
                }
                return now.model_copy(update=found)
    return now.model_copy(update={"obstacle": "not within the horizon"})


def _futures(past: Past, site: Site, days: Floats) -> tuple[Mask, Floats]:
    """By [history, visit]: whether its flies are gone, and the catch to expect."""
    shape = past.weights.size, days.size
    gone, catches = np.zeros(shape, bool), np.zeros(shape)
    gone[~past.courses.left[:, -1]] = True
    alive = np.flatnonzero(past.courses.left[:, -1] & (past.weights > _NEGLIGIBLE))
    if not (alive.size and days.size):
        return gone, catches
    changes = differences(site.scenario, changed(site.scenario, without_disease(site.scenario)))
    course = past.simulator.watching(np.append(0, days.astype(int)), past.at_traps)
    histories = [past.histories[one] for one in alive.tolist()]
    found = courses_of(past.simulator.follow(histories, course, Message("track.going_on"), changes))
    totals, usual = past.routine.totals, past.weighed.trappings[0].usual_rate
    rates = np.exp(past.strayed.errors[alive]) @ totals["exposure"] / totals["round"].nunique()
    gone[alive] = ~found.left[:, 1:]
    catches[alive] = usual * np.asarray(rates)[:, None] * found.in_sight[:, -1, 1:]
    return gone, catches


def _chance(past: Past, weights: Floats, gone: Mask, margin: float = 0) -> float:
    """With Jeffreys's prior, so that a few draws cannot make it sure; less standard errors.

    Histories of one draw share its refuge, or its lack of one, and so count as one.
    """
    number = effective_number(np.bincount(past.strayed.draw, weights).astype(float))
    chance = (number * (weights @ gone) / max(weights.sum(), 1e-300) + 0.5) / (number + 1)
    return float(chance - margin * np.sqrt(chance * (1 - chance) / (number + 1)))
