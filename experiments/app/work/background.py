"""Work in the background, which the page can watch and cancel."""

import secrets
import threading
import time
from collections.abc import Callable

from experiments.report.page import Report
from glossina.errors import InputError
from glossina.wording.language import current_language, speaking
from glossina.wording.message import Message


class Cancelled(Exception):
    pass


class BackgroundJob(threading.Thread):
    """A cancelled job counts as over at once, and its thread ends when it next reports."""

    def __init__(self, work: Callable[["BackgroundJob"], None]) -> None:
        super().__init__(name=secrets.token_hex(4), daemon=True)
        self._work, self.cancelled, self._began = work, False, 0.0
        self.stage: str = Message("page.preparing")
        self._language = current_language()
        self.share = self._first = 0.0
        self.so_far: Callable[[], Report] | None = None
        self.error: InputError | None = None

    @property
    def running(self) -> bool:
        return self.is_alive() and not self.cancelled

    def run(self) -> None:
        try:
            with speaking(self._language):  # so that the answer is ready for whoever asked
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

    def count(self, done: int, total: int, share: float, *, in_field: bool) -> None:
        """`share` is of the whole run. The first is not timed, since it loads or compiles."""
        self._began, self._first = self._began or time.monotonic(), self._first or share
        self.share, timed = share, share - self._first
        minutes = (time.monotonic() - self._began) * (1 - share) / timed / 60 if timed else 0
        stage = Message(
            "page.simulated_in_the_field" if in_field else "page.simulated", done=done, total=total
        )
        long = timed > self._first and minutes > 1.5
        self.note(Message("page.with_wait", stage=stage, minutes=minutes) if long else stage)
