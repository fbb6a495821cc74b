"""Choose a folder for results, and never another run's unasked."""

import re
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from glossina.errors import InputError
from glossina.wording.message import Message

if TYPE_CHECKING:
    from matplotlib.figure import Figure

SUMMARY, TABLES, JOURNALS = "summary.json", "tables.json", ".journal"
REPORT, WORKBOOK, FOR_EXCEL, _LOCK = "report.html", "budget.xlsx", "tables.xlsx", ".lock"
_OF_THE_SYSTEM = re.compile(
    r"\..*|desktop\.ini|thumbs\.db|~\$.*", re.I
)  # a user sees none of these


def numbered_folders(name: str) -> Iterator[Path]:
    """results/NAME, NAME-2, NAME-3 and so on."""
    stem = re.sub(r"[^\w-]+", "-", name).strip("-")[:100] or "run"
    return (Path("results") / (stem if n == 1 else f"{stem}-{n}") for n in count(1))


def in_language(name: str, language: str) -> str:
    """That of a report or a workbook which is written later, beside the first."""
    return name.replace(".", f".{language}.")


def fresh_folder(name: str) -> Path:
    return next(folder for folder in numbered_folders(name) if not folder.exists())


def check_folder(folder: Path | None, overwrite: bool) -> None:
    """Refuse now what could not be written at the end of a long run."""
    if folder is None:
        return
    if folder.is_file():
        raise InputError(Message("storage.not_a_folder"), file=folder)
    if in_use(folder):
        raise InputError(Message("storage.in_use"), file=folder)
    if any(any(folder.glob(name)) for name in (SUMMARY, TABLES, JOURNALS, ".writing-*")):
        if not overwrite:
            raise InputError(Message("storage.holds_results"), file=folder)
    elif folder.is_dir() and not all(
        _OF_THE_SYSTEM.fullmatch(one.name) for one in folder.iterdir()
    ):
        raise InputError(Message("storage.holds_files"), file=folder)
    with explaining(folder):
        nearest = next(place for place in (folder, *folder.resolve().parents) if place.exists())
        staging_in(nearest).rmdir()


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """One writer at a time. The system frees the lock of a process that is killed."""
    from filelock import FileLock, Timeout

    with explaining(folder):
        made = [place for place in (folder, *folder.parents) if not place.exists()]
        folder.mkdir(parents=True, exist_ok=True)
        lock = FileLock(folder.resolve() / _LOCK, timeout=0, is_singleton=True)
        try:
            lock.acquire()
        except Timeout:
            raise InputError(Message("storage.in_use"), file=folder) from None
    try:
        yield
    finally:
        with suppress(OSError):  # on Windows, the release removes it
            if lock.lock_counter == 1:
                (folder / _LOCK).unlink()
        lock.release()
        with suppress(OSError):
            for unused in made:
                unused.rmdir()


def in_use(folder: Path) -> bool:
    """By another writer."""
    if not (folder / _LOCK).is_file():
        return False
    with suppress(InputError), locked(folder):
        return False
    return True


def staging_in(folder: Path) -> Path:
    staging = folder / f".writing-{uuid.uuid4().hex[:8]}"
    staging.mkdir(parents=True)
    return staging


@contextmanager
def explaining(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = Message("storage.cannot_write", reason=error.strerror)
        denied = error.filename if isinstance(error, PermissionError) else None
        raise InputError(cause, file=denied or folder) from None


def save_picture(figure: "Figure", file: Path) -> None:
    if file.suffix.lower() not in (".png", ".svg", ".pdf"):
        raise InputError(Message("storage.not_a_picture"), file=file)
    if file.exists():
        raise InputError(Message("storage.file_exists"), file=file)
    with explaining(file):
        figure.savefig(file, dpi=170)
