"""Whether a plan reaches the goal often enough. All plans share the workers, and the draws."""

from collections.abc import Generator
from contextlib import ExitStack, closing
from math import ceil, floor, log

from scipy.special import bdtr

from experiments.answers.decisions import TOO_FEW
from experiments.answers.measured import UNDECIDED
from experiments.montecarlo.job import ReplicateJob, Task
from experiments.montecarlo.preparation import prepare
from experiments.montecarlo.starts import Starts
from experiments.montecarlo.workers import WorkerPool
from experiments.questions.plan.candidates import Candidate, Values
from experiments.questions.plan.goal import Goal
from experiments.run_options import Progress, RunOptions
from glossina.cautions.limits import replicate_seconds
from glossina.errors import InputError
from glossina.scenario import Scenario
from glossina.site import Site
from glossina.unknowns.draws import EVEN_BLOCK, differences
from glossina.wording.message import Message

CONFIDENCE, REPLICATES, CHOSEN = 0.95, 200, "chosen"
_FRESH = EVEN_BLOCK * 10**8  # the first replicate of a confirmation
_HOPELESS = 1e-6  # the chance that a plan which just meets the goal would begin so badly
_RANKING = 100  # the most replicates of each of the best plans, where none passes


class Trials(ExitStack):
    def __init__(self, goal: Goal, confidence: float, replicates: int, options: RunOptions) -> None:
        _check(confidence, replicates, goal)
        super().__init__()
        self.goal, self.confidence, self.replicates = goal, confidence, replicates
        self.options, self.starts, self.used = options, Starts(), 0
        self._held: tuple[Scenario, WorkerPool] | None = None

    def begin(self, site: Site) -> None:
        """Before each search, with one of its plans."""
        if self._held is None:
            pool = prepare(site.scenario, self.replicates, self.options, like=site)[1]
            self.enter_context(pool.expecting(2 * self.replicates * replicate_seconds(site)))
            start, measures = self.starts.entered(site).start, self.goal.measures
            self.enter_context(
                pool.holding(ReplicateJob(start, self.options, measures, 1, self.starts))
            )
            self._held = site.scenario, pool
        self.goal.check_measurable(self.starts.entered(site).untreated)
        self._tried = list[tuple[Candidate, Values]]()  # first passes at a fall

    def probe(self, one: Candidate, scenario: Scenario, progress: Progress) -> None:
        """If the strongest plan is hopeless, its first few draws show that all the others are."""
        few = min(self.replicates, ceil(log(_HOPELESS) / log(1 - self.confidence)))
        with closing(self._simulated(one, scenario, range(few), progress)) as results:
            any(results)
        one.rows = []

    def verdict(self, one: Candidate, scenario: Scenario, progress: Progress) -> str:
        """A plan must pass twice, the second time on fresh draws."""
        for first, failure in ((0, "falls short"), (_FRESH, "not confirmed")):
            if not self._passes(one, scenario, first, progress):
                if one.successes + one.undecided >= self.confidence * one.replicates:
                    return UNDECIDED
                return failure if first or one.chance.high < self.confidence else TOO_FEW
        return CHOSEN

    def rank(self, one: Candidate, scenario: Scenario, progress: Progress) -> None:
        numbers = range(_FRESH, _FRESH + min(self.replicates, _RANKING))
        list(self._simulated(one, scenario, numbers, progress))

    def _passes(self, one: Candidate, scenario: Scenario, first: int, progress: Progress) -> bool:
        """The first pass ends once it is certain. The second is the answer, and runs whole."""
        allowed, successes = floor(self.replicates * (1 - self.confidence) + 1e-9), 0
        numbers = range(first, first + self.replicates)
        with closing(self._simulated(one, scenario, numbers, progress)) as results:
            for count, met in enumerate(results, 1):
                successes += met
                so_few = bdtr(successes, count, self.confidence)
                if count - successes > allowed or so_few < _HOPELESS:
                    return False
                if successes + allowed >= self.replicates and not first:
                    break
        return True

    def _simulated(
        self, one: Candidate, scenario: Scenario, numbers: range, progress: Progress
    ) -> Generator[bool, None, None]:
        """Start its tally afresh, and say of each replicate whether it met the goal."""
        assert self._held
        one.rows, changes, known = [], differences(self._held[0], scenario), self._implied(one)
        fall = bool(self.goal.suppression)
        tasks = (Task(number, changes, with_fall=fall) for number in numbers if number not in known)
        with closing(self._held[1].each(tasks, may_stop=True)) as results:
            for number in numbers:
                if not (row := known.get(number)):
                    replicate, self.used = next(results), self.used + 1
                    met, left_open = self.goal.met_by(replicate), self.goal.left_open_by(replicate)
                    row = replicate.row | {"success": met, "undecided": left_open}
                    self._tried += [(one, row)] * (fall and number < _FRESH)
                    progress.count(self.used)
                one.rows.append(row)
                yield row["success"]

    def _implied(self, one: Candidate) -> dict[int, Values]:
        """Among many flies, a draw that reached the fall does so under any stronger plan too.

        One that missed it misses it under any weaker plan. No answer's draws are judged so.
        """
        others = {other: (one.outdoes(other), other.outdoes(one)) for other, _ in self._tried}
        return {
            row["replicate"]: row
            for other, row in self._tried
            if row["days_in_expected_numbers"] and others[other][not row["success"]]
        }


def _check(confidence: float, replicates: int, goal: Goal) -> None:
    if not 0 < confidence < 1:
        mend = Message("general.percent_for_share", share=0.95)
        raise InputError(
            Message("options.not_a_probability", value=confidence), mend, place="confidence"
        )
    if replicates * (1 - confidence) < 1 - 1e-9:
        fewest = round(1 / (1 - confidence))
        cause = Message("plan.too_few_replicates", replicates=replicates, fewest=fewest)
        raise InputError(cause, place="replicates")
    if goal.suppression is not None and not 0 < goal.suppression <= 1:
        cause = Message("options.not_a_share", value=goal.suppression)
        raise InputError(
            cause, Message("general.percent_for_share", share=0.9), place="suppression"
        )
