"""Watching an open area through one replicate."""

from dataclasses import dataclass, field

import numpy as np

from abm.state import BREEDING, MATED, YOUNG_STERILE
from abm.stepper import Stepper
from glossina.arrays import Floats
from glossina.front import Front


@dataclass
class InvasionWatch:
    front: Front
    established: int  # breeding females
    clear: list[bool] = field(default_factory=list)  # of the protected area, each morning
    day: int | None = None  # on which the question was asked
    penetration_km: float = 0.0
    profile: Floats = field(default_factory=lambda: np.zeros(0))  # wild males per km², by band
    days_to_reinvasion: int | None = None

    founded: bool = False
    days_at_risk: int = 0  # from the question until it was last clear, before any founding

    def look(self, model: Stepper, horizon: int) -> None:
        around, protected = model.surroundings, self.front.protected
        inside = around.counts[protected].sum(axis=0)
        pupae = not inside[:YOUNG_STERILE].any() and protected[model.rows()[2]["cell"]].any()
        self.clear.append(not (inside[:YOUNG_STERILE].any() or pupae))
        if self.day is not None and self.clear[self.day] and not self.founded:
            self.founded = bool(inside[BREEDING] >= self.established)
            if self.clear[-1]:
                self.days_at_risk = model.day - self.day
        if self.day is None:
            control_ended = around.campaign.over and bool(around.campaign.operations)
            if model.day in (self.front.day, horizon) or (self.front.day is None and control_ended):
                self.day, self.profile = model.day, self.front.profile(around.males)
                self.penetration_km = self.front.penetration_km(around.males)
        elif (
            self.clear[self.day]
            and self.days_to_reinvasion is None
            and (pupae or inside[MATED] or inside[BREEDING])
        ):
            self.days_to_reinvasion = model.day - self.day
