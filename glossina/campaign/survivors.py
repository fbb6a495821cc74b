"""What control leaves."""

from dataclasses import dataclass

from glossina.support.arrays import Floats


@dataclass(frozen=True, eq=False)
class Survivors:
    """Females on one morning, just after any spray."""

    by_cell: Floats  # [flies, pupae in the ground; cell]
    by_origin: Floats  # [flies, pupae that will emerge; origin]

    def __add__(self, other: "Survivors") -> "Survivors":
        return Survivors(self.by_cell + other.by_cell, self.by_origin + other.by_origin)

    def __truediv__(self, replicates: int) -> "Survivors":
        return Survivors(self.by_cell / replicates, self.by_origin / replicates)

    def totals(self) -> dict[str, float]:
        flies, pupae = self.by_origin.sum(axis=1)
        return {"females": float(flies), "female_pupae_to_emerge": float(pupae)}
