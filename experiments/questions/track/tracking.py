"""Tell a running campaign whether it is working: `run`, with a status."""

import time
from collections.abc import Callable, Sequence
from datetime import timedelta
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from experiments.answers.aim import AimChance
from experiments.answers.answer import Sampled
from experiments.answers.chances import Chance
from experiments.answers.intervals import open_proportion
from experiments.answers.run import RunAnswer, SpeciesRun
from experiments.answers.species import Tables, stacked
from experiments.answers.track import CatchPart, LaggingTrap, NextVisit, SpeciesStatus, TrackAnswer
from experiments.measures.course import CourseMeasure
from experiments.montecarlo.preparation import count_replicates, seed_of
from experiments.montecarlo.tally import Tally
from experiments.questions.aim import with_aim
from experiments.questions.histories.first_plan import days_of_change, first_forecast
from experiments.questions.histories.past import Past
from experiments.questions.histories.planned import on_days
from experiments.questions.histories.rounds import EMPTY_ROUNDS
from experiments.questions.histories.search import Courses
from experiments.questions.run.estimate import OpenRun, RunRequest, running
from experiments.questions.track.several import of_the_campaign
from experiments.questions.track.status import (
    FIRST_DAYS,
    empty_rounds_before,
    expected_course,
    judge,
)
from experiments.questions.track.stopping import when_to_stop
from experiments.questions.track.tables import tables_of
from experiments.run_options import Progress, RunOptions
from experiments.storage.results import Results
from glossina.campaign import Campaign
from glossina.errors import InputError
from glossina.loading import EXAMPLES, example_catches
from glossina.readers.catches.columns import several
from glossina.readers.tables.headings import Heading
from glossina.scenario import Scenario
from glossina.settings.catches import FirstForecast
from glossina.site import Site, build_site
from glossina.unknowns.draws import changed
from glossina.wording.message import Message

_FEWEST_FLIES = 10  # in a baseline, which luck alone then moves by a third (assumed)


def track(
    scenario: Scenario,
    catches: str | Path | None = None,
    *,
    untreated: str | Sequence[str] = (),
    replicates: int | None = None,
    seed: int | None = None,
    workers: int | None = None,
    column: Heading | Sequence[Heading] | None = None,
    date_order: str | None = None,
    date_column: Heading | None = None,
    effort_column: Heading | Sequence[Heading] = (),
    species_column: Heading | None = None,
    sex_column: Heading | None = None,
    trap_column: Heading | None = None,
    sheet: str | None = None,
    position: Sequence[Heading] = (),
    position_unit: str = "km",
    species: str | None = None,
    stage: Callable[[str], None] | None = None,
) -> Results[TrackAnswer]:
    """Is the campaign working? The results' scenario holds the catches, ready to be planned again.

    `catches` overrides the scenario's `catches.file`, and each argument that says how to read it
    overrides the key of its name. `stage` is told what is being done.
    """
    keys = {
        "file": catches,
        "untreated": list(map(str, several(untreated))),
        "column": several(column),
        "date_order": date_order,
        "date_column": date_column,
        "effort_column": several(effort_column),
        "species_column": species_column,
        "sex_column": sex_column,
        "trap_column": trap_column,
        "sheet": sheet,
        "position": tuple(position),
        "position_unit": None if position_unit == "km" else position_unit,
        "species": species,
    }
    if catches is None and not scenario.catches:
        example = Path(scenario._source or "")
        keys["file"] = (
            next(iter(example_catches(example)), None) if example in EXAMPLES.values() else None
        )
    if keys["file"] is None and not scenario.catches:
        raise InputError(Message("track.no_catches"), file=scenario._source, place="catches")
    scenario = _with_catches(scenario, keys)
    began, count = time.time(), count_replicates(scenario, replicates)
    options = RunOptions(seed_of(scenario, seed), workers)

    def counted(done: int) -> None:
        progress.stage(
            Message("track.so_far", stage=Message("track.going_on"), done=done, total=count)
        )

    progress = Progress(counted, stage)
    with running(scenario, RunRequest(count), options, progress) as done:
        simulate = partial(done.source.unstored, stage=Message("track.first_forecast"))
        stored = done.results.scenario
        first = first_forecast(scenario, stored, count, simulate)
        site = build_site(stored := stored.model_copy(update={"first_forecast": first}))
        answer, tables = _with_status(done, site, first)
    timed = answer.provenance.model_copy(update={"seconds": round(time.time() - began, 2)})
    return Results.of(stored, answer.model_copy(update={"provenance": timed}), tables)


def _with_catches(scenario: Scenario, keys: dict[str, Any]) -> Scenario:
    """With those keys of [catches] that are given."""
    given = {key: one for key, one in keys.items() if isinstance(one, pd.DataFrame) or one}
    return changed(scenario, {f"catches.{key}": one for key, one in given.items()})


