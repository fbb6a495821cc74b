"""Whether a folder holds the very run that is being asked for."""

import json
import shutil
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import glossina
from experiments.run_options import RunOptions
from experiments.storage.folders import (
    JOURNALS,
    SUMMARY,
    check_folder,
    explaining,
    numbered_folders,
)
from experiments.storage.hashes import code_hashes, input_hashes
from glossina.errors import InputError
from glossina.scenario import Scenario
from glossina.source import simulation_digest

_UNFINISHED, _REPLACING = Path(JOURNALS, "unfinished"), Path(JOURNALS, "replacing")
_NAMES = {
    "seed": "the seed",
    "exact": "--exact",
    "agents_below": "--agents-below",
    "version": "Glossina's version",
    "code": "Glossina's code",
    "plans": "the number of plans",
}


def describe(
    scenarios: Sequence[Scenario], options: RunOptions, plugins: Sequence[Path]
) -> dict[str, Any]:
    """All that decides a replicate. The engine and the workers do not."""
    identity = {
        "seed": options.seed,
        "exact": options.exact or options.first_engine == "mesa",
        "agents_below": options.agents_below,
        "version": glossina.__version__,
        "code": simulation_digest(),
        "plans": len(scenarios),
    } | {f"the {key}": digest for key, digest in code_hashes(plugins).items()}
    for number, scenario in enumerate(scenarios, 1):
        plan = f" of plan {number}" * (len(scenarios) > 1)
        identity |= {f"the {key}{plan}": digest for key, digest in input_hashes(scenario).items()}
    return identity


def _read(file: Path) -> dict[str, Any]:
    try:
        found = json.loads(file.read_text(encoding="utf-8"))
    except (OSError, ValueError):
        return {}
    return found if isinstance(found, dict) else {}


def _finished_replicates(folder: Path) -> int:
    """Of this run. While it is to replace another's results, the summary is that other's."""
    summary = {} if (folder / _REPLACING).exists() else _read(folder / SUMMARY)
    return int(summary.get("plans", [summary])[0].get("replicates", 0))


def folder_for(name: str, identity: dict[str, Any], replicates: int) -> Path:
    """Under results/: the folder of this run if it has one, or else a new one."""
    return next(
        folder
        for folder in numbered_folders(name)
        if not folder.exists()
        or (
            _read(folder / JOURNALS / "run.json") == identity
            and _finished_replicates(folder) <= replicates
        )
    )


def claim(folder: Path, identity: dict[str, Any], replicates: int, overwrite: bool) -> None:
    """Make the folder ready for this run's journal, or refuse.

    The same run, if it was broken off, carries on even with `overwrite`.
    """
    stored = _read(folder / JOURNALS / "run.json")
    mend = "Choose another --out, or add --overwrite to start again."
    carries_on = stored == identity and (not overwrite or (folder / _UNFINISHED).exists())
    if carries_on and not overwrite and (finished := _finished_replicates(folder)) > replicates:
        raise InputError(f"it holds a longer run, of {finished} replicates", mend, folder)
    if stored and not (carries_on or overwrite):
        keys = [key for key in identity | stored if stored.get(key) != identity.get(key)]
        changed = ", ".join(_NAMES.get(key, key) for key in keys[:3])
        raise InputError(f"it holds another run: {changed} changed", mend, folder)
    if not stored:
        check_folder(folder, overwrite)
    with explaining(folder):
        if not carries_on:
            if (folder / JOURNALS).exists():
                shutil.rmtree(folder / JOURNALS)
            (folder / JOURNALS).mkdir(parents=True)
            (folder / _REPLACING).touch()
            (folder / JOURNALS / "run.json").write_text(
                json.dumps(identity, indent=2), encoding="utf-8"
            )
        (folder / _UNFINISHED).touch()


def finish(folder: Path) -> None:
    """The run's results are saved."""
    for marker in (_UNFINISHED, _REPLACING):
        (folder / marker).unlink(missing_ok=True)


def release(folder: Path) -> None:
    """Remove a claim under which nothing was stored, so that the folder is free again."""
    if not any((folder / JOURNALS).glob("*.replicates")):
        shutil.rmtree(folder / JOURNALS, ignore_errors=True)
        for empty in (folder, folder.parent)[: 1 + (folder.parent.name == "results")]:
            if empty.is_dir() and not any(empty.iterdir()):
                empty.rmdir()
