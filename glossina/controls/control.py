"""What every control has: a kind, an area and a period."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, ClassVar

from pydantic import ValidationInfo

from glossina.controls.area import Area
from glossina.controls.effects import Effects, Occasion
from glossina.errors import suggest
from glossina.settings.section import Misfit, Section, When

if TYPE_CHECKING:
    from glossina.site import Site

KINDS: dict[str, type["Control"]] = {}


class Control(Section):
    """Subclass it, give `kind` a default, and write `effects`."""

    sprays_adults: ClassVar[bool] = False  # whether its days count as sprays in reports

    kind: str
    """Which control this is."""
    area: Area = Area()
    """Where it acts."""
    start: When = 0
    """Its first day or date."""
    end: When | None = None
    """The last day or date on which it may act."""

    @classmethod
    def __pydantic_init_subclass__(cls, **options: Any) -> None:
        super().__pydantic_init_subclass__(**options)
        kind = cls.model_fields["kind"].default
        if isinstance(kind, str):
            KINDS.setdefault(kind, cls)

    @property
    def acts_evenly(self) -> bool:
        return self.area == Area()

    def schedule(self, site: "Site", first: int) -> Sequence[int]:
        """The days on which it acts if it starts on day `first`. By default, every day."""
        return range(first, site.scenario.days)

    def check(self, site: "Site") -> None:
        """Raise InputError if it does not fit the site."""

    @abstractmethod
    def effects(self, occasion: Occasion) -> Effects:
        """What it does to each cell on one of its days."""


def control_from(given: Any, info: ValidationInfo) -> Any:
    """Build the control that a table's `kind` names."""
    if not isinstance(given, dict):
        return given
    kind = str(given.get("kind", ""))
    if kind not in KINDS:
        cause = f"there is no control '{kind}'" if kind else "it is missing"
        raise Misfit(cause, suggest(kind, KINDS), "kind")
    return KINDS[kind].model_validate(given, context=info.context)
