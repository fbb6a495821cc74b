"""What follows one thing through a replicate."""

from abm.stepping.stepper import Stepper


class Watcher:
    """Override the moments of the day that matter to it."""

    needs_every_day = False  # even once nothing is left to happen

    def morning(self, model: Stepper, totals: list[int]) -> None:
        """The census is taken; `totals` are its STAGES."""

    def controls_acted(self, model: Stepper) -> None:
        """The day's effects are laid, and nobody has met them yet."""

    def evening(self, model: Stepper) -> None:
        """The day is lived, and `model.day` is the next."""

    def end(self, model: Stepper) -> None:
        """No more days will be lived."""

    def waiting(self, day: int) -> bool:
        """Whether a population that has recovered must still be followed."""
        return self.needs_every_day
