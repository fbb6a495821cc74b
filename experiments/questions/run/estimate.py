"""The Monte Carlo estimate of a campaign's chance of success."""

import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from deterministic.expectation import Expectation, expect_from, expect_with_fall
from experiments.answers.chances import Chance
from experiments.answers.expect import Expected
from experiments.answers.intervals import narrow_enough, proportion, stopped_proportion
from experiments.answers.measured import never_begun
from experiments.answers.run import RunAnswer, SpeciesRun
from experiments.answers.species import stacked
from experiments.measures.measure import FinishedRun, Measure, Tables
from experiments.measures.own import with_standard
from experiments.measures.standard import STANDARD
from experiments.montecarlo.first_run import compiling_aside
from experiments.montecarlo.journal import Journal
from experiments.montecarlo.mixed_job import job_for
from experiments.montecarlo.preparation import as_run, count_replicates, prepare, seed_of
from experiments.montecarlo.source import ReplicateSource
from experiments.montecarlo.starts import Draw, Starts
from experiments.montecarlo.tally import Tally
from experiments.questions.aim import money_warnings, spent, weigh_aim
from experiments.questions.credit import credit_warnings, redrawn_notes
from experiments.questions.histories.draws import FIRST_DRAWS
from experiments.questions.histories.future import parted
from experiments.questions.histories.shared import Pasts, caught_in, given, with_past
from experiments.questions.run.in_the_field import (
    in_the_field,
    too_large_for_the_field,
    weigh_field,
)
from experiments.questions.run.robustness import weigh_robustness
from experiments.questions.run.variance_split import split_variance
from experiments.run_options import SILENT, Progress, RunOptions
from experiments.storage.provenance import header
from experiments.storage.results import Results
from glossina.campaign.tables import plan_table
from glossina.cautions.limits import replicate_seconds
from glossina.mixture import species_of
from glossina.scenario import Scenario
from glossina.wording.message import Message

if TYPE_CHECKING:
    from abm import Fly, Pupa

# Spreadsheets that read the table of replicates find these where they always were.
_FIRST_COLUMNS = (
    *("replicate", "outcome", "success", "undecided", "outcome_day", "control_days"),
    *("agent_days", "individuals_from_day", "survivors", "cost"),
)
_OF_REPLICATES = "replicates", "field_replicates"


def estimate_risk(
    scenario: Scenario,
    *,
    replicates: int | None = None,
    seed: int | None = None,
    workers: int | None = None,
    engine: str = "compiled",
    exact: bool = False,
    precision: float | None = None,
    scheduler: str | None = None,
    as_given: bool = False,
    fly_class: "type[Fly] | None" = None,
    pupa_class: "type[Pupa] | None" = None,
    agents_below: int | None = None,
    measures: Iterable[Measure[Any] | type[Measure[Any]]] = (),
    model_reporters: Mapping[str, Any] | None = None,
    progress: Callable[[int], None] | None = None,
    stage: Callable[[str], None] | None = None,
) -> Results[RunAnswer]:
    """Run the scenario many times, or until the interval is only `precision` wide.

    `replicates` and `seed` override the scenario's own.
    `exact` follows every individual from day 0. `scheduler` is the address of a Dask cluster.
    `as_given` skips the chance in the field and the cautious cases. Your `fly_class` and
    `pupa_class` rule from day 0, or once no more than `agents_below` flies and pupae are left. Your
    `measures` watch each replicate, and `model_reporters` are read at its end. `progress` is told
    how many replicates have finished, and `stage` what is being done before and after that.
    """
    seed, most = seed_of(scenario, seed), count_replicates(scenario, replicates, precision)
    how = RunOptions(seed, workers, engine, exact, fly_class, pupa_class, agents_below, scheduler)
    wanted = with_standard(measures, model_reporters)
    return run(
        scenario, RunRequest(most, precision, as_given, wanted), how, Progress(progress, stage)
    )


