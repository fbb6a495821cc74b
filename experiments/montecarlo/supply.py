"""The replicates that a run needs: from its journal where they are stored, or else from workers."""

from collections.abc import Callable, Generator
from dataclasses import dataclass
from itertools import islice

from experiments.montecarlo.job import FRESH, Task
from experiments.montecarlo.journal import Journal
from experiments.montecarlo.stand_ins import EFFORTS
from experiments.montecarlo.workers import Crew
from experiments.replicates.replicate import Replicate
from glossina.assumptions import Changes


@dataclass(frozen=True)
class Supply:
    crew: Crew[Replicate]
    journal: Journal | None
    tell: Callable[[str], None]
    flies_alone: Changes

    def as_given(self, count: int, *, all_needed: bool) -> Generator[Replicate, None, None]:
        return self._stored_then_new({}, count, all_needed)

    def variant(self, changes: Changes, count: int) -> Generator[Replicate, None, None]:
        # Surveys and disease change no fly's fate, and would keep a recovered population running.
        for replicate in self._stored_then_new(changes | self.flies_alone, count):
            self.tell("Trying cautious assumptions")
            yield replicate

    def further(self, numbers: list[int]) -> list[Replicate]:
        """The first few of these, followed beyond their recovery."""
        tasks = [Task(n, effort=effort) for n, effort in zip(numbers, EFFORTS, strict=False)]
        return self._all(tasks, "Following recoveries")

    def repeats(self, count: int) -> list[Replicate]:
        return self._all(
            [Task(FRESH + n) for n in range(count)], "Finding how much the inputs decide"
        )

    def _all(self, tasks: list[Task], stage: str) -> list[Replicate]:
        done = []
        for replicate in self.crew.each(tasks, at_least=len(tasks)):
            self.tell(stage)
            done.append(replicate)
        return done

    def _stored_then_new(
        self, changes: Changes, count: int, all_needed: bool = False
    ) -> Generator[Replicate, None, None]:
        journal, done = self.journal and self.journal.of_variant(changes), 0
        for replicate in islice(journal.stored() if journal else (), count):
            done += 1
            yield replicate
        tasks = (Task(n, changes, None if changes else 0) for n in range(done, count))
        for replicate in self.crew.each(
            tasks, may_stop=bool(changes), at_least=all_needed * (count - done)
        ):
            if journal:
                journal.add(replicate)
            yield replicate
