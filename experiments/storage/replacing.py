"""Put new results in the place of old ones: wholly, or not at all."""

import json
import re
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import count
from pathlib import Path

from experiments.storage.folders import (
    FOR_EXCEL,
    REPORT,
    SUMMARY,
    TABLES,
    WORKBOOK,
    check_folder,
    explaining,
    in_language,
    locked,
    staging_in,
)
from glossina.errors import InputError
from glossina.readers.companions import with_companions
from glossina.support.patience import patiently
from glossina.wording.language import languages
from glossina.wording.message import Message


@contextmanager
def writing(folder: Path, overwrite: bool) -> Iterator[Path]:
    """Yield a place to write in. Its files take the place of the old results once all are there."""
    check_folder(folder, overwrite)
    with locked(folder), explaining(folder):
        check_folder(folder, overwrite)  # another writer may just have finished
        staging = staging_in(folder)
        try:
            (staging / "new").mkdir()
            yield staging / "new"
        except BaseException:
            shutil.rmtree(staging, ignore_errors=True)
            raise
        _swap(staging / "new", folder, staging / "old")
        shutil.rmtree(staging, ignore_errors=True)


def _swap(new: Path, folder: Path, old: Path) -> None:
    """If any file cannot be replaced, put the old results back and keep the new beside them."""
    coming = {file.relative_to(new) for file in new.rglob("*") if file.is_file()}
    going = {file.relative_to(folder) for file in _result_files(folder)} - coming
    # The summary marks a complete set, so it goes first and returns last.
    summary = Path(SUMMARY)
    steps = [(name, False) for name in (summary, *sorted(going))]
    steps += [(name, True) for name in sorted(coming, key=lambda name: (name == summary, name))]
    with ExitStack() as undo:
        try:
            for name, arrives in steps:
                _replace(folder / name, new / name if arrives else None, old / name, undo)
        except OSError as error:
            undo.close()
            aside = _set_aside(new, folder)
            cause = Message("storage.cannot_replace", reason=error.strerror, folder=aside)
            raise InputError(cause, file=folder / name) from None
        undo.pop_all()
    for emptied in sorted(
        {folder / up for name in going for up in name.parents[:-1]}, reverse=True
    ):
        with suppress(OSError):
            emptied.rmdir()


def _replace(target: Path, source: Path | None, backup: Path, undo: ExitStack) -> None:
    existed = target.exists()
    for parent in (target.parent, backup.parent):
        parent.mkdir(parents=True, exist_ok=True)
    if existed:
        patiently(shutil.copy2, target, backup)
    if source:
        patiently(source.replace, target)
    elif existed:
        patiently(target.unlink)
    if existed:
        undo.callback(patiently, backup.replace, target)
    if source:
        undo.callback(patiently, target.replace, source)


def _set_aside(new: Path, folder: Path) -> Path:
    whole = folder.resolve()
    names = (Path(f"{whole}-new{f'-{n}' * (n > 1)}") for n in count(1))
    try:
        kept = patiently(new.rename, next(name for name in names if not name.exists()))
    except OSError:
        return new
    shutil.rmtree(new.parent, ignore_errors=True)
    return kept


def _result_files(folder: Path) -> list[Path]:
    """What a release of ours wrote there, and nothing that the user has added."""
    try:
        tables = [folder / Path(name).name for name in json.loads(_text(folder / TABLES)).values()]
    except (ValueError, AttributeError, TypeError):
        return []
    files = [*tables, *(table.with_suffix(".tif") for table in tables)]
    files += [folder / name for name in (SUMMARY, TABLES, REPORT, "scenario.toml")]
    files += [folder / WORKBOOK, folder / FOR_EXCEL]
    files += [folder / in_language(name, one) for name in (REPORT, WORKBOOK) for one in languages()]
    for name in re.findall(r'"inputs/([\w.-]+)"', _text(folder / "scenario.toml")):
        if (file := folder / "inputs" / name).is_file():
            files += with_companions(file).values()
    files += [file for plan in folder.glob("plan-[0-9]*") for file in _result_files(plan)]
    return [file for file in files if file.is_file()]


def _text(file: Path) -> str:
    return file.read_text(encoding="utf-8", errors="replace") if file.is_file() else ""
