"""Each measure's part of an answer."""

from collections.abc import Sequence
from typing import Annotated

from experiments.answers.answer import KEEPS_NULL, AnswerPart, Many
from experiments.answers.chances import Chance, Percentiles
from glossina.wording.message import Message

OUTCOMES = ELIMINATED, RECOVERED, UNDECIDED = ("eliminated", "recovered", "undecided")
ALL_TRAPS = "all traps"  # among the names of sentinels


class Outcomes(AnswerPart):
    """Counts of replicates."""

    eliminated: int
    recovered: int
    undecided: int


class OutcomePart(AnswerPart):
    outcomes: Outcomes
    """The number of replicates with each [outcome](model.md#outcomes)."""
    elimination: Chance
    """The chance of elimination by the horizon (Wilson's interval). The undecided may add to it."""
    unaided: int | None = None
    """Replicates that would be successes, but that their flies die out without control too."""
    days_to_elimination: Percentiles | None
    """Days until the last fly is gone, in the eliminated replicates; null if there are none."""


class OwnRules(AnswerPart):
    """Your agent `classes`, how many `replicates` used them, and from which day."""

    classes: Many[str]
    replicates: int
    from_day: Percentiles | None


class EffortPart(AnswerPart):
    method: str
    """`individuals`, or `cohorts, then individuals` ([details](performance.md#large-numbers))."""
    individuals_from_day: float
    """The mean day on which a cell first changed from expected numbers to individuals."""
    agent_days: int
    """The work done: rows of individuals stepped by one day, summed over all replicates."""
    own_rules: OwnRules | None = None
    """With your own agent classes: where they were used."""


class ControlCost(AnswerPart):
    """A control's cost, and `days` from start to end. Only tiny targets have the later keys."""

    name: str
    cost: float
    days: float | None = None
    treated_river_km: float | None = None
    targets: float | None = None
    treated_km2: float | None = None
    protected_km2: float | None = None


def never_begun(controls: Many[ControlCost]) -> list[str]:
    """Warnings."""
    return [Message("run.never_acted", control=one.name) for one in controls if one.days == 0]


class ItemCost(AnswerPart):
    """One item of the budget in one year, discounted. Together they add up to the total."""

    item: str
    year: int
    cost: float


class MeanCost(Percentiles):
    """The cost's mean and percentiles. `by_control` and `items` are means."""

    mean: float
    currency: str
    by_control: Many[ControlCost]
    items: Many[ItemCost] = ()


class CostPart(AnswerPart):
    cost: MeanCost
    """The campaign's cost, discounted to day 0."""
    control_days: float
    """Mean days from the first to the last day of any control of flies, both included."""


class AfterSpray(AnswerPart):
    """Females just after the last spray, and pupae then alive that emerge, even past `days`."""

    females: float
    female_pupae_to_emerge: float


class SurvivorPart(AnswerPart):
    after_last_spray: AfterSpray | None = None
    """With aerial spraying: the mean numbers that the last spray leaves."""


class Fall(AnswerPart):
    """A share. `ended_early` counts replicates by then [in expected numbers](model.md#outcomes)."""

    month: int
    day: int
    mean: float
    p05: float
    p95: float
    ended_early: int | None = None


class MonthlyFall(AnswerPart):
    suppression: Many[Fall] = ()
    """Under control: the [fall](field.md#the-fall-in-flies) at months 3, 6, 12 and each year."""


def leading_fall(rows: Many[Fall]) -> Fall | None:
    """That after a year; or the last known, if that is sooner."""
    return next((row for row in reversed(rows) if row.month <= 12), None)


def falls_in_one_month(plans: Sequence[Many[Fall]]) -> list[Fall | None]:
    """Each plan's leading fall, among the months that all with any fall have."""
    months = [{row.month for row in rows} for rows in plans if rows]
    return [leading_fall([r for r in rows if all(r.month in m for m in months)]) for rows in plans]


class FallPart(MonthlyFall):
    untreated_km2: float | None = None
    """Under control: the area of habitat that no control of flies reaches."""


class MonthlyCatch(AnswerPart):
    """One month's catch in all the sentinel traps together."""

    month: int
    mean: float
    p05: int
    p95: int


class SentinelPart(AnswerPart):
    sentinels: Many[MonthlyCatch] = ()
    """With [sentinel traps](rivers.md#sentinel-traps): their total catch in each month."""


class Invasion(AnswerPart):
    """`clear` is the chance on `day`. For `success`, land that starts clear must not be settled."""

    success: Chance
    day: float
    clear: Chance
    penetration_km: Percentiles
    reinvaded: int
    days_to_reinvasion: Percentiles | None
    yearly_founding: Chance | None


class InvasionPart(AnswerPart):
    invasion: Invasion | None = None
    """In an [open area](controls.md#open-areas): whether the protected land is kept clear."""


class DaysToDeclare(AnswerPart):
    """Days of empty traps needed, judged by each end of the chance's interval; null if never."""

    low: int | None
    high: int | None


class Absence(AnswerPart):
    """In replicates that `caught_nothing`: the chance flies are `gone`, and `compatible` inputs."""

    trap_days: float
    caught_nothing: int
    gone: Chance | None
    eliminated_in_the_end: int
    days_to_declare: int | None
    days_to_declare_interval: DaysToDeclare | None = None
    silent_campaigns_needed: int | None = None
    never_surveyed: int = 0
    cut_short: int = 0
    flies_per_km2_ruled_out: float
    flies_ruled_out: float
    compatible: dict[str, tuple[float, float]]


class AbsencePart(AnswerPart):
    surveillance: Absence | None = None
    """Where there is a survey: what empty traps show."""


class ReproductionNumber(AnswerPart):
    """R₀ before control, and in the last year of control."""

    before: float
    during: float | None


class HostFigures(AnswerPart):
    """The disease in one kind of host. Under control, it includes the infections `averted`."""

    prevalence_at_start: float
    prevalence_at_end: float
    infections: float
    averted: float | None = None
    cost_per_infection_averted: Annotated[float | None, KEEPS_NULL] = None


class InfectiveFlies(AnswerPart):
    """The share of flies that is infective, at the start and at the end."""

    start: float
    end: float


class Disease(AnswerPart):
    """`hosts` has an entry for each kind of host. Only `run` gives the last two keys."""

    trypanosome: str
    transmission_factor: float
    r0: ReproductionNumber
    hosts: dict[str, HostFigures]
    flies_infective: InfectiveFlies
    transmission_ends: Chance | None = None
    days_to_last_infection: Annotated[Percentiles | None, KEEPS_NULL] = None

    @property
    def present(self) -> bool:
        return any(host.prevalence_at_start for host in self.hosts.values())


class DiseasePart(AnswerPart):
    disease: Disease | None = None
    """With `[disease]`: [prevalence, infections and R₀](disease.md#the-answer)."""
