"""What steps the individuals, and by whose rules."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from glossina.errors import InputError, suggest

if TYPE_CHECKING:
    from abm import Fly, Pupa

ENGINES = ("compiled", "mesa")


@dataclass(frozen=True)
class Engine:
    """A user's classes need Mesa: from the start, or once `agents_below` individuals are left."""

    name: str = "compiled"
    fly_class: "type[Fly] | None" = None
    pupa_class: "type[Pupa] | None" = None
    agents_below: int | None = None

    def __post_init__(self) -> None:
        if self.name not in ENGINES:
            mend = suggest(self.name, ENGINES)
            raise InputError(f"there is no engine '{self.name}'", mend, place="engine")
        if self.agents_below is not None and self.agents_below < 1:
            mend = "Give a number of flies and pupae, such as 20000."
            raise InputError(f"{self.agents_below} is too few", mend, place="agents-below")
        if self.classes:
            from abm.model import check_classes

            check_classes(**self.classes)

    @property
    def classes(self) -> dict[str, Any]:
        """Those that the user gave, as TsetseModel takes them."""
        given = {"fly_class": self.fly_class, "pupa_class": self.pupa_class}
        return {key: kind for key, kind in given.items() if kind is not None}

    @property
    def class_names(self) -> list[str]:
        return [kind.__name__ for kind in self.classes.values()]

    @property
    def first(self) -> str:
        """The stepper that a replicate begins on."""
        return "compiled" if self.agents_below else self.last

    @property
    def last(self) -> str:
        return "mesa" if self.classes or self.agents_below else self.name

    def cautions(self) -> list[str]:
        if not self.classes:
            return []
        return [
            f"Your own rules ({', '.join(self.class_names)}) act on individuals alone. The "
            "balanced start, the land without control, the deterministic model and the test of "
            "recovery keep the standard rules."
        ]


COMPILED = Engine()
