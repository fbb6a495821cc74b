"""Whether a likely success outlasts the cautious end of what nobody has measured."""

from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from typing import Any

from deterministic.start import Start
from experiments.findings import FRAGILE, NOT_TESTED, ROBUST, ROBUST_SHARE
from experiments.intervals import bounded, stopped_proportion
from experiments.replicates.replicate import Replicate
from glossina.assumptions import ALL_TOGETHER, Changes, cautious_ends
from glossina.campaign import Campaign
from glossina.draws import changed
from glossina.errors import InputError
from glossina.site import Site, build_site

LIKELY = 0.5  # below this chance, a plan needs mending and not doubting
_FEWEST = 10  # replicates behind a chance that is reported

# Gives so many replicates of the scenario with these changes, in order.
Replicates = Callable[[Changes, int], Generator[Replicate, None, None]]


def not_tested(reason: str) -> dict[str, Any]:
    return {"verdict": NOT_TESTED, "reason": reason, "cases": []}


def weigh_robustness(
    start: Start, chance: dict[str, float], count: int, run: Replicates
) -> dict[str, Any]:
    """`chance` is what `count` replicates gave as the scenario stands."""
    if chance["probability"] < LIKELY:
        return not_tested("undecided" if chance["at_most"] >= LIKELY else "unlikely")
    site, most = start.site, min(4 * count, max(count, 100))
    bar, cases = ROBUST_SHARE * chance["probability"], []
    ends = cautious_ends(site.scenario, start.balance.growth_when_sparse)
    tried: list[tuple[Changes, dict[str, Any]]] = [
        ({}, chance | {"replicates": count, "holds": True})
    ]
    for name, changes in ends.items():
        found = next((one for same, one in tried if same == changes), None)
        try:
            found = found or _against(bar, run(changes, most), _FEWEST)
        except InputError as error:
            if error.file != site.scenario._source:  # a full disk, say
                raise
            return not_tested(f"the cautious end of {name} cannot be run: {error.cause}")
        tried.append((changes, found))
        cases.append({"assumption": name} | found)
    verdict = {"verdict": ROBUST, "bar": bar, "cases": cases}
    if any(case["holds"] is False for case in cases):
        return verdict | {"verdict": FRAGILE} | _remedy(site, ends[ALL_TOGETHER], most, run)
    if any(case["holds"] is None for case in cases):
        return verdict | {"verdict": NOT_TESTED, "reason": "too few replicates"}
    return verdict


def _against(
    bar: float, replicates: Generator[Replicate, None, None], fewest: int
) -> dict[str, Any]:
    """Stop once the interval is clear of the bar. To hold it must be, but not to fail."""
    successes = undecided = 0
    with closing(replicates):
        for count, replicate in enumerate(replicates, 1):
            successes, undecided = successes + replicate.success, undecided + replicate.undecided
            chance = stopped_proportion(successes, count)
            if count >= fewest and not chance["low"] < bar <= chance["high"]:
                break
    holds = True if chance["low"] >= bar else False if chance["probability"] < bar else None
    return bounded(chance, undecided, count) | {"replicates": count, "holds": holds}


def _remedy(site: Site, cautious: Changes, most: int, run: Replicates) -> dict[str, Any]:
    """The least addition to the campaign that succeeds at all the cautious ends."""
    tried = []
    for changes, words in _longer_campaigns(site):
        found = _against(ROBUST_SHARE, run(cautious | changes, most), fewest=3)
        tried.append({"change": words, "keys": changes} | found)
        if found["holds"]:
            return {"remedy": tried[-1], "remedies_tried": tried}
    return {"remedy": None, "remedies_tried": tried}


def _longer_campaigns(site: Site) -> Iterator[tuple[Changes, str]]:
    for steps in (1, 2, 3):
        changes, words = Changes(), []
        for index, control in enumerate(site.scenario.control):
            if longer := control.prolonged(site, steps):
                changes |= {f"control.{index}.{key}": value for key, value in longer[0].items()}
                words.append(longer[1])
        try:
            Campaign(build_site(changed(site.scenario, changes)))
        except InputError:  # it no longer fits within the horizon
            return
        if changes:
            yield changes, " and ".join(dict.fromkeys(words))
