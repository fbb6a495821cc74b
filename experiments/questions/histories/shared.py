"""How a question takes in its scenario's catches."""

import re
from collections.abc import Iterable
from typing import NamedTuple, TypeVar

from experiments.answers.answer import Cautioned
from experiments.answers.chances import Chance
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
from glossina.scenario import Scenario
from glossina.site import Site, build_site
from glossina.wording.message import Message

A = TypeVar("A", bound=Cautioned)


class Caught(NamedTuple):
    site: Site  # as of the morning after the last visit
    visits: Visits

    def past(self, held: tuple[Scenario, WorkerPool], starts: Starts, progress: Progress) -> Past:
        """Found by the workers that have `held` a job for some scenario."""
        cells = self.visits.traps["cell"]
        return find_past(Simulator.of(self.site, cells, held, starts, progress), self.visits)


def caught_in(scenario: Scenario) -> Caught | None:
    if not scenario.catches:
        return None
    if not scenario.fly_controls:
        raise InputError(Message("track.no_control"), file=scenario._source, place="control")
    visits = read_visits(site := build_site(scenario))
    today = max(int(visits.rows["day"].max()) + 1, site.first_free_day)
    return Caught(build_site(as_of(site, today), like=site), visits)


def rewriting(scenario: Scenario, keys: Iterable[str]) -> list[str]:
    """Those keys that say how much a control has already done. Its length may still change."""
    doses = [key.split(".") for key in keys if re.match(r"control\.\d+\.(?!end|dur|.*sprays)", key)]
    if not (doses and (caught := caught_in(scenario))):
        return []
    done = begun(scenario.control, caught.site)
    return [".".join(parts) for parts in doses if done[int(parts[1])]]


def given(past: Past | None, answer: A, replicates: int) -> A:
    """An answer with what the catches showed, and their cautions."""
    if past is None:
        return answer
    part = past.part
    found = {key: getattr(part, key) for key in part.model_fields_set}
    for key in ("aim", "field", "elimination"):
        if isinstance(chance := getattr(answer, key, None), Chance):
            found[key] = chance.model_copy(update=past.widened(chance, replicates))
    return answer.model_copy(update=found).with_cautions(warnings_on(past), notes_on(past))