def _with_status(done: OpenRun, site: Site, first: FirstForecast) -> tuple[TrackAnswer, Tables]:
    run, pasts = done.results.answer, done.past
    assert pasts
    species, each = list[SpeciesStatus](), dict[str, Tables]()
    for number, own in enumerate(run.species or ()):
        of_one = pasts.species[number], site.species[number], done.tally.species[number]
        keys, each[own.name] = _status(own, *of_one)
        if run.last_catch:  # its own catches may end before those of the others
            soonest = run.last_catch + timedelta(pasts.species[number].routine.gap // 2)
            keys["next_visits"] = [one for one in keys["next_visits"] if one.date > soonest]
        species.append(SpeciesStatus(name=own.name, **keys))
    if species:
        keys = of_the_campaign(species, site.scenario, pasts.weights) | _as_in_run(run)
        tables = each[keys["status_of"]] | stacked(each)
    else:
        keys, tables = _status(run, pasts.species[0], site, done.tally)
    tables["field_replicates"] = done.results.tables["replicates"].assign(weight=1 / run.replicates)
    at_start = with_aim(site, open_proportion(*first.reached, first.campaigns), field=True)
    first_aim = first.model_dump(include={"goal", "fall", "by_month"})
    answer = TrackAnswer(
        **{key: getattr(run, key) for key in Sampled.model_fields.keys() - {"messages"}}
        | {"command": "track"},
        **keys,
        aim_at_start=AimChance.model_validate(at_start.summary() | first_aim),
        field_at_start=open_proportion(*first.succeeded, first.campaigns),
        species=species or None,
    )
    return answer, tables


def _as_in_run(run: RunAnswer | SpeciesRun) -> dict[str, Any]:
    field = Chance(**{key: getattr(run.field, key) for key in Chance.model_fields})
    return {key: getattr(run, key) for key in (*CatchPart.model_fields, "aim")} | {"field": field}


def _status(
    run: RunAnswer | SpeciesRun, past: Past, site: Site, tally: Tally
) -> tuple[dict[str, Any], Tables]:
    """The keys and the tables of one species."""
    assert run.aim
    rounds, today, ends = past.rounds, past.rounds.last_day, Campaign(site).planned_end
    changes = [day for day in days_of_change(site) if rounds.first_day < day <= today - FIRST_DAYS]
    changed_on = max(changes, default=None)
    expected = expected_course(past, changed_on)
    verdict, latest = judge(past, expected, changed_on), rounds.since[-EMPTY_ROUNDS:]
    remain = bool(latest["catch"][latest["day"] >= ends].any())
    if remain and not run.aim.fall and verdict.status != "levelled off":
        verdict = verdict._replace(status="behind", sureness=1.0)
    tables = tables_of(past, Courses.of(tally.measure(CourseMeasure).records), expected)
    keys = dict(
        **_as_in_run(run),
        **verdict._asdict(),
        month=round((today - rounds.first_day) * 12 / 365, 1),
        has_baseline=rounds.has_baseline,
        effort_unit="trap-days" if past.visits.in_days else "trap visits",
        planned_fall=1 - on_days(expected, past.simulator.planned.days, today),
        changed_on=changed_on and site.date_of(changed_on),
        flies_remain=remain or None,
        empty_rounds_before=empty_rounds_before(rounds),
        untreated_fall=_untreated_fall(tables["traps"]),
        control_ends=site.date_of(ends - 1),
        lagging=_lagging(tables["traps"]),
        next_visits=[NextVisit(**row) for row in tables["forecast"].to_dict("records")],  # type: ignore[arg-type]
        stopping=when_to_stop(past, site) if verdict.status == "no flies caught" else None,
    )
    return keys, tables


def _untreated_fall(traps: pd.DataFrame) -> float | None:
    both = (traps["effort_before"] > 0) & (traps["effort_lately"] > 0)
    own = traps[both & (traps["place"] == "untreated")]
    usual = own["effort_lately"] @ (own["catch_before"] / own["effort_before"])
    known = own["catch_before"].sum() >= _FEWEST_FLIES
    return float(1 - own["catch_lately"].sum() / usual) if known else None


def _lagging(traps: pd.DataFrame) -> list[LaggingTrap]:
    rows = traps.assign(excess=traps["catch_lately"] / traps["expected"])[traps["lags"]]
    columns = rows.sort_values("excess", ascending=False)[
        ["trap", "place", "catch_lately", "expected"]
    ]
    return [
        LaggingTrap(trap=trap, place=place, caught=caught, expected=expected)
        for trap, place, caught, expected in columns.itertuples(index=False)
    ]
