"""One campaign's folder: its form, and the results that it shows."""

import json
import os
import secrets
import shutil
import threading
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path
from typing import Any

from experiments.storage.results import Results, load_results, store, store_scenario
from glossina.errors import InputError
from glossina.wording.message import Message

FORM = "form.json"


class WorkFolder:
    def __init__(self, path: Path) -> None:
        self.path, self._writing = path, threading.Lock()

    def read(self) -> dict[str, Any]:
        """Nothing, if it is new or damaged."""
        with suppress(OSError, ValueError):
            saved = json.loads((self.path / FORM).read_text(encoding="utf-8"))
            return saved if isinstance(saved, dict) and isinstance(saved.get("form"), dict) else {}
        return {}

    def write(self, saved: dict[str, Any]) -> None:
        """Whole or not at all, even if the power fails."""
        try:
            with self._writing:
                self.path.mkdir(parents=True, exist_ok=True)
                with (draft := self.path / f"{FORM}.new").open("w", encoding="utf-8") as file:
                    file.write(json.dumps(saved))
                    file.flush()
                    os.fsync(file.fileno())
                draft.replace(self.path / FORM)
        except OSError as error:
            raise InputError(Message("page.not_saved", reason=error.strerror)) from None

    def add_results(self, results: Results[Any]) -> str | None:
        """Their name. If they cannot be kept, they are still shown, and can be run again."""
        with suppress(OSError):
            (folder := self.path / f"results-{secrets.token_hex(4)}").mkdir(parents=True)
            store_scenario(results.scenario, folder)
            store(folder, results.summary, results.tables)
            return folder.name
        return None

    def results(self, name: str | None) -> Results[Any] | None:
        with suppress(InputError):
            return load_results(self.path / name) if name else None
        return None

    def keep_only(self, names: Collection[Any]) -> None:
        for old in self.path.glob("results-*"):
            if old.name not in names:
                shutil.rmtree(old, ignore_errors=True)
