"""`plan`: the cheapest plan that reaches the aim, or the likeliest that the money buys."""

import time
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import pandas as pd

from experiments.answers.aim import AimPart
from experiments.answers.decisions import FallGoal, PlanAnswer, PlanRow
from experiments.measures.measure import Tables
from experiments.montecarlo.preparation import as_run, seed_of
from experiments.questions.aim import money_warnings, weigh_aim
from experiments.questions.combinations import parse_values
from experiments.questions.comparability import unlike
from experiments.questions.credit import credit_warnings, redrawn_notes
from experiments.questions.histories.future import parted, with_work_ahead
from experiments.questions.histories.shared import given
from experiments.questions.plan.candidates import Candidate, by_cost, keys_at_an_edge
from experiments.questions.plan.default_ranges import default_ranges
from experiments.questions.plan.finding import PlanFinder
from experiments.questions.plan.request import SearchRequest, search_request
from experiments.questions.plan.trials import Trials
from experiments.run_options import Progress, RunOptions
from experiments.storage.provenance import header
from experiments.storage.results import Results
from glossina.campaign.aim import aim_of
from glossina.campaign.tables import plan_table
from glossina.scenario import Scenario
from glossina.site import build_site
from glossina.unknowns.draws import changed
from glossina.wording.message import Message

if TYPE_CHECKING:
    from abm import Fly, Pupa


def plan(
    scenario: Scenario,
    vary: Mapping[str, Sequence[Any]] | None = None,
    *,
    confidence: float | None = None,
    replicates: int | None = None,
    seed: int | None = None,
    workers: int | None = None,
    exact: bool = False,
    field: bool | None = None,
    cautious: bool = False,
    suppression: float | None = None,
    by_month: int | None = None,
    end_transmission: bool = False,
    fly_class: "type[Fly] | None" = None,
    pupa_class: "type[Pupa] | None" = None,
    agents_below: int | None = None,
    progress: Callable[[int], None] | None = None,
    stage: Callable[[str], None] | None = None,
) -> Results[PlanAnswer]:
    """The cheapest combination in `vary` that reaches the scenario's aim, within its money.

    By default it varies the number of sprays, and each other control's effort and length, and goes
    on past a winner at the edge of those ranges.
    The results' scenario is the winner, if there is one, and the table is `plans`.
    `confidence`, `suppression`, `by_month` and `end_transmission` override the aim's keys.
    With `field`, plans go by the chance in the field: the default, if the scenario has an aim.
    With `cautious`, a plan must pass with all that is unmeasured at its cautious end.
    `vary`, `field` and `cautious` override the keys of `[search]`.
    """
    request = search_request(
        scenario,
        confidence=confidence,
        replicates=replicates,
        field=field,
        cautious=cautious,
        suppression=suppression,
        by_month=by_month,
        end_transmission=end_transmission,
    )
    if vary is None and scenario.search and (listed := scenario.search.varied):
        vary = {key: parse_values(text, "search.vary") for key, text in listed.items()}
    seed = seed_of(scenario, seed)
    options = RunOptions(seed, workers, "compiled", exact, fly_class, pupa_class, agents_below)
    with Trials(request, options) as trials:
        return search(request.scenario, vary, trials, Progress(progress, stage))


