"""The answer of `track`."""

from datetime import date
from typing import Annotated, Literal

from experiments.answers.aim import AimChance
from experiments.answers.answer import KEEPS_NULL, AnswerPart, Many, Sampled
from experiments.answers.chances import Chance

Status = Literal["on track", "ahead", "behind", "levelled off", "no flies caught", "too early"]
Place = Literal["inside", "edge", "unplaced", "untreated", "beside"]
Obstacle = Literal[
    "flies come in", "no fit", "too few campaigns", "no fly ever caught", "not within the horizon"
]


class FallSoFar(AnswerPart):
    """The fall in flies as a share, with its 90 % range from `p05` to `p95`."""

    mean: float
    p05: float
    p95: float


class CatchPart(AnswerPart):
    last_catch: date | None = None
    """With [catches](guide/monitor.md): the date of the latest visit."""
    fall: Annotated[FallSoFar | None, KEEPS_NULL] = None
    """With catches: the fall by that visit, in the land treated so far. Null if none caught."""
    model_fits: bool | None = None
    """With catches: whether any simulated campaign is like them. If none is, chances are rough."""
    effective_replicates: float | None = None
    """With catches: how many equally likely simulated campaigns the histories are worth."""


class LaggingTrap(AnswerPart):
    """What a trap `caught` in six months, and the catch `expected` from the other traps' fall."""

    trap: str
    place: Place
    caught: float
    expected: float


class NextVisit(AnswerPart):
    """The forecast catch of all treated traps. A catch of `warning` or more is above the range."""

    date: date
    effort: float
    median: float
    p05: float
    p95: float
    warning: int


class Stopping(AnswerPart):
    """Empty `trap_days` still needed to stop. `gone` is the chance that no fly is left today.

    If `only_after_control`, empty traps will not show that before control has ended.
    """

    confidence: float
    gone: float | None = None
    trap_days: Annotated[int | None, KEEPS_NULL] = None
    until: date | None = None
    times_the_effort: int | None = None
    only_after_control: bool | None = None
    obstacle: Obstacle | None = None


class StatusPart(AnswerPart):
    status: Status
    """`on track`, `ahead`, `behind`, `levelled off`, `no flies caught` or `too early`."""
    sureness: float | None
    """The chance that `status` is right; null unless it compares the catches with the plan."""
    last_catch: date
    """The date of the latest visit."""
    month: float
    """The months of control up to the latest visit."""
    has_baseline: bool
    """Whether the treated traps caught flies before control began."""
    effort_unit: Literal["trap-days", "trap visits"]
    """The unit of all trapping effort: `trap-days` or `trap visits`."""
    fall: FallSoFar | None
    """Fall in the treated land at the latest visit, against no control. Null if no catch ever."""
    planned_fall: float
    """The fall that the plan as entered gives by that visit; or that forecast as it changed."""
    changed_on: date | None = None
    """The day on which the plan last changed. The status is judged from then."""
    flies_remain: bool | None = None
    """True if flies have been caught since control ended, in the last two rounds of visits."""
    empty_rounds_before: int | None = None
    """If a fly was lately caught after two or more empty rounds of visits: how many those were."""
    stalled: bool
    """Whether catches have stopped falling, even if the plan expects that."""
    rising: bool
    """Whether catches have stalled, and flies have risen by half in the last six months."""
    untreated_fall: float | None = None
    """The fall of the catch in untreated land, from before control to the last six months.

    It needs ten flies from before control.
    """
    control_ends: date
    """The last day of control, in the plan as entered."""
    model_fits: bool
    """Whether any simulated campaign is like the catches. If none is, the chances are rough."""
    aim: Annotated[AimChance | None, KEEPS_NULL] = None
    """The chance of reaching [the aim](aim.md), given the catches, as `run` gives it."""
    field: Chance | None
    """The chance of success, given the catches. Only releases before 0.5.0 left it null."""
    effective_replicates: float
    """How many equally likely simulated campaigns the histories are worth."""
    lagging: Many[LaggingTrap]
    """The traps whose catches have fallen clearly less than the others', the worst first."""
    next_visits: Many[NextVisit]
    """The forecast catch at each visit of about the next six months."""
    stopping: Stopping | None = None
    """Once the traps are empty: how much longer they must stay empty."""


class SpeciesStatus(StatusPart):
    """The keys of `track` for one species."""

    name: str


class TrackAnswer(StatusPart, Sampled):
    """`track`"""

    aim_at_start: AimChance | None = None
    """The chance of reaching the aim for the first plan, before any catch."""
    field_at_start: Chance
    """The chance of success in the field for the first plan, before any catch."""
    species: Many[SpeciesStatus] | None = None
    """With [several species](species.md#catches): each one's own status."""
    status_of: str | None = None
    """With several species: the one that stands worst, and so gives the campaign its status."""
