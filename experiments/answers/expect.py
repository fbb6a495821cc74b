"""The answers of `expect`."""

from experiments.answers.answer import Answer, AnswerPart, Many
from experiments.answers.measured import (
    AfterSpray,
    ControlCost,
    DiseasePart,
    ItemCost,
    MonthlyFall,
    SurvivorPart,
)


class TotalCost(AnswerPart):
    """The cost, discounted to day 0."""

    total: int | float
    currency: str
    by_control: Many[ControlCost]
    items: Many[ItemCost] = ()


class Mortality(AnswerPart):
    """Daily death rates of young mature flies in standard habitat."""

    females: float
    males: float


class Penetration(AnswerPart):
    """How far flies have come from the source."""

    penetration_km: float


class CoursePart(AnswerPart):
    control_days: int
    """Days from the first to the last day of any control of flies, both included."""
    cost: TotalCost
    """The cost of all controls, and of any `[budget]`."""
    females_at_start: float
    """Adult females on day 0."""
    females_at_end: float
    """Adult females at the horizon."""


class CohortPart(DiseasePart, MonthlyFall, SurvivorPart, CoursePart):
    spray_days: Many[int]
    """The days of the sprays, counted from 0."""
    background_mortality_per_day: Mortality
    """The adult mortality that keeps the population in balance."""
    growth_when_sparse_per_day: float | None = None
    lowest_females_and_pupae: float
    """The lowest number of adult females and female pupae together."""
    lowest_day: int
    """The day on which females and female pupae are fewest."""
    below_one_female_day: int | None
    """The first day on which females and female pupae total under one; null if there is none."""
    after_last_spray_at_papers_emergence: AfterSpray | None = None
    """Under `childs-2011`: what the last spray leaves, at that paper's own rate of emergence."""
    invasion: Penetration | None = None
    """In an open area: how far flies penetrate."""


class SpeciesExpected(CohortPart):
    """The keys of `expect` for one species."""

    name: str


class Expected(CohortPart):
    """The keys of `expect`."""

    species: Many[SpeciesExpected] | None = None
    """With [several species](species.md#the-answer): each one's own figures."""


class ExpectAnswer(Expected, Answer):
    """`expect`"""


class ElementsAnswer(CoursePart, Answer):
    """`expect --model kpp` or `fisher`"""

    model: str
    """The equation solved: `kpp` or `fisher`."""
    lowest_density_per_km2: float
    """The lowest density anywhere, on any day. It is not clipped at 0."""
    diffusion_km2_per_day: float
    """The equation's diffusion coefficient."""
