"""A campaign's stored answers, drawn for the page when they are first wanted."""

import threading
from contextlib import suppress
from typing import Any

from experiments.app.answer_panel import ShownAnswer, answer_of
from experiments.app.form.differences import differences
from experiments.app.work.folder import WorkFolder
from experiments.app.work.record import Answered, Record
from experiments.storage.results import Results
from glossina.errors import InputError
from glossina.wording.language import current_language

_MOST_DRAWN = 4


def _key(name: str) -> tuple[str, str]:
    return name, current_language()


class Answers:
    def __init__(self, folder: WorkFolder) -> None:
        self._folder, self._lock = folder, threading.RLock()
        self._drawn: dict[tuple[str, str], ShownAnswer | None] = {}  # by name and language
        self.mended: set[str] = set()  # from their copies

    def add(self, entry: Answered, results: Results[Any], record: Record) -> None:
        answer = self._draw(entry, results, record)
        with self._lock:
            self._hold(entry.name, answer)

    def of(self, entry: Answered, record: Record) -> ShownAnswer | None:
        """Nothing, if its files are damaged beyond repair."""
        with self._lock:
            if _key(entry.name) not in self._drawn:
                try:
                    answer = self._draw(entry, self._results(entry.name), record)
                except Exception:  # a damaged table can fail anywhere in its report
                    answer = None
                self._hold(entry.name, answer)
            return self._drawn[_key(entry.name)]

    def _results(self, name: str) -> Results[Any]:
        results, mended = self._folder.results(name)
        self.mended |= {name} if mended else set()
        return results

    def _draw(self, entry: Answered, results: Results[Any], record: Record) -> ShownAnswer:
        kept = next((one for one in record.answers if one.name == entry.beside), None)
        if not kept:
            return answer_of(results)
        with suppress(InputError):
            held = self._drawn.get(_key(kept.name))
            other = held.results if held else self._results(kept.name)
            return answer_of(results, other, differences(kept.form, entry.form))
        return answer_of(results)

    def _hold(self, name: str, answer: ShownAnswer | None) -> None:
        self._drawn = dict([*self._drawn.items(), (_key(name), answer)][-_MOST_DRAWN:])
