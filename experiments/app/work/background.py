"""Work in the background, which the page can watch and cancel."""

import threading
import time
from collections.abc import Callable

from experiments.report.page import Report
from glossina.errors import InputError
from glossina.wording.message import Message


class Cancelled(Exception):
    pass


class BackgroundJob(threading.Thread):
    """A cancelled job counts as over at once, and its thread ends when it next reports."""

    def __init__(self, work: Callable[["BackgroundJob"], None]) -> None:
        super().__init__(daemon=True)
        self._work, self.cancelled, self._began = work, False, 0.0
        self.stage: str = Message("page.preparing")
        self.done, self.total = 0, 0
        self.so_far: Report | None = None
        self.error: InputError | None = None

    @property
    def running(self) -> bool:
        return self.is_alive() and not self.cancelled

    def run(self) -> None:
        try:
            self._work(self)
        except Cancelled:
            pass
        except InputError as error:
            self.error = error
        except Exception as error:
            self.error = InputError(Message("page.failed", error=repr(error)))
            raise

    def go_on(self) -> None:
        if self.cancelled:
            raise Cancelled

    def note(self, stage: str) -> None:
        self.go_on()
        self.stage = stage

    def count(self, done: int) -> None:
        """Of `total` campaigns. The first is not timed, since it loads or compiles."""
        self._began, self.done = self._began or time.monotonic(), done
        left = (time.monotonic() - self._began) / max(done - 1, 1) * (self.total - done)
        timed, total = done > 2 and left > 90, self.total
        self.note(
            Message(
                "page.simulated_with_wait" if timed else "page.simulated",
                done=done,
                total=total,
                minutes=left / 60,
            )
        )