@dataclass(frozen=True)
class RunRequest:
    replicates: int  # with a precision, the most
    precision: float | None = None
    as_given: bool = False
    measures: Sequence[Measure[Any]] = STANDARD
    journal: Journal | None = None
    starts: Starts | None = None  # that other runs may have found
    so_far: Callable[[Expectation, Tally, bool], None] | None = None  # and whether in the field
    field_anyway: bool = False  # though it is `as_given`
    pasts: list[Pasts] = field(default_factory=list)  # one that another run found; or this one's


class OpenRun(NamedTuple):
    """A finished run, whose workers can still be asked for more."""

    results: Results[RunAnswer]
    source: ReplicateSource
    tally: Tally
    past: Pasts | None


def run(
    scenario: Scenario, request: RunRequest, options: RunOptions, progress: Progress = SILENT
) -> Results[RunAnswer]:
    with running(scenario, request, options, progress) as done:
        return done.results


@contextmanager
def running(
    scenario: Scenario, request: RunRequest, options: RunOptions, progress: Progress
) -> Iterator[OpenRun]:
    began, past, measures = time.time(), None, request.measures
    if caught := caught_in(scenario):
        scenario = parted(caught.site)
    site, pool = prepare(scenario, request.replicates, options)
    with ExitStack() as stack:
        stack.enter_context(compiling_aside(options))
        surely = 1 if request.precision else request.replicates
        surely += FIRST_DRAWS * bool(caught and not request.pasts)
        stack.enter_context(pool.expecting(surely * replicate_seconds(site)))
        progress.stage(Message("run.balancing"))
        starts = request.starts or Starts()
        start = (entered := starts.entered(site)).start
        progress.stage(Message("run.expecting"))
        expect = expect_from if options.workers == 1 else expect_with_fall
        twin = expect(start, lambda: entered.untreated)
        job = job_for(start, options, request.measures, pool.threads, starts)
        stack.enter_context(pool.holding(job))
        source = ReplicateSource(pool, request.journal, progress)
        if caught:
            request.pasts[:] = request.pasts or [caught.pasts((scenario, pool), starts, progress)]
            past = request.pasts[0]
            source = replace(source, with_history=partial(past.with_history, seed=options.seed))
            measures = [*measures, past.ahead]
        no_room = list[str]()
        if in_field := request.field_anyway or not request.as_given:
            no_room = too_large_for_the_field(site, options, pool.processes)
        in_field &= bool(scenario.fly_controls) and not no_room
        tally = Tally(measures, scenario)
        drawn = _simulate_both(tally, request, source, twin, site.scenario, in_field=in_field)
        finished, parts = _gathered(entered, options, twin, tally, request)
        parts |= _chances(finished, tally, drawn)
        species, each = list[SpeciesRun](), dict[str, Tables]()
        for number, name in enumerate(twin.species):
            draw, own = entered.species[number], tally.species[number]
            of_one, keys = _gathered(draw, options, twin.species[name], own, request)
            theirs = drawn and (species_of(drawn[0])[number], drawn[1].species[number])
            one = SpeciesRun(name=name, **keys, **_chances(of_one, own, theirs))
            species.append(with_past(past.species[number], one, own.replicates) if past else one)
            each[name] = of_one.tables
        robustness = weigh_robustness(start, tally, source, skipped=request.as_given)
        uncertainty = None if past else split_variance(scenario, tally.table(), source)
        answer = RunAnswer(
            **header(
                "run", start, began, options, pool.used, request.measures, _notes(finished, request)
            ),
            **parts,
            replicates=tally.replicates,
            seed=options.seed,
            species=species or None,
            robustness=robustness,
            uncertainty=uncertainty,
            deterministic=Expected.model_validate(twin.summary),
        )
        tables = [one for name, one in finished.tables.items() if name in _OF_REPLICATES]
        answer = answer.with_cautions(
            money_warnings(answer.aim, scenario)
            + never_begun(answer.cost.by_control)
            + no_room
            + credit_warnings(entered.untreated, *tables),
            redrawn_notes(tables[-1]),
        )
        stored = as_run(scenario, tally.replicates, options.seed)
        results = Results.of(
            stored, given(past, answer, tally.replicates), finished.tables | stacked(each)
        )
        yield OpenRun(results, source, tally, past)


