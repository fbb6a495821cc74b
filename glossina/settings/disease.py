"""The [disease] section."""

from dataclasses import fields, replace
from typing import Annotated, Any, Self

from pydantic import AfterValidator, Field, model_validator

from glossina.biology.trypanosomes import HOSTS, TRYPANOSOMES, Trypanosome, trypanosome_name
from glossina.errors import suggest
from glossina.settings.area import Area
from glossina.settings.section import InvalidValue, NotNegative, Positive, Section, Share, Whole
from glossina.wording.message import Message

Days = Annotated[Positive, Field(ge=1, le=1e6)]
Density = Annotated[NotNegative, Field(le=1e6)]
LIFESPAN_YEARS = {"people": 60.0, "cattle": 8.0, "wild": 5.0}  # assumed
_ASSUMED = {"people": (20.0, 0.1), "cattle": (10.0, 0.3), "wild": (10.0, 0.4)}  # number and meals


def _known(text: str) -> str:
    if (name := trypanosome_name(text)) not in TRYPANOSOMES:
        raise InvalidValue(
            Message("settings.no_such_trypanosome", name=text), suggest(name, TRYPANOSOMES)
        )
    return name


class HostKind(Section):
    """`[disease.people]`, `[disease.cattle]` or `[disease.wild]`. Hosts stay in their cell."""

    per_km2: Density | None = None
    """The number of these hosts in each km²."""
    per_km: Density | None = None
    """The number of these hosts on each km of river, in place of a number per km²."""
    by_vegetation: dict[str, Density] = Field(default_factory=dict)
    """Host densities for particular vegetation codes, in the same unit as the main density."""
    area: Area = Area()
    """Where these hosts live."""
    meals: Share
    """The share of the flies' meals taken from these hosts. Where absent, others replace them."""
    prevalence: Annotated[Share, Field(gt=0)] | None = None
    """The measured share of these hosts infectious on day 0. Transmission is scaled to match."""
    first_cases: Annotated[Whole, Field(ge=1)] | None = None
    """Start with only this many infectious hosts, near the centre, instead of endemic disease."""
    susceptibility: Share | None = None
    """The chance that an infective bite infects the host. The trypanosome sets the default."""
    incubation_days: Days | None = None
    """Mean days from a bite until the host is infectious. The trypanosome sets the default."""
    infectious_days: Days | None = None
    """Mean days until an infectious host recovers or is treated. The trypanosome sets a default."""
    immune_days: Days | None = None
    """Mean days for which a recovered host is immune. The trypanosome sets the default."""
    lifespan_years: Annotated[Positive, Field(ge=0.1)] | None = None
    """Mean lifespan; births replace deaths. By default people 60, cattle 8, wild 5 (assumed)."""

    @model_validator(mode="after")
    def _has_a_density(self) -> Self:
        self._require_one("per_km2", "per_km")
        return self


class DiseaseSettings(Section):
    """Trypanosomes in flies and hosts. Meals not assigned to a host are on uninfected animals."""

    trypanosome: Annotated[str, AfterValidator(_known)]
    """The [parasite](disease.md): `vivax`, `congolense`, `rhodesiense` or `gambiense`."""
    feeding_days: Annotated[Positive, Field(ge=1, le=30)] = 4.0
    """Mean days between a fly's meals (Rogers 1988). Where flies can starve, hunger decides."""
    first_meal: Share | None = None
    """The chance that a fly's first meal infects it, if the host is infectious."""
    later_meals: Share | None = None
    """The chance that each meal after the first infects a fly, if the host is infectious."""
    incubation_days: Annotated[Whole, Field(ge=1, le=100)] | None = None
    """Days from an infecting meal until the fly is infective. The trypanosome sets the default."""
    people: HostKind | None = None
    cattle: HostKind | None = None
    wild: HostKind | None = None

    @model_validator(mode="after")
    def _hosts_fit(self) -> Self:
        if (total := sum(kind.meals for kind in self.hosts.values())) > 1 + 1e-9:
            raise InvalidValue(Message("settings.too_many_meals", share=round(total, 5), most=1))
        can_carry = self.parasite.courses
        starts = [
            (name, key)
            for name, kind in self.hosts.items()
            for key in ("prevalence", "first_cases")
            if getattr(kind, key)
        ]
        for number, (name, key) in enumerate(starts):
            if name not in can_carry:
                cause = Message(
                    "settings.not_a_host", trypanosome=self.trypanosome, hosts=f"disease.{name}"
                )
                raise InvalidValue(cause, key=f"{name}.{key}")
            if number:
                cause = Message("settings.two_starts", key=".".join(starts[0]))
                raise InvalidValue(cause, key=f"{name}.{key}")
        if not can_carry:
            needed = [f"disease.{one}" for one in TRYPANOSOMES[self.trypanosome].courses]
            raise InvalidValue(
                Message("settings.no_carrier", trypanosome=self.trypanosome, hosts=needed)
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
