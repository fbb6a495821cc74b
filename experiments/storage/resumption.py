"""Whether a folder holds the very run that is being asked for."""

import json
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import glossina
from experiments.run_options import RunOptions
from experiments.storage.folders import (
    JOURNALS,
    SUMMARY,
    check_folder,
    explaining,
    in_use,
    locked,
    numbered_folders,
)
from experiments.storage.hashes import code_hashes, file_hash, input_hashes
from experiments.storage.own_code import CODE
from glossina.errors import InputError
from glossina.scenario import Scenario
from glossina.support.source import simulation_digest
from glossina.wording.message import Message

_UNFINISHED, _REPLACING = Path(JOURNALS, "unfinished"), Path(JOURNALS, "replacing")
_RUN, _BESIDE = Path(JOURNALS, "run.json"), Path(JOURNALS, "beside.json")
_NAMES = {
    "seed": Message("storage.seed"),
    "exact": Message("storage.exact"),
    "agents_below": Message("storage.agents_below"),
    "version": Message("storage.version"),
    "code": Message("storage.code"),
    "plans": Message("storage.plans"),
    "scenario": Message("storage.scenario"),
}


def describe(
    scenarios: Sequence[Scenario], options: RunOptions, plugins: Sequence[Path]
) -> dict[str, Any]:
    """All that decides a replicate. The engine and the workers do not."""
    identity = {
        "seed": options.seed,
        "exact": options.exact or (options.first_engine == "mesa" and bool(plugins)),
        "agents_below": options.agents_below,
        "version": glossina.__version__,
        "code": simulation_digest(),
        "plans": len(scenarios),
    } | code_hashes(plugins)
    for number, scenario in enumerate(scenarios, 1):
        plan = f"/{number}" * (len(scenarios) > 1)
        identity |= {key + plan: digest for key, digest in input_hashes(scenario).items()}
    return identity


def _read(file: Path) -> dict[str, Any]:
    try:
        found = json.loads(file.read_text(encoding="utf-8"))
    except (OSError, ValueError):
        return {}
    return found if isinstance(found, dict) else {}


def _write(file: Path, content: dict[str, Any]) -> None:
    file.write_text(json.dumps(content, indent=2), encoding="utf-8")


@dataclass(frozen=True)
class Request:
    """A run, and how much of it is asked for."""

    identity: dict[str, Any]
    replicates: int
    precision: float | None = None
    as_given: bool = False


def _fingerprint(folder: Path) -> str:
    return file_hash(folder / SUMMARY) if (folder / SUMMARY).is_file() else ""


def _journal_of(folder: Path) -> dict[str, Any]:
    """The run whose journal is here, unless other results have been written over its own."""
    known = _read(folder / _BESIDE).get("summary")
    return _read(folder / _RUN) if _fingerprint(folder) in ("", known) else {}


def _would_lose(folder: Path, request: Request) -> Message | None:
    """What this run's finished results hold, and those asked for would not."""
    summary = {} if (folder / _REPLACING).exists() else _read(folder / SUMMARY)
    plans = summary.get("plans", [summary])
    finished, asked = int(plans[0].get("replicates", 0)), request.replicates
    if request.precision and finished:
        asked = min(asked, _precise_after(folder, request.precision, finished))
    if finished > asked:
        return Message("storage.holds_longer_run", replicates=finished)
    tested = any("field" in plan or plan.get("robustness", {}).get("cases") for plan in plans)
    return Message("storage.holds_fuller_run") if tested and request.as_given else None


def _precise_after(folder: Path, precision: float, finished: int) -> int:
    """The replicates at which a run to this precision stops, if that is among those stored."""
    from experiments.answers.intervals import narrow_enough
    from experiments.storage.results import load_results

    successes = load_results(folder).tables["replicates"]["success"].cumsum()
    counts = (n for n, won in enumerate(successes, 1) if narrow_enough(int(won), n, precision))
    return next(counts, finished)


def folder_for(name: str, request: Request) -> Path:
    """Under results/: the folder of this run if it has one, or else a new one."""

    def holds_it(folder: Path) -> bool:
        same = _journal_of(folder) == request.identity
        return same and not (in_use(folder) or _would_lose(folder, request))

    return next(one for one in numbered_folders(name) if not one.exists() or holds_it(one))


@contextmanager
def claimed(folder: Path, request: Request, overwrite: bool) -> Iterator[None]:
    """The folder is this run's alone. If nothing was stored in it, it is then free again."""
    if folder.is_file():
        check_folder(folder, overwrite)
    with locked(folder):
        _claim(folder, request, overwrite)
        try:
            yield
        finally:
            if not any((folder / JOURNALS).glob("*.replicates")):
                shutil.rmtree(folder / JOURNALS, ignore_errors=True)


def _claim(folder: Path, request: Request, overwrite: bool) -> None:
    """Make the folder ready for this run's journal, or refuse.

    The same run, if it was broken off, carries on even with `overwrite`.
    """
    stored, identity = _journal_of(folder), request.identity
    mend = Message("storage.start_again")
    carries_on = stored == identity and (not overwrite or (folder / _UNFINISHED).exists())
    if carries_on and not overwrite and (more := _would_lose(folder, request)):
        raise InputError(more, mend, folder)
    if stored and not (carries_on or overwrite):
        cause = Message("storage.holds_other_run", changed=_changes(stored, identity)[:3])
        raise InputError(cause, mend, folder)
    if not stored:
        check_folder(folder, overwrite)
    with explaining(folder):
        if not carries_on:
            if (folder / JOURNALS).exists():
                shutil.rmtree(folder / JOURNALS)
            (folder / JOURNALS).mkdir(parents=True)
            (folder / _REPLACING).touch()
            _write(folder / _BESIDE, {"summary": _fingerprint(folder)})
            _write(folder / _RUN, identity)
        (folder / _UNFINISHED).touch()


def _changes(stored: dict[str, Any], identity: dict[str, Any]) -> list[Message]:
    keys = [key for key in identity | stored if stored.get(key) != identity.get(key)]
    if "code" in keys:  # another release may have other keys for the same inputs
        keys = [key for key in keys if key in stored and key in identity]
    plugins = [key for key in keys if key.startswith(CODE) and (key in stored) != (key in identity)]
    names = [Message("storage.plugins")] * bool(plugins)
    return names + [_name_of(key) for key in keys if key not in plugins]


def _name_of(key: str) -> Message:
    key, _, plan = key.partition("/")
    if plan.isdecimal():
        return Message("storage.of_plan", input=_name_of(key), plan=int(plan))
    if key.startswith(CODE):
        return Message("storage.own_code", file=key.removeprefix(CODE))
    return _NAMES.get(key) or Message("storage.input_file", key=key)


def finish(folder: Path) -> None:
    """The run's results are saved."""
    _write(folder / _BESIDE, {"summary": _fingerprint(folder)})
    for marker in (_UNFINISHED, _REPLACING):
        (folder / marker).unlink(missing_ok=True)
