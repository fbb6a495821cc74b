"""Whether a plan reaches the aim often enough. All plans share the workers, and the draws.

Plans are chosen on draws of the search's own. The chance that is told is from the draws of `run`.
"""

from collections.abc import Generator, Mapping
from contextlib import ExitStack, closing
from dataclasses import replace
from math import ceil, floor, log
from types import MappingProxyType

from scipy.special import bdtr

from deterministic.start import Start
from experiments.answers.aim import REACHED
from experiments.answers.decisions import CHOSEN, TOO_FEW
from experiments.answers.measured import UNDECIDED
from experiments.measures.standard import STANDARD
from experiments.montecarlo.job import Task
from experiments.montecarlo.mixed_job import job_for
from experiments.montecarlo.preparation import prepare
from experiments.montecarlo.starts import Starts
from experiments.montecarlo.tally import Tally
from experiments.montecarlo.workers import WorkerPool
from experiments.questions.aim import AIM_MEASURES
from experiments.questions.histories.draws import FIRST_DRAWS
from experiments.questions.histories.first_plan import first_forecast
from experiments.questions.histories.shared import Pasts
from experiments.questions.plan.candidates import Candidate, Values
from experiments.questions.plan.request import SearchRequest
from experiments.run_options import Progress, RunOptions
from glossina.cautions.limits import replicate_seconds
from glossina.errors import InputError
from glossina.scenario import Scenario
from glossina.site import Site
from glossina.unknowns.doubts import ALL_TOGETHER, cautious_ends
from glossina.unknowns.draws import EVEN_BLOCK, changed, differences, without_disease
from glossina.wording.message import Message

_SEARCH = EVEN_BLOCK * 10**8  # the first of the search's own replicates
_HOPELESS = 1e-6  # the chance that a plan which just meets the aim would begin so badly
_RANKING = 100  # the most replicates of each of the best plans, where none passes


