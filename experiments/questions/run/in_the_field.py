"""The second chance: the same campaigns again, with what nobody has measured drawn."""

from collections.abc import Callable
from dataclasses import replace

from deterministic.untreated import milestones
from experiments.answers.field import TRACK_RECORD, FieldChance
from experiments.answers.intervals import bounded
from experiments.answers.measured import Fall, leading_fall
from experiments.measures.fall import FallMeasure
from experiments.measures.measure import FinishedRun
from experiments.montecarlo.drawing import REDRAWN
from experiments.montecarlo.source import ReplicateSource
from experiments.montecarlo.tally import Tally
from experiments.montecarlo.unaided import UNAIDED
from experiments.questions.aim import AIM_MEASURES
from experiments.questions.costliest_doubt import costliest_doubt
from experiments.questions.credit import count_of
from experiments.run_options import RunOptions
from glossina.cautions.limits import refuse_if_too_large
from glossina.errors import InputError
from glossina.scenario import Scenario
from glossina.settings.refuge import RefugeSettings
from glossina.site import Site
from glossina.unknowns.draws import IN_THE_FIELD, changed, without_disease
from glossina.wording.message import Message


def in_the_field(
    scenario: Scenario, count: int, source: ReplicateSource, show: Callable[[Tally], None]
) -> tuple[Scenario, Tally]:
    """Of a scenario without `field_doubt`. `show` is given the tally as it grows."""
    tally = Tally([FallMeasure(), *AIM_MEASURES], scenario)
    changes = IN_THE_FIELD | without_disease(scenario)  # which changes no fly's fate
    source.progress.stage(Message("run.in_the_field"))
    for replicate in source.in_order(count, changes, all_needed=True, with_fall=True):
        tally.add(replicate)
        source.progress.stage(
            Message("run.in_the_field_so_far", done=tally.replicates, total=count)
        )
        show(tally)
    return changed(scenario, IN_THE_FIELD), tally


def weigh_field(run: FinishedRun, scenario: Scenario, tally: Tally) -> FieldChance:
    """From what `in_the_field` gave. It adds to the run's tables."""
    replicates, chance = tally.table(), tally.chance
    if run.scenario.field_doubt:
        chance = bounded(run.success, tally.undecided, tally.replicates)
    else:
        run.tables["field_replicates"] = replicates
    falls = tally.measure(FallMeasure)
    if len(table := falls.monthly(run.untreated.month_ends)) and not run.scenario.field_doubt:
        run.tables["field_suppression"] = table
    rows = [Fall(**row) for row in milestones(table)]
    shares = falls.shares_in(lead.month) if (lead := leading_fall(rows)) else None
    return FieldChance(
        **dict(chance),
        drawn_throughout=run.scenario.field_doubt,
        suppression=rows,
        costliest_doubt=costliest_doubt(scenario, replicates, shares),
        track_record=TRACK_RECORD,
        redrawn=count_of(REDRAWN, replicates) or None,
        unaided=count_of(UNAIDED, replicates) or None,
    )


def too_large_for_the_field(site: Site, options: RunOptions, workers: int) -> list[str]:
    """A refuge makes even land uneven, so that each cell needs memory of its own."""
    if site.scenario.field_doubt or options.scheduler or site.scenario.refuge.share == 0:
        return []
    scenario = site.scenario.model_copy(update={"refuge": RefugeSettings(share=1e-6)})
    try:
        uneven = replace(site, scenario=scenario)
        refuse_if_too_large(uneven, options.first_engine, workers, options.exact)
    except InputError as error:
        return [Message("run.too_large_for_the_field", error=error.what)]
    return []
