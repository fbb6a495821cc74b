"""The scenario: one frozen description that drives every model."""

from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field, SerializeAsAny

from glossina.controls.control import Control, control_from
from glossina.controls.sterile_males import SterileMales
from glossina.errors import InputError
from glossina.settings.area import Area
from glossina.settings.fly import FlySettings
from glossina.settings.section import as_list
from glossina.settings.situation import Situation
from glossina.settings.species import Flies
from glossina.wording.message import Message

AnyControl = Annotated[SerializeAsAny[Control], BeforeValidator(control_from)]


class Scenario(Situation):
    """A population, its land and weather, and the campaign against it."""

    control: Annotated[tuple[AnyControl, ...], BeforeValidator(as_list)] = ()

    @property
    def fly_controls(self) -> tuple[Control, ...]:
        """Those that act on flies. They alone set the treated land and the period of control."""
        return tuple(control for control in self.control if control._acts_on_flies)

    @property
    def _reported_controls(self) -> tuple[Control, ...]:
        """The same; or where every effort is 0, those that would act, so that no fall is shown."""
        return self.fly_controls or tuple(one for one in self.control if not one.treats_hosts)

    @property
    def _phases(self) -> tuple[Control, ...]:
        """The controls of flies that have a name and an area of their own."""
        return tuple(one for one in self.fly_controls if one.name and one.area != Area())

    @property
    def _untouched(self) -> list[str]:
        """The species of the aim that no control acts on, though others are controlled."""
        controls = self.fly_controls
        return [s for s in self._aimed_at if controls and not any(c._is_for(s) for c in controls)]

    def _check_species(self) -> None:
        """Every species that a key names must be among the flies."""
        named = {"aim.species": self.aim.species if self.aim else None}
        if self.catches:
            named["catches.by_species"] = tuple(self.catches.by_species or ())
        for number, one in enumerate(self.control):
            named[f"control.{number}.by_species"] = tuple(one.by_species or ())
            if isinstance(one, SterileMales):
                named[key := f"control.{number}.species"] = tuple(filter(None, [one.species]))
                if self._species[1:] and not one.species:
                    cause = Message("species.whose_males", species=self._species)
                    raise InputError(cause, file=self._source, place=key)
        for key, names in named.items():
            for name in (one for one in names or () if one not in self._species):
                cause = Message("species.not_listed", name=name, species=self._species)
                raise InputError(cause, file=self._source, place=key)
            if names and key.endswith("by_species") and not self._species[1:]:
                raise InputError(Message("species.only_one"), file=self._source, place=key)

    def __repr__(self) -> str:
        kinds = ", ".join(control.kind for control in self.control) or "no control"
        flies = " + ".join(f"G. {one.species}" for one in self._flies.values())
        return f"<Scenario {self.title!r}: {flies}, {self.days:,} days, {kinds}>"

    __str__ = __repr__


class MixedScenario(Scenario):
    """Several species on one land, under one campaign."""

    fly: Annotated[tuple[FlySettings, ...], Field(min_length=2), AfterValidator(Flies)]  # type: ignore[assignment]
