"""The answers of `refuges` and `connectivity`."""

from experiments.answers.answer import Answer, AnswerPart, Many

REFUGE = 0.5  # the emergence at which the mean pupa has used its whole reserve (Childs 2009)


class Refuges(AnswerPart):
    """`lowest_emergence` is by vegetation code."""

    refuge_km2: float
    lowest_emergence: dict[str, float]


class RefugesAnswer(Answer):
    """`refuges`"""

    habitable_km2: float
    """All the habitat."""
    species: dict[str, Refuges]
    """By name."""


class HabitatPatch(AnswerPart):
    """Arrivals are females from all the others."""

    patch: int
    km2: float
    arrivals_a_year: float
    isolated: bool


class InvasionRoute(AnswerPart):
    """`survival` is one female's chance of reaching its end."""

    route: int
    km: float
    survival: float


class Cut(AnswerPart):
    """The line's length, and the barrier's area."""

    line_km: float
    km2: float


class ConnectivityAnswer(Answer):
    """`connectivity`"""

    patches: Many[HabitatPatch]
    """Land that can sustain flies, largest first."""
    routes: Many[InvasionRoute] | None = None
    """In an open area."""
    cut: Cut | None = None
    """In an open area: the cheapest barrier."""
