"""What was run, and how: the part of every answer that is not a finding."""

import platform
import time
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from importlib.metadata import version
from typing import TypedDict

import glossina
from deterministic.start import Start
from experiments.answers.answer import FORMAT_VERSION, Grid, Provenance
from experiments.run_options import RunOptions
from experiments.storage.hashes import code_hashes, input_hashes
from experiments.storage.own_code import class_files, missing_code
from glossina.cautions import notes_for, warnings_for
from glossina.mixture import of_each
from glossina.site import Site
from glossina.wording.message import Message


class Header(TypedDict):
    format_version: int
    command: str
    title: str
    days: int
    growth_when_sparse_per_day: float | None
    grid: Grid | None
    warnings: Sequence[str]
    notes: Sequence[str]
    provenance: Provenance


def header(
    command: str,
    basis: Start | Site,
    began: float,
    options: RunOptions | None = None,
    workers: int | None = None,
    measures: Iterable[object] = (),
    notes: Iterable[str] = (),
) -> Header:
    site = basis.site if isinstance(basis, Start) else basis
    growth = basis.balance.growth_when_sparse if isinstance(basis, Start) else None
    scenario, land = site.scenario, site.land
    own = [*(options.classes.values() if options else ()), *map(type, measures)]
    hashes = input_hashes(scenario) | code_hashes(class_files(own))
    warnings = [
        *warnings_for(site),
        *_of_own_rules(options),
        *missing_code(scenario, hashes, command),
    ]
    if scenario.catches and command not in ("run", "sweep", "plan", "check"):
        warnings.append(Message("track.not_used", command=command))
    if isinstance(basis, Start):
        starts = basis.species or [basis]
        warnings += of_each({one.site.scenario.fly.species: _of_start(one) for one in starts})
    versions = {"glossina": glossina.__version__, "python": platform.python_version()}
    provenance = Provenance(
        versions=versions | {name: version(name) for name in ("mesa", "numba", "numpy")},
        input_hashes=hashes,
        engine=options.last_engine if options else None,
        workers=workers,
        started=datetime.fromtimestamp(began, UTC).isoformat(timespec="seconds"),
        seconds=round(time.time() - began, 2),
    )
    return Header(
        format_version=FORMAT_VERSION,
        command=command,
        title=scenario.title,
        days=scenario.days,
        growth_when_sparse_per_day=growth,
        grid=Grid(**vars(land.placement), cell_km=land.cell_km) if land.placement else None,
        warnings=warnings,
        notes=list(dict.fromkeys([*warnings, *notes_for(site), *notes])),
        provenance=provenance,
    )


def _of_start(start: Start) -> list[str]:
    warnings: list[str] = [Message("run.dying_out")] * start.dying_out
    growth = start.balance.growth_when_sparse
    wanted = start.site.scenario.fly.growth_when_sparse_per_day
    if wanted and abs(growth - wanted) > 0.02 * wanted:
        warnings.append(
            Message("run.growth_out_of_reach", wanted_per_day=wanted, used_per_day=growth)
        )
    return warnings


def _of_own_rules(options: RunOptions | None) -> list[str]:
    if not (options and options.classes):
        return []
    return [
        Message(
            "run.own_rules_while_few" if options.agents_below else "run.own_rules",
            classes=options.class_names,
        )
    ]
