"""Watching an open area through one replicate."""

from dataclasses import dataclass, field

from abm.rules.state import BREEDING, MATED, YOUNG_STERILE
from abm.stepping.stepper import Stepper
from experiments.replicates.watcher import Watcher


@dataclass
class InvasionWatcher(Watcher):
    needs_every_day = True

    clear: list[bool] = field(default_factory=list)  # of the protected area, each morning
    day: int | None = None  # on which the question was asked
    penetration_km: float = 0.0
    profile: list[float] = field(default_factory=list)  # wild males per km², by band
    days_to_reinvasion: int | None = None
    founded: bool = False
    days_at_risk: int = 0  # from the question until a founding or the horizon

    def morning(self, model: Stepper, totals: list[int]) -> None:
        around = model.surroundings
        scenario, front = around.site.scenario, around.site.front
        assert front and scenario.invasion
        inside = around.counts[front.protected].sum(axis=0)
        flies = inside[:YOUNG_STERILE].any()
        pupae = not flies and model.has_pupae_in(front.protected)
        self.clear.append(not (flies or pupae))
        if self.day is None:
            control_ended = around.campaign.over and bool(scenario.control)
            if model.day in (front.day, scenario.days) or (front.day is None and control_ended):
                self.day, self.profile = model.day, front.profile(around.males).tolist()
                self.penetration_km = front.penetration_km(around.males)
        elif self.day == 0 and model.day == scenario.days:  # on day 0 there was nothing to see
            self.profile = front.profile(around.males).tolist()
            self.penetration_km = front.penetration_km(around.males)
        if self.day is not None and self.clear[self.day] and not self.founded:
            self.founded = bool(inside[BREEDING] >= scenario.invasion.established_females)
            self.days_at_risk = model.day - self.day
            if self.days_to_reinvasion is None and (pupae or inside[MATED] or inside[BREEDING]):
                self.days_to_reinvasion = self.days_at_risk
