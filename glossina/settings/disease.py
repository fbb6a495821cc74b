"""The [disease] section."""

from dataclasses import fields, replace
from typing import Annotated, Any, Self

from pydantic import AfterValidator, Field, model_validator

from glossina.biology.trypanosomes import HOSTS, TRYPANOSOMES, Trypanosome, trypanosome_name
from glossina.errors import suggest
from glossina.settings.area import Area
from glossina.settings.section import InvalidValue, NotNegative, Positive, Section, Share, Whole

Days = Annotated[Positive, Field(ge=1, le=1e6)]
Density = Annotated[NotNegative, Field(le=1e6)]
LIFESPAN_YEARS = {"people": 60.0, "cattle": 8.0, "wild": 5.0}  # assumed
_ASSUMED = {"people": (20.0, 0.1), "cattle": (10.0, 0.3), "wild": (10.0, 0.4)}  # number and meals


def _known(text: str) -> str:
    if (name := trypanosome_name(text)) not in TRYPANOSOMES:
        raise InvalidValue(f"there is no trypanosome '{text}'", suggest(name, TRYPANOSOMES))
    return name


class HostKind(Section):
    """`[disease.people]`, `[disease.cattle]` or `[disease.wild]`. Hosts stay in their cell."""

    per_km2: Density | None = None
    """How many there are."""
    per_km: Density | None = None
    """The same for each km of river, in its place."""
    by_vegetation: dict[str, Density] = Field(default_factory=dict)
    """Another density, in the same unit, for some codes of the class table."""
    area: Area = Area()
    """Where they live."""
    meals: Share
    """Their share of the flies' meals. Where they are absent, other hosts take it over."""
    prevalence: Annotated[Share, Field(gt=0)] | None = None
    """The share measured to be infectious on day 0. Transmission is solved to give it."""
    first_cases: Annotated[Whole, Field(ge=1)] | None = None
    """Start with only this many infectious, near the centre, in place of a balance."""
    susceptibility: Share | None = None
    """The chance that an infective bite infects. The preset gives this and the next three."""
    incubation_days: Days | None = None
    """From that bite until it is infectious, on average."""
    infectious_days: Days | None = None
    """Until it recovers or is treated, on average."""
    immune_days: Days | None = None
    """After that, on average."""
    lifespan_years: Annotated[Positive, Field(ge=0.1)] | None = None
    """Each death makes room for a birth. By default 60, 8 and 5 (assumed)."""

    @model_validator(mode="after")
    def _has_a_density(self) -> Self:
        self._require_one("per_km2", "per_km")
        return self


class DiseaseSettings(Section):
    """Trypanosomes in flies and hosts. Any other meals are on hosts that carry none."""

    trypanosome: Annotated[str, AfterValidator(_known)]
    """`vivax`, `congolense`, `rhodesiense` or `gambiense`. docs/disease.md has their numbers."""
    feeding_days: Annotated[Positive, Field(ge=1, le=30)] = 4.0
    """Between meals, on average (Rogers 1988). Where flies can starve, their hunger sets it."""
    first_meal: Share | None = None
    """The chance that a fly's first meal infects it, if the host is infectious."""
    later_meals: Share | None = None
    """The same for each later meal."""
    incubation_days: Annotated[Whole, Field(ge=1, le=100)] | None = None
    """In the fly."""
    people: HostKind | None = None
    cattle: HostKind | None = None
    wild: HostKind | None = None

    @model_validator(mode="after")
    def _hosts_fit(self) -> Self:
        if (total := sum(kind.meals for kind in self.hosts.values())) > 1 + 1e-9:
            raise InvalidValue(f"the hosts' meals add up to {total:g}", "Make them 1 or less.")
        can_carry = self.parasite.courses
        starts = [
            (name, key)
            for name, kind in self.hosts.items()
            for key in ("prevalence", "first_cases")
            if getattr(kind, key)
        ]
        for number, (name, key) in enumerate(starts):
            if name not in can_carry:
                raise InvalidValue(
                    f"T. {self.trypanosome} does not infect {name}", "Remove it.", f"{name}.{key}"
                )
            if number:
                mend = f"Keep this or {'.'.join(starts[0])}."
                raise InvalidValue("only one figure can set the start", mend, f"{name}.{key}")
        if not can_carry:
            needed = " or ".join(
                f"[disease.{one}]" for one in TRYPANOSOMES[self.trypanosome].courses
            )
            raise InvalidValue(
                f"none of these hosts can carry T. {self.trypanosome}", f"Add {needed}."
            )
        return self

    @property
    def hosts_assumed(self) -> bool:
        return not any(getattr(self, name) for name in HOSTS)

    @property
    def hosts(self) -> dict[str, HostKind]:
        if self.hosts_assumed:
            return {name: HostKind(per_km2=n, meals=meals) for name, (n, meals) in _ASSUMED.items()}
        return {name: kind for name in HOSTS if (kind := getattr(self, name))}

    @property
    def parasite(self) -> Trypanosome:
        """The preset with the scenario's own numbers. Giving a susceptibility adds a host to it."""
        preset = TRYPANOSOMES[self.trypanosome]
        courses = {
            name: _own(preset.courses.get(name) or next(iter(preset.courses.values())), kind)
            for name, kind in self.hosts.items()
            if name in preset.courses or kind.susceptibility
        }
        own: Trypanosome = _own(preset, self)
        return replace(own, courses=courses)


def _own(preset: Any, section: Section) -> Any:
    given = {field.name: getattr(section, field.name, None) for field in fields(preset)}
    return replace(preset, **{key: value for key, value in given.items() if value is not None})
