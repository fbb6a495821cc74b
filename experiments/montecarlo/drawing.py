"""One replicate's inputs, which depend on the scenario, the seed and its number alone."""

from collections.abc import Mapping
from contextlib import suppress

from deterministic.start import Start
from experiments.montecarlo.history import SEED, FlyHistory
from experiments.montecarlo.starts import Draw
from glossina.errors import InputError
from glossina.unknowns.doubts import Changes, life_as_entered
from glossina.unknowns.draws import Sampler, factor_of
from glossina.wording.message import Message

REDRAWN = "redrawn"  # a column: whether its first draw contradicted the survey
_ATTEMPTS = 5
_FEWEST = 0.1  # of the flies as entered, below which a draw contradicts the survey (assumed)


class Drawing:
    def __init__(self, entered: Draw, seed: int) -> None:
        start, self.entered, self._seed = entered.start, entered, seed
        self._sampler = Sampler(start.site.scenario)
        self._life = life_as_entered(start.site.scenario, start.balance.growth_when_sparse)

    def of_history(self, number: int, history: FlyHistory) -> tuple[Draw, Changes]:
        """Unknowns that only the future meets are the replicate's own."""
        own = self._sampler.quantiles(self._seed, number)
        given = {
            k: history.quantiles.get(name, own[k]) for k, name in self._sampler.streams.items()
        }
        if not history.values:
            return self(number, given, SEED)
        values = {k: history.values.get(k, v) for k, v in self._sampler.values(given).items()}
        return self.entered.drawn(values), values

    def __call__(
        self, number: int, given: Mapping[str, float] | None, seed: int | None = None
    ) -> tuple[Draw, Changes]:
        """With its columns. Flies live there, so doubts under which they could not are redrawn.

        After a few attempts, those doubts keep their values as entered.
        """
        entered, sampler, life = self.entered, self._sampler, self._life
        quantiles = dict(given or sampler.quantiles(self._seed, number))
        if not (values := sampler.values(quantiles)):
            return entered, {}
        for attempt in range(_ATTEMPTS * bool(life)):
            if attempt:
                again = sampler.quantiles(self._seed if seed is None else seed, number, attempt)
                factors = (factor_of(key, sampler.unknowns[key]) for key in life)
                values = sampler.values(quantiles | {one: again[one] for one in factors})
            with suppress(InputError):
                start = (draw := entered.drawn(values)).start
                if not start.dying_out and _level(start) >= _FEWEST * _level(entered.start):
                    return draw, values | {REDRAWN: attempt > 0}
        try:
            draw = entered.drawn(values := values | life)
        except InputError as error:
            error.mend = Message("run.bad_draw", draw=values)
            raise
        return draw, values | ({REDRAWN: True} if life else {})


def _level(start: Start) -> float:
    """The treated land's adults, for each female that was entered."""
    scenario = start.site.scenario
    entered = scenario.fly.founders or scenario.females_per_km2 * scenario.fly.start_share
    return sum(start.within(start.site.treated)) / max(entered, 1e-300)
