"""How a question takes in its scenario's catches."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeVar

import numpy as np

from experiments.answers.answer import AnswerPart, Cautioned
from experiments.answers.chances import Chance
from experiments.answers.track import CatchPart, FallSoFar
from experiments.measures.course import CourseMeasure
from experiments.montecarlo.job import Task
from experiments.montecarlo.starts import Starts
from experiments.montecarlo.workers import WorkerPool
from experiments.questions.histories.cautions import notes_on, warnings_on
from experiments.questions.histories.finding import find_past
from experiments.questions.histories.future import as_of
from experiments.questions.histories.past import Past
from experiments.questions.histories.search import Simulator
from experiments.questions.histories.visits import Visits, read_visits
from experiments.run_options import Progress
from glossina.controls.past import begun
from glossina.errors import InputError
from glossina.mixture import of_each, species_of
from glossina.scenario import Scenario
from glossina.site import Site, build_site
from glossina.support.arrays import Floats
from glossina.wording.message import Message
from glossina.world.traps import check_told_apart

A = TypeVar("A", bound=Cautioned)
P = TypeVar("P", bound=AnswerPart)


@dataclass(frozen=True, eq=False)
class Pasts:
    """That of each species. A replicate takes the same rank among the histories of each."""

    species: Sequence[Past]

    @property
    def ahead(self) -> CourseMeasure:
        return self.species[0].ahead

    def with_history(self, task: Task, seed: int) -> Task:
        each = [one.with_history(task, seed) for one in self.species]
        return replace(task, each=each) if each[1:] else each[0]

    @property
    def weights(self) -> Floats:
        """Each species' share of the flies before control."""
        flies = [one.simulator.planned.usual @ one.simulator.planned.land for one in self.species]
        return np.asarray(np.divide(flies, sum(flies)))

    @property
    def part(self) -> CatchPart:
        if len(parts := [one.part for one in self.species]) == 1:
            return parts[0]
        known = [(w, one.fall) for w, one in zip(self.weights, parts, strict=True) if one.fall]
        fall = {
            key: np.average([getattr(one, key) for _, one in known], weights=[w for w, _ in known])
            for key in (FallSoFar.model_fields if known else ())
        }
        return CatchPart(
            last_catch=max(one.last_catch for one in parts if one.last_catch),
            fall=FallSoFar(**fall) if fall else None,
            model_fits=all(one.model_fits for one in parts),
            effective_replicates=min(one.effective_replicates or 0 for one in parts),
        )

    def widened(self, chance: Chance, replicates: int) -> dict[str, float]:
        fewest = min(self.species, key=lambda one: (not one.telling, one.effective))
        return fewest.widened(chance, replicates)


class Caught(NamedTuple):
    site: Site  # as of the morning after the last visit
    visits: Sequence[Visits]  # for each species

    def pasts(self, held: tuple[Scenario, WorkerPool], starts: Starts, progress: Progress) -> Pasts:
        """Found by the workers that have `held` a job for some scenario."""
        found, parts = [], species_of(held[0])
        for number, visits in enumerate(self.visits):
            site = self.site.species[number] if parts else self.site
            own = ((parts[number], held[1]), starts.of_species(site)) if parts else (held, starts)
            simulator = Simulator.of(site, visits.traps["cell"], *own, progress)
            found.append(find_past(replace(simulator, species=number if parts else None), visits))
        return Pasts(found)


def caught_in(scenario: Scenario) -> Caught | None:
    if not scenario.catches:
        return None
    if not scenario.fly_controls:
        raise InputError(Message("track.no_control"), file=scenario._source, place="control")
    site = build_site(scenario)
    visits = [read_visits(one) for one in site.species or [site]]
    counts = (one.rows["catch"].to_numpy() for one in visits)
    check_told_apart(dict(zip(scenario._species, counts, strict=True)), scenario.catches.file)
    today = max(site.first_free_day, *(int(one.rows["day"].max()) + 1 for one in visits))
    return Caught(build_site(as_of(site, today), like=site), visits)


def rewriting(scenario: Scenario, keys: Iterable[str]) -> list[str]:
    """Those keys that say how much a control has already done. Its length may still change."""
    doses = [key.split(".") for key in keys if re.match(r"control\.\d+\.(?!end|dur|.*sprays)", key)]
    if not (doses and (caught := caught_in(scenario))):
        return []
    done = begun(scenario.control, caught.site)
    return [".".join(parts) for parts in doses if done[int(parts[1])]]


def given(pasts: Pasts | None, answer: A, replicates: int) -> A:
    """An answer with what the catches showed, and their cautions."""
    if pasts is None:
        return answer
    each = {one.simulator.site.scenario.fly.species: one for one in pasts.species}
    cautions = (of_each({k: of(one) for k, one in each.items()}) for of in (warnings_on, notes_on))
    answer = with_past(pasts, answer, replicates).with_cautions(_ending_early(each))
    return answer.with_cautions(*cautions)


def _ending_early(each: Mapping[str, Past]) -> list[str]:
    ends = {name: date for name, one in each.items() if (date := one.part.last_catch)}
    return [
        Message("species.last_catches_differ", species=name, date=date, last=last)
        for name, date in ends.items()
        if ((last := max(ends.values())) - date).days > each[name].routine.gap / 2
    ]


def with_past(past: Past | Pasts, answer: P, replicates: int) -> P:
    part = past.part
    found = {key: getattr(part, key) for key in part.model_fields_set}
    for key in ("aim", "field", "elimination"):
        if isinstance(chance := getattr(answer, key, None), Chance):
            found[key] = chance.model_copy(update=past.widened(chance, replicates))
    return answer.model_copy(update=found)
