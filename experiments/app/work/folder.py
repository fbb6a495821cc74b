"""One campaign's folder: its record and its results, each with a copy in case of damage."""

import os
import secrets
import shutil
import threading
import zipfile
import zlib
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from filelock import FileLock

from experiments.app.work.record import Record
from experiments.storage.results import Results, load_results, store, store_scenario
from glossina.errors import InputError
from glossina.support.patience import patiently
from glossina.wording.message import Message

FORM, COPY = "form.json", "form.copy.json"
_RESULTS = "results-"


class WorkFolder:
    def __init__(self, path: Path) -> None:
        self.path, self._thread, self._process = path, threading.RLock(), FileLock(path / "lock")

    @contextmanager
    def held(self) -> Iterator[None]:
        """Against other threads, and against another server on the same folder."""
        try:
            with self._thread:
                self.path.mkdir(parents=True, exist_ok=True)
                with self._process:
                    yield
        except OSError as error:
            if isinstance(error, PermissionError) and error.filename2:  # in replacing that file
                raise InputError(Message("page.file_held", file=error.filename2)) from None
            raise InputError(Message("page.not_saved", reason=error.strerror)) from None

    def read(self, name: str = FORM) -> Record | None:
        """Nothing, if it is absent or damaged."""
        with self._thread, suppress(OSError, ValueError, KeyError, TypeError):
            return Record.model_validate_json((self.path / name).read_bytes())
        return None

    def write(self, record: Record) -> None:
        """Whole or not at all, even if the power fails."""
        content = record.model_dump_json().encode()
        with self.held():
            for name in (FORM, COPY):
                with (draft := self.path / f"{name}.new").open("wb") as file:
                    file.write(content)
                    file.flush()
                    os.fsync(file.fileno())
                patiently(draft.replace, self.path / name)

    def add_results(self, results: Results[Any]) -> str:
        """Their name. If they cannot be kept, they are still shown, and can be run again."""
        name = _RESULTS + secrets.token_hex(4)
        with suppress(OSError):
            (folder := self.path / name).mkdir(parents=True)
            store_scenario(results.scenario, folder)
            store(folder, results.summary, results.tables)
            self._copy(name)
        return name

    def names_of_results(self) -> list[str]:
        """The oldest first."""
        folders = (one for one in self.path.glob(f"{_RESULTS}*") if one.is_dir())
        return [one.name for one in sorted(folders, key=lambda one: one.stat().st_mtime)]

    def results(self, name: str) -> tuple[Results[Any], bool]:
        """And whether any of their files had to be taken from the copy."""
        folder = self.path / name
        with suppress(OSError, zipfile.BadZipFile, zlib.error, EOFError):
            mended = self._restore(folder)
            return load_results(folder), mended
        # With no copy to go by, a table that was cut short shows only by its last line.
        for table in folder.glob("*.csv"):
            if not table.read_bytes().endswith(b"\n"):
                raise InputError(Message("storage.incomplete", reason=table.name), file=folder)
        results = load_results(folder)
        with suppress(OSError):
            self._copy(name)
        return results, False

    def remove_results(self, names: Collection[str]) -> None:
        for name in (one for one in names if one.startswith(_RESULTS)):
            shutil.rmtree(self.path / name, ignore_errors=True)
            with suppress(OSError):
                (self.path / f"{name}.zip").unlink()

    def _copy(self, name: str) -> None:
        draft = shutil.make_archive(str(self.path / f"new-{name}"), "zip", self.path / name)
        patiently(Path(draft).replace, self.path / f"{name}.zip")

    def _restore(self, folder: Path) -> bool:
        with zipfile.ZipFile(folder.with_suffix(".zip")) as copy:
            spoilt = [
                one
                for one in copy.infolist()
                if not one.is_dir() and _checksum(folder / one.filename) != one.CRC
            ]
            for one in spoilt:
                copy.read(one)  # which fails if the copy is the one that is damaged
                copy.extract(one, folder)
        return bool(spoilt)


def _checksum(file: Path) -> int | None:
    return zlib.crc32(file.read_bytes()) if file.is_file() else None
