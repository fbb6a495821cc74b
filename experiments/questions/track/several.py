"""The status of a campaign against several species."""

from collections.abc import Sequence
from math import inf, prod
from typing import Any

from experiments.answers.track import SpeciesStatus, Stopping
from glossina.scenario import Scenario
from glossina.support.arrays import Floats

# The worst first. Of two that rank alike, that which has fallen less is the worse.
_RANKS = {
    "levelled off": 0,
    "behind": 0,
    "too early": 1,
    "on track": 2,
    "ahead": 3,
    "no flies caught": 4,
}


def of_the_campaign(
    species: Sequence[SpeciesStatus], scenario: Scenario, weights: Floats
) -> dict[str, Any]:
    """The keys of the species that stands worst, among those of the aim."""
    aimed = [one for one in species if one.name in scenario._aimed_at]
    worst = min(aimed, key=_standing)
    keys = {key: one for key, one in worst if key != "name"} | {"status_of": worst.name}
    keys["planned_fall"] = weights @ [one.planned_fall for one in species]
    if worst.stopping:  # so the traps are empty of all, and it is the last to be shown gone
        each = [one.stopping for one in aimed if one.stopping]
        gone = None if worst.stopping.gone is None else prod(one.gone or 0 for one in each)
        together = {"gone": gone, "confidence": round(prod(one.confidence for one in each), 9)}
        keys["stopping"] = Stopping.model_validate(worst.stopping.summary() | together)
    return keys


def _standing(one: SpeciesStatus) -> tuple[int, float, float, str]:
    needed = one.stopping.trap_days if one.stopping else 0
    waiting = inf if needed is None else needed
    return _RANKS[one.status], -waiting, one.fall.mean if one.fall else 0, one.name