def _gathered(
    entered: Draw, options: RunOptions, twin: Expectation, tally: Tally, request: RunRequest
) -> tuple[FinishedRun, dict[str, Any]]:
    """The run with its measures' tables, and their keys of the answer."""
    finished = _finish(entered, options, twin, tally, _success(tally, request))
    parts, own_figures = tally.gather(finished)
    keys = {key: getattr(part, key) for part in parts for key in part.model_fields_set}
    return finished, keys | {"measures": own_figures or None}


def _chances(
    run: FinishedRun, tally: Tally, drawn: tuple[Scenario, Tally] | None
) -> dict[str, Any]:
    """The keys of the aim, and of the field if that was `drawn`. It adds to the run's tables."""
    scenario, judged = drawn or (run.scenario, tally)
    chance = weigh_field(run, scenario, judged) if drawn else None
    entered = None if judged is tally else tally.chance_of_aim
    aim, tables = weigh_aim(run.site, scenario, judged, _spending(run), entered)
    run.tables.update(tables)
    return {key: getattr(aim, key) for key in aim.model_fields_set} | {"field": chance}


def _spending(run: FinishedRun) -> float:
    """Only the cohort model's is known before discounting."""
    if run.scenario.costs.discount_per_year:
        return spent(run.twin.programme)
    return round(float(run.tables["replicates"]["cost"].mean()), 6)


def _simulate_both(
    tally: Tally,
    request: RunRequest,
    source: ReplicateSource,
    twin: Expectation,
    scenario: Scenario,
    *,
    in_field: bool,
) -> tuple[Scenario, Tally] | None:
    """Fill the run's own tally. Returns the scenario and the tally in the field, if wanted."""

    def show(own: Tally) -> None:
        if request.so_far:
            request.so_far(twin, own, scenario.field_doubt or own is not tally)

    show(tally)
    apart = in_field and not scenario.field_doubt
    # Someone who watches may stop the run, and the odds in the field matter most.
    if apart and request.so_far and not request.precision:
        drawn = in_the_field(scenario, request.replicates, source, show)
        _simulate(tally, request, source, show)
        return drawn
    _simulate(tally, request, source, show)
    if apart:
        return in_the_field(scenario, tally.replicates, source, show)
    return (scenario, tally) if in_field else None


def _simulate(
    tally: Tally, request: RunRequest, source: ReplicateSource, show: Callable[[Tally], None]
) -> None:
    precision = request.precision
    source.progress.stage(Message("run.first_campaign"))
    for replicate in source.in_order(request.replicates, all_needed=not precision):
        tally.add(replicate)
        show(tally)
        source.progress.count(tally.replicates)
        if precision and narrow_enough(tally.successes, tally.replicates, precision):
            break


def _success(tally: Tally, request: RunRequest) -> Chance:
    interval = stopped_proportion if request.precision else proportion
    return interval(tally.successes, tally.replicates)


def _finish(
    entered: Draw, options: RunOptions, twin: Expectation, tally: Tally, chance: Chance
) -> FinishedRun:
    """Lay out what the measures will read."""
    table = tally.table()
    table = table[list(dict.fromkeys([*_FIRST_COLUMNS, *table]))]
    tables = {"replicates": table, "deterministic": twin.daily} | twin.programme
    tables["land"] = plan_table(entered.start.site)
    return FinishedRun(entered.start, options, twin, entered.untreated, chance, tables)


def _notes(run: FinishedRun, request: RunRequest) -> list[str]:
    notes, precision = list[str](), request.precision
    if precision and run.success.high - run.success.low > precision:
        notes.append(Message("run.imprecise", replicates=request.replicates, precision=precision))
    if run.tables["replicates"]["individuals_from_day"].any():
        notes.append(Message("run.expected_numbers"))
    return notes
