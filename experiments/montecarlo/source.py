"""The replicates that a run needs: from its journal where they are stored, or else from workers."""

from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass
from itertools import islice

from experiments.measures.measure import Replicate
from experiments.montecarlo.job import Task
from experiments.montecarlo.journal import Journal
from experiments.montecarlo.workers import WorkerPool
from experiments.run_options import Progress
from glossina.unknowns.doubts import Changes


@dataclass(frozen=True)
class ReplicateSource:
    pool: WorkerPool
    journal: Journal | None
    progress: Progress
    with_history: Callable[[Task], Task] = lambda task: task

    def in_order(
        self,
        count: int,
        changes: Changes | None = None,
        *,
        all_needed: bool = False,
        with_fall: bool = False,
    ) -> Generator[Replicate, None, None]:
        """Of the scenario; or, with `changes`, of a variant."""
        changes, done = changes or {}, 0
        journal = self.journal and self.journal.of_variant(changes)
        for replicate in islice(journal.stored() if journal else (), count):
            done += 1
            yield replicate
        tasks = (Task(number, changes, not changes, with_fall) for number in range(done, count))
        tasks = (self.with_history(task) for task in tasks)
        at_least = all_needed * (count - done)
        for replicate in self.pool.each(
            tasks, may_stop=bool(changes) and not all_needed, at_least=at_least
        ):
            if journal:
                journal.add(replicate)
            yield replicate

    def unstored(self, tasks: Sequence[Task], stage: str) -> list[Replicate]:
        done = []
        for replicate in self.pool.each(tasks, at_least=len(tasks)):
            self.progress.stage(stage)
            done.append(replicate)
        return done