class Trials(ExitStack):
    def __init__(self, request: SearchRequest, options: RunOptions) -> None:
        super().__init__()
        self.request, self.options, self.starts, self.used = request, options, Starts(), 0
        self.confidence, self.replicates = request.confidence, request.replicates
        self._held: tuple[Scenario, WorkerPool] | None = None
        self.past: Pasts | None = None

    def begin(self, site: Site, progress: Progress) -> None:
        """Before each search, with one of its plans."""
        if self._held is None:
            pool = prepare(site.scenario, self.replicates, self.options, like=site)[1]
            surely = 2 * self.replicates + FIRST_DRAWS * bool(self.request.caught)
            self.enter_context(pool.expecting(surely * replicate_seconds(site)))
            start = self.starts.entered(site).start
            self.enter_context(pool.holding(job_for(start, self.options, STANDARD, 1, self.starts)))
            self._held = site.scenario, pool
            if caught := self.request.caught:
                self.past = caught.pasts(self._held, self.starts, progress)
        aim = self.request.aim
        if aim.fall and aim.month not in self.starts.entered(site).untreated.suppression({}):
            raise InputError(Message("aim.no_fall", month=aim.month), place="aim.goal")
        asked = aim.goal == "end-transmission" and not aim.implied
        if asked and not _has_disease(self.starts.entered(site).start):
            cause, mend = Message("aim.no_transmission"), Message("answer.give_prevalence")
            raise InputError(cause, mend, place="aim.goal")
        self._tried = list[tuple[Candidate, Values]]()  # first passes at a fall

    def probe(self, one: Candidate, progress: Progress) -> None:
        """If the strongest plan is hopeless, its first few draws show that all the others are."""
        few = min(self.replicates, ceil(log(_HOPELESS) / log(1 - self.confidence)))
        with closing(self._first_pass(one, few, progress)) as results:
            any(results)
        one.rows = []

    def verdict(self, one: Candidate, progress: Progress) -> str:
        """A plan must pass twice. The second pass is the answer, and runs whole."""
        if self._passes(self._first_pass(one, self.replicates, progress), whole=False):
            if self._passes(self._as_run(one, progress), whole=True):
                return CHOSEN
            failure = "not confirmed"
        else:
            failure = "falls short" if one.chance.high < self.confidence else TOO_FEW
        hopeful = one.successes + one.undecided >= self.confidence * one.replicates
        return UNDECIDED if hopeful else failure

    def rank(self, one: Candidate, progress: Progress, *, to_choose: bool = False) -> None:
        """A choice needs the fall too, and leaves the draws of `run` for the answer."""
        first, count = _SEARCH * to_choose, min(self.replicates, _RANKING)
        task = Task(0, with_fall=to_choose or bool(self.request.aim.fall), only_the_aim=True)
        list(self._simulated(one, task, range(first, first + count), progress))

    def tell(self, one: Candidate, progress: Progress) -> None:
        list(self._as_run(one, progress))

    def with_first_forecast(self, winner: Scenario) -> Scenario:
        """So that a change of plan leaves the forecast that was made at the start as it was."""
        if not (self._held and self.request.caught):
            return winner
        (held, pool), asked = self._held, self.request.as_given
        count = self.replicates
        first = first_forecast(asked, held, count, lambda own: [*pool.each(own, at_least=count)])
        return winner.model_copy(update={"first_forecast": first})

    def as_tried(self, one: Candidate) -> Scenario:
        if not self.request.cautious:
            return one.scenario
        return changed(one.scenario, cautious_ends(one.scenario, one.growth)[ALL_TOGETHER])

    def _passes(self, met: Generator[bool, None, None], *, whole: bool) -> bool:
        allowed, successes = floor(self.replicates * (1 - self.confidence) + 1e-9), 0
        with closing(met) as results:
            for count, reached in enumerate(results, 1):
                successes += reached
                so_few = bdtr(successes, count, self.confidence)
                if count - successes > allowed or so_few < _HOPELESS:
                    return False
                if successes + allowed >= self.replicates and not whole:
                    break
        return True

    def _first_pass(
        self, one: Candidate, count: int, progress: Progress
    ) -> Generator[bool, None, None]:
        fall, known = bool(self.request.aim.fall), self._implied(one)
        task, numbers = Task(0, with_fall=fall, only_the_aim=True), range(_SEARCH, _SEARCH + count)
        with closing(self._simulated(one, task, numbers, progress, known)) as results:
            for reached in results:
                row = one.rows[-1]
                self._tried += [(one, row)] * (fall and row["replicate"] not in known)
                yield reached

    def _as_run(self, one: Candidate, progress: Progress) -> Generator[bool, None, None]:
        """What is measured decides how flies are held, which can move a fall a little."""
        request = self.request
        second_chance = request.field and not request.scenario.field_doubt
        task = Task(0, in_full=bool(request.aim.fall) and not second_chance, with_fall=True)
        return self._simulated(one, task, range(self.replicates), progress)

    def _simulated(
        self,
        one: Candidate,
        task: Task,
        numbers: range,
        progress: Progress,
        known: Mapping[int, Values] = MappingProxyType({}),
    ) -> Generator[bool, None, None]:
        """Start its tally afresh, and say of each replicate whether it reached the aim."""
        assert self._held
        scenario = self.as_tried(one)
        scenario = scenario if task.in_full else changed(scenario, without_disease(scenario))
        task = replace(task, changes=differences(self._held[0], scenario))
        one.rows, one.tally = [], Tally([] if task.only_the_aim else AIM_MEASURES, scenario)
        tasks = (replace(task, number=number) for number in numbers if number not in known)
        if past := self.past:
            tasks = (past.with_history(one, self.options.seed) for one in tasks)
        with closing(self._held[1].each(tasks, may_stop=True)) as results:
            for number in numbers:
                if not (row := known.get(number)):
                    replicate, self.used = next(results), self.used + 1
                    one.tally.add(replicate)
                    row = replicate.row
                    progress.count(self.used)
                one.rows.append(row)
                yield row[REACHED]

    def _implied(self, one: Candidate) -> dict[int, Values]:
        """Among many flies, a draw that reached the fall does so under any stronger plan too.

        One that missed it misses it under any weaker plan. No answer's draws are judged so.
        """
        others = {other: (one.outdoes(other), other.outdoes(one)) for other, _ in self._tried}
        return {
            row["replicate"]: row
            for other, row in self._tried
            if row["days_in_expected_numbers"] and others[other][not row[REACHED]]
        }


def _has_disease(start: Start) -> bool:
    disease = start.site.scenario.disease
    brought = disease and any(kind.first_cases for kind in disease.hosts.values())
    return bool(brought or (start.endemic and start.endemic.hosts[1:].any()))
