"""The [aim], [search] and [benefit] sections."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from glossina.settings.area import Area
from glossina.settings.section import (
    InvalidValue,
    Positive,
    Section,
    Share,
    SpeciesName,
    Whole,
    as_list,
)
from glossina.wording.message import Message

Goal = Literal["fall", "eliminate", "keep-out", "end-transmission"]
OF_A_FALL = "fall", "by_month", "area"


class AimSettings(Section):
    """What the campaign is for, and what it may spend. Every answer is judged by it."""

    goal: Goal | None = None
    """What to achieve. By default, [what the scenario implies](aim.md#the-goal)."""
    fall: Annotated[Share, Field(gt=0)] | None = None
    """The share by which flies must fall, against no control. By default 90 % (assumed)."""
    by_month: Annotated[Whole, Field(ge=1)] | None = None
    """The month of control at whose end the fall is judged. By default 12 (assumed)."""
    area: Area | None = None
    """Where the fall is judged. By default, all the land that has been treated by then."""
    species: Annotated[tuple[SpeciesName, ...], BeforeValidator(as_list)] | None = None
    """The [species](species.md) for which the aim must hold. By default all."""
    confidence: Annotated[Share, Field(gt=0, lt=1)] | None = None
    """The chance that a plan must reach. By default 70 %, or 95 % in a search within `money`."""
    money: Positive | None = None
    """The most to spend in all, in the scenario's currency, before any discounting."""

    @model_validator(mode="after")
    def _a_fall_is_the_goal(self) -> Self:
        for key in OF_A_FALL if self.goal not in (None, "fall") else ():
            if getattr(self, key) is not None:
                raise InvalidValue(Message("aim.only_for_a_fall"), key=key)
        return self

    @property
    def stated_goal(self) -> Goal | None:
        of_a_fall = any(getattr(self, key) is not None for key in OF_A_FALL)
        return "fall" if of_a_fall else self.goal


class SearchSettings(Section):
    """How `plan` looks for the cheapest plan. Its flags of these names override them."""

    vary: Annotated[tuple[str, ...], BeforeValidator(as_list)] = ()
    """Each as `KEY=A,B,C`. By default the sprays, efforts and lengths. Methods have their own."""
    field: bool | None = None
    """Whether plans go by the chance in the field. By default they do, given an aim."""
    cautious: bool = False
    """Whether a plan must pass with all that is unmeasured at its cautious end."""

    @model_validator(mode="after")
    def _each_names_a_key(self) -> Self:
        for text in (one for one in self.vary if "=" not in one):
            raise InvalidValue(Message("settings.bad_vary", text=text), key="vary")
        return self

    @property
    def varied(self) -> dict[str, str]:
        """The text of each key's values."""
        pairs = (text.partition("=") for text in self.vary)
        return {key.strip(): values.strip() for key, _, values in pairs}


class BenefitSettings(Section):
    """What success is worth, in the scenario's currency. There are no defaults."""

    per_animal_year: Positive | None = None
    """The value of keeping one head of cattle free of the disease for a year."""
    per_case: Positive | None = None
    """The value of averting one infection of a person."""
    per_km2: Positive | None = None
    """The value of one km² that is cleared of flies, or kept clear."""

    @property
    def of_hosts(self) -> dict[str, str]:
        """The keys that need a disease, and the kind of host of each."""
        hosts = {"per_animal_year": "cattle", "per_case": "people"}
        return {key: kind for key, kind in hosts.items() if getattr(self, key)}
