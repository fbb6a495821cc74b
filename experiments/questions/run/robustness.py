"""Whether a likely success outlasts the cautious end of what nobody has measured."""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from functools import reduce

from deterministic.start import Start
from experiments.answers.intervals import bounded, stopped_proportion
from experiments.answers.run import (
    FRAGILE,
    NOT_TESTED,
    ROBUST,
    CautiousCase,
    Remedy,
    Robustness,
    Trial,
)
from experiments.montecarlo.source import ReplicateSource
from experiments.montecarlo.tally import Tally
from glossina.campaign import Campaign
from glossina.campaign.aim import aim_of
from glossina.errors import InputError
from glossina.site import Site, build_site
from glossina.unknowns.doubts import ALL_TOGETHER, Changes, cautious_ends
from glossina.unknowns.draws import changed, without_disease
from glossina.wording.message import Message, as_message, stored

LIKELY = 0.5  # below this chance, a plan needs mending and not doubting
# A chance is robust if at least this share of it is left at every cautious end (assumed).
ROBUST_SHARE = 0.8
_FEWEST = 10  # replicates behind a chance that is reported


def _not_tested(reason: str) -> Robustness:
    return Robustness(verdict=NOT_TESTED, reason=reason, cases=())


def weigh_robustness(
    start: Start, tally: Tally, source: ReplicateSource, *, skipped: bool
) -> Robustness | None:
    """`tally` is of the scenario as it stands. Success is the aim, if the scenario has one."""
    site, count = start.site, tally.replicates
    chance = tally.chance_of_aim if site.scenario.aim else tally.chance
    if not site.scenario.control:
        return None
    if skipped:
        return _not_tested("as given")
    if site.scenario.catches:  # the cases would alter the past
        return _not_tested("catches")
    if chance.probability < LIKELY:
        return _not_tested("undecided" if chance.most >= LIKELY else "unlikely")
    variants = thorough = _Variants(site, source, most=min(4 * count, max(count, 100)))
    bar, cases = ROBUST_SHARE * chance.probability, []
    ends = cautious_ends(site.scenario, start.balance.growth_when_sparse)
    tried = [(Changes(), Trial(**dict(chance), replicates=count, holds=True))]
    for name, changes in ends.items():
        found = next((one for same, one in tried if same == changes), None)
        try:
            found = found or variants.against(bar, changes, _FEWEST)
        except InputError as error:
            if error.file != site.scenario._source:  # a full disk, say
                raise
            return _not_tested(Message("run.cautious_end_refused", doubt=name, cause=error.cause))
        tried.append((changes, found))
        cases.append(CautiousCase(assumption=name, keys=changes, **dict(found)))
        if found.holds is False:  # the verdict is known, and the other cases only illustrate it
            variants = replace(variants, most=_FEWEST)
    if any(case.holds is False for case in cases):
        remedies = thorough.remedies(ends[ALL_TOGETHER])
        remedy = next((one for one in remedies if one.holds), None)
        return Robustness(
            verdict=FRAGILE, bar=bar, cases=cases, remedy=remedy, remedies_tried=remedies
        )
    if any(case.holds is None for case in cases):
        return Robustness(verdict=NOT_TESTED, bar=bar, cases=cases, reason="too few replicates")
    return Robustness(verdict=ROBUST, bar=bar, cases=cases)


@dataclass(frozen=True)
class _Variants:
    site: Site
    source: ReplicateSource
    most: int  # replicates of each

    def against(self, bar: float, changes: Changes, fewest: int) -> Trial:
        """Stop once the interval is clear of the bar. Until then, nothing is shown."""
        # Disease changes no fly's fate, and would keep a recovered population running.
        changes = changes | without_disease(self.site.scenario)
        successes, undecided, by_aim = 0, 0, bool(self.site.scenario.aim)
        with_fall = by_aim and aim_of(self.site).goal == "fall"
        with closing(self.source.in_order(self.most, changes, with_fall=with_fall)) as replicates:
            for count, one in enumerate(replicates, 1):
                self.source.progress.stage(Message("run.cautious_cases"))
                won, left_open = one.judged(by_aim)
                successes, undecided = successes + won, undecided + left_open
                chance = stopped_proportion(successes, count)
                if count >= fewest and not chance.low < bar <= chance.high:
                    break
        holds = True if chance.low >= bar else False if chance.high < bar else None
        return Trial(**dict(bounded(chance, undecided, count)), replicates=count, holds=holds)

    def remedies(self, cautious: Changes) -> list[Remedy]:
        """Up to the least addition to the campaign that succeeds at all the cautious ends."""
        tried: list[Remedy] = []
        for changes, words in _longer_campaigns(self.site):
            message = stored(as_message(words))
            if tried and message == tried[-1].message:  # control already lasts to the last day
                break
            found = self.against(ROBUST_SHARE, cautious | changes, fewest=3)
            tried.append(Remedy(change=words, message=message, keys=changes, **dict(found)))
            if found.holds:
                break
        return tried


def _longer_campaigns(site: Site) -> Iterator[tuple[Changes, str]]:
    for steps in () if aim_of(site).goal == "fall" else (1, 2, 3):
        changes, words = Changes(), []
        for index, control in enumerate(site.scenario.control):
            if control._acts_on_flies and (longer := control.prolonged(site, steps)):
                changes |= {f"control.{index}.{key}": value for key, value in longer[0].items()}
                words.append(longer[1])
        try:
            Campaign(build_site(changed(site.scenario, changes)))
        except InputError:  # it no longer fits within the horizon
            return
        if changes:
            yield changes, reduce(_both, dict.fromkeys(words))


def _both(first: str, second: str) -> str:
    return Message("run.both_remedies", first=first, second=second)
