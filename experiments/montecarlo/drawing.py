"""One replicate's inputs, which depend on the scenario, the seed and its number alone."""

from collections.abc import Mapping
from contextlib import suppress

from deterministic.start import Start
from experiments.montecarlo.starts import Draw
from glossina.doubts import Changes, life_as_entered
from glossina.draws import changed, factor_of, quantiles_for, unknowns, values_at
from glossina.errors import InputError
from glossina.scenario import Scenario
from glossina.settings.keys import as_assignments

REDRAWN = "redrawn"  # a column: whether its first draw contradicted the survey
_ATTEMPTS = 5
_FEWEST = 0.1  # of the flies as entered, below which a draw contradicts the survey (assumed)


def draw_inputs(
    scenario: Scenario,
    entered: Draw,
    seed: int,
    number: int,
    quantiles: Mapping[str, float] | None = None,
) -> tuple[Draw, Changes]:
    """With its columns. Flies do live there, so doubts under which they could not are drawn again.

    After a few attempts, those doubts keep their values as entered.
    """
    quantiles = dict(quantiles or quantiles_for(scenario, seed, number))
    if not (values := values_at(scenario, quantiles)):
        return entered, {}
    life = life_as_entered(scenario, entered.start.balance.growth_when_sparse)
    for attempt in range(_ATTEMPTS * bool(life)):
        if attempt:
            again, ranges = quantiles_for(scenario, seed, number, attempt), unknowns(scenario)
            factors = (factor_of(key, ranges[key]) for key in life)
            values = values_at(scenario, quantiles | {one: again[one] for one in factors})
        with suppress(InputError):
            draw = entered.drawn(changed(scenario, values, certain=True))
            if not draw.start.dying_out and _level(draw.start) >= _FEWEST * _level(entered.start):
                return draw, values | {REDRAWN: attempt > 0}
    try:
        draw = entered.drawn(changed(scenario, values := values | life, certain=True))
    except InputError as error:
        error.mend = f"This was for a draw of {as_assignments(values)}. Narrow the distributions."
        raise
    return draw, values | ({REDRAWN: True} if life else {})


def _level(start: Start) -> float:
    """The treated land's adults, for each female that was entered."""
    scenario = start.site.scenario
    entered = scenario.fly.founders or scenario.females_per_km2 * scenario.fly.start_share
    return sum(start.within(start.site.treated)) / max(entered, 1e-300)