def search(
    scenario: Scenario, vary: Mapping[str, Sequence[Any]] | None, trials: Trials, told: Progress
) -> Results[PlanAnswer]:
    began, request, before, aim = time.time(), trials.request, trials.used, trials.request.aim
    unchanged, said = scenario, [Message("plan.includes_the_past")] * bool(request.caught)
    if request.caught and vary is None:
        scenario = with_work_ahead(build_site(unchanged := parted(build_site(scenario))))
        if scenario != unchanged:
            said.append(Message("plan.begins_again", date=scenario.replan_from))
    field = scenario.field_doubt or (request.field and bool(scenario.fly_controls))  # as in `run`
    drawn = changed(scenario, request.spelt_out | {"field_doubt": field})
    found, ranges = PlanFinder(drawn, trials, told), vary
    if ranges is None:  # flies return as control ends, so a plan to keep them down keeps its length
        ranges = default_ranges(
            build_site(scenario),
            with_medicine=aim.goal == "end-transmission",
            with_lengths=not (request.has_aim and aim.fall),
        )
    found.find(ranges, go_beyond=vary is None)
    winner, candidates = found.winner, sorted(found.candidates, key=by_cost)
    entered = trials.starts.entered(build_site((winner or found.candidates[0]).scenario))
    tables, part = {"plans": pd.DataFrame(one.row() for one in candidates)}, AimPart()
    if winner:
        scenario, part, own = _of_the_winner(winner, scenario, trials)
        scenario = trials.with_first_forecast(scenario)
        tables |= own | winner.programme | {"land": plan_table(entered.start.site)}
    answer = PlanAnswer(
        **header("plan", entered.start, began, trials.options),
        **dict(part),
        confidence=request.confidence,
        field=field,
        cautious=request.cautious,
        goal=FallGoal(suppression=aim.fall, by_month=aim.month) if aim.fall else None,
        end_transmission=aim.goal == "end-transmission",
        implied=aim.implied,
        money=request.money,
        seed=trials.options.seed,
        replicates=trials.used - before,
        currency=scenario.costs.currency,
        varied=list(ranges),
        judged_on=found.judged_on,
        at_an_edge=keys_at_an_edge(winner, candidates, found.ranges)
        if winner and winner is found.passer
        else [],
        winner=PlanRow(**winner.row()) if winner else None,
        cheapest_passing=PlanRow(**found.passer.row()) if found.passer and request.money else None,
        best_for_cost=[PlanRow(**one.row()) for one in found.best],
        costliest_doubt=found.best[-1].costliest_doubt() if found.best else None,
        rows=[PlanRow(**one.row()) for one in candidates],
    ).with_cautions(_unfair(candidates, request) + found.left_out * bool(vary), found.left_out)
    answer = answer.with_cautions(money_warnings(part.aim, scenario))
    tried = pd.DataFrame((winner or max(candidates, key=lambda one: one.replicates)).rows)
    answer = answer.with_cautions(credit_warnings(entered.untreated, tried), redrawn_notes(tried))
    for one in [winner] if winner else candidates:
        answer = answer.with_cautions(one.warnings, one.notes)
    answer = answer.with_cautions([] if winner else _hardest(candidates))
    answer = given(trials.past, answer, request.replicates)
    answer, scenario = answer.with_cautions(said[1:], said), scenario if winner else unchanged
    return Results.of(as_run(scenario, request.replicates, trials.options.seed), answer, tables)


def _of_the_winner(
    winner: Candidate, asked: Scenario, trials: Trials
) -> tuple[Scenario, AimPart, Tables]:
    """Its scenario has the aim as it was asked, unless the winner would imply another."""
    assert winner.tally
    own = changed(winner.scenario, {"field_doubt": asked.field_doubt})
    plain = own.model_copy(update={"aim": asked.aim})
    if own.aim and not own.aim.area and aim_of(build_site(plain)) == trials.request.aim:
        own = plain
    return own, *weigh_aim(build_site(own), trials.as_tried(winner), winner.tally, winner.spending)


def _hardest(candidates: Sequence[Candidate]) -> list[str]:
    """Of several species, where no plan passes."""
    tried = [one for one in candidates if one.tally and one.tally.replicates and one.tally.species]
    if not (best := min(tried, key=lambda one: one.left, default=None)) or not best.tally:
        return []
    tallies = zip(best.scenario._species, best.tally.species, strict=True)
    aimed = best.scenario._aimed_at
    chances = sorted(
        (one.chance_of_aim.probability, name) for name, one in tallies if name in aimed
    )
    return [Message("species.hardest", species=chances[0][1])] * (chances[0][0] < chances[-1][0])


def _unfair(candidates: Sequence[Candidate], request: SearchRequest) -> list[str]:
    days = [one.judged_on for one in candidates if one.judged_on is not None]
    found = [*request.warnings, *unlike([one.scenario for one in candidates], days)]
    if request.aim.fall and len({one.fall_basis for one in candidates}) > 1:
        found.append(Message("plan.falls_differ"))
    return found
