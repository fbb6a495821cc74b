"""What is kept of one replicate."""

from dataclasses import dataclass, field

from experiments.findings import ELIMINATED, UNDECIDED
from experiments.replicates.invasion import InvasionWatcher
from glossina.arrays import Floats, Integers
from glossina.survivors import Survivors
from glossina.world.disease.history import History


@dataclass(frozen=True, eq=False)
class Replicate:
    number: int
    outcome: str
    day: int  # on which the outcome was known
    daily: Integers  # [day, entry], up to the horizon unless it recovered and ended early
    after_last_spray: dict[str, float] | None
    survivors: Survivors  # on the last day of control, or at the horizon if there is none
    control_days: int
    agent_days: int
    costs: list[float]
    invasion: InvasionWatcher | None
    individuals_from_day: int
    survey: dict[str, int | None]  # when trapping began, and its first catch
    agents_from_day: int | None  # on which Mesa's agents took over
    disease: History | None
    infections_without_control: Floats | None = None  # as the cohort model expects
    suppression: list[float] = field(default_factory=list)  # by month, while it was followed
    sentinels: list[list[float]] = field(default_factory=list)  # likewise, for each trap
    drawn: dict[str, float] = field(default_factory=dict)

    @property
    def success(self) -> bool:
        """Elimination; or in an open area, the protected land being clear or staying free."""
        if self.invasion is None or self.invasion.day is None:
            return self.outcome == ELIMINATED
        watch = self.invasion
        return watch.clear[self.invasion.day] and not (watch.day == 0 and watch.founded)

    @property
    def undecided(self) -> bool:
        """Whether a longer run could yet make it a success. An open area's question has its day."""
        return self.invasion is None and self.outcome == UNDECIDED
