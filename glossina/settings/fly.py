"""The [fly] section: the population, and its life history with every number open to change."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, ModelWrapValidatorHandler, model_validator

from glossina.biology.bait_response import FEEDING_RATE, TINY_TARGET_MORTALITY
from glossina.biology.durations import FEMALE_PUPA, FIRST_LARVA, INTERLARVAL, MALE_PUPA
from glossina.settings.section import (
    InvalidValue,
    NotNegative,
    Number,
    Positive,
    Section,
    Share,
    SpeciesName,
    Whole,
)
from glossina.wording.message import Message

Period = Annotated[Positive, Field(ge=2, le=365)]
Age = Annotated[Whole, Field(ge=1, le=60)]
Variation = Annotated[Share, Field(le=0.2)]

# How each life history differs from `standard`, which the defaults below describe.
LIFE_HISTORIES: dict[str, dict[str, Any]] = {
    "standard": {},
    "vale-torr-2005": {
        "individual_variation": False,
        "heat_and_cold": False,
        "water_loss": False,
        "hunger": False,
        "baits_level_off": False,
        "female_puparial_days": 26.0,
        "male_puparial_days": 28.0,
        "first_larva_days": 16.0,
        "interlarval_days": 9.0,
    },
    "childs-2011": {
        "individual_variation": False,
        "heat_and_cold": False,
        "water_loss": False,
        "hunger": False,
        "baits_level_off": False,
        "density_dependence": False,
        "mate_finding": False,
        "age_curve": "childs-2011",
        "pupal_loss": 0.0,
        "pupal_mortality_per_day": 0.01,
        "female_maturity_days": 1,
        "mating_to_larva_days": 0,
        # The paper sets no limit. Under 0.1 % of its flies would pass two years, even at 16 °C.
        "female_lifespan_days": 730,
        "male_lifespan_days": 730,
    },
}


class FlySettings(Section):
    """The population and how it lives. Defaults are those of the `standard` life history."""

    species: SpeciesName = "morsitans"
    """The species. A subspecies, such as `G. p. gambiensis`, takes its species' numbers."""
    life_history: Literal["standard", "vale-torr-2005", "childs-2011"] = "standard"
    """The set of defaults for the flies' biology."""
    females_per_km2: Positive | None = None
    """Adult females in standard habitat before control, averaged over the seasons."""
    females_per_km: Positive | None = None
    """Adult females on each km of river before control, averaged over the seasons."""
    catch_per_trap_day: Positive | None = None
    """Flies of both sexes that a trap catches in a day before control, in place of a density."""
    trap_efficiency: Annotated[Share, Field(gt=0)] = 0.005
    """The share of the flies in a km² that one trap catches a day: 0.5 to 1 % (Hargrove 2003)."""
    density_factor: Annotated[Positive, Field(le=100)] | None = None
    """Multiplies the density or catch that you entered. Set 1 if you measured the density."""

    preferred_vegetation: str | None = None
    """The code of the vegetation that this species is reluctant to leave, if not the land's."""

    start_share: Share = 1.0
    """Share of the balanced population, flies and pupae alike, present on day 0."""
    founders: Annotated[Whole, Field(ge=1, le=10_000_000)] | None = None
    """Start with only this many newly emerged females, near the centre of the map."""
    start_emergence: Literal["balanced", "childs-2011"] = "balanced"
    """How many pupae there are on day 0. `childs-2011` gives that paper's rate of emergence."""

    individual_variation: bool = True
    """Whether individuals differ in puparial duration and age at first larva."""
    density_dependence: bool = True
    """Whether crowding raises death rates."""
    mate_finding: bool = True
    """Whether females must find a male. If not, all are inseminated at maturity."""
    heat_and_cold: bool = True
    """Whether heat kills adults, and heat and cold kill pupae (Lord et al. 2018)."""
    water_loss: bool = True
    """Whether pupae dry out, where the weather gives a humidity (Childs 2009)."""
    hunger: bool = True
    """Whether flies starve, where the scenario has hosts (Bursell)."""
    baits_level_off: bool = True
    """Whether crowded baits kill less than the sum of what each would kill alone."""
    movement: bool = True
    """Whether flies move between cells."""
    age_curve: Literal["vale-torr-2005", "childs-2011", "flat"] = "vale-torr-2005"
    """How adult death rates vary with age."""

    female_puparial_days: Period | None = None
    """A fixed puparial period for females, in days. By default it follows the temperature."""
    male_puparial_days: Period | None = None
    """A fixed puparial period for males, in days. By default it follows the temperature."""
    first_larva_days: Period | None = None
    """A fixed age at first larva, in days. By default it follows the temperature."""
    interlarval_days: Period | None = None
    """A fixed time between larvae, in days. By default it follows the temperature."""
    female_pupa_k: Annotated[Positive, Field(ge=0.03, le=0.1)] = FEMALE_PUPA.k
    """k in a female's puparial period of (1 + exp(a + bT)) / k days at T °C (Hargrove 2004)."""
    female_pupa_a: Annotated[Number, Field(ge=4, le=6.5)] = FEMALE_PUPA.a
    """a in a female's puparial period of (1 + exp(a + bT)) / k days at T °C (Hargrove 2004)."""
    female_pupa_b: Annotated[Number, Field(ge=-0.35, le=-0.2)] = FEMALE_PUPA.b
    """b in a female's puparial period of (1 + exp(a + bT)) / k days at T °C (Hargrove 2004)."""
    male_pupa_k: Annotated[Positive, Field(ge=0.03, le=0.1)] = MALE_PUPA.k
    """k in a male's puparial period of (1 + exp(a + bT)) / k days at T °C (Hargrove 2004)."""
    male_pupa_a: Annotated[Number, Field(ge=4, le=6.5)] = MALE_PUPA.a
    """a in a male's puparial period of (1 + exp(a + bT)) / k days at T °C (Hargrove 2004)."""
    male_pupa_b: Annotated[Number, Field(ge=-0.35, le=-0.2)] = MALE_PUPA.b
    """b in a male's puparial period of (1 + exp(a + bT)) / k days at T °C (Hargrove 2004)."""
    first_larva_rate: Annotated[Positive, Field(ge=0.03, le=0.12)] = FIRST_LARVA.at_24
    """1 / the days from emergence to first larva, at 24 °C (Hargrove 1994, 1995)."""
    first_larva_rate_per_degree: Annotated[Number, Field(ge=-0.002, le=0.006)] = (
        FIRST_LARVA.per_degree
    )
    """The rise per °C in the daily rate of progress to a first larva (Hargrove 1994, 1995)."""
    first_larva_rate_per_cool_degree: Annotated[Number, Field(ge=0, le=0.006)] | None = None
    """The first-larva rate's fall per °C below 22 °C (unmeasured). By default as above 22 °C."""
    cool_pupal_warming_c: Annotated[Number, Field(ge=0, le=5)] | None = None
    """°C by which pupal sites are warmer than cool air, up to a limit of 22 °C. By default 0."""
    interlarval_rate: Annotated[Positive, Field(ge=0.05, le=0.2)] = INTERLARVAL.at_24
    """1 / the days between larvae, at 24 °C (Hargrove 1994, 1995)."""
    interlarval_rate_per_degree: Annotated[Number, Field(ge=0, le=0.01)] = INTERLARVAL.per_degree
    """The rise per °C in the daily rate of bearing larvae (Hargrove 1994, 1995)."""
    puparial_variation: Variation = 0.04
    """Coefficient of variation of the puparial period (lab data, jenniesuz/tsetse_senescence)."""
    first_larva_variation: Variation = 0.076
    """CV of age at first larva (lab data without late breeders, jenniesuz/tsetse_senescence)."""

    adult_mortality_per_day: Annotated[Share, Field(gt=0)] | None = None
    """A fixed daily death rate of young mature adults. By default, solved to balance births."""
    pupal_mortality_per_day: Share = 0.0
    """The daily death rate of pupae. The `childs-2011` life history uses 1 % a day."""
    pupal_loss: Share = 0.25
    """Share of pupae lost at deposit, at the stable density (Vale & Torr 2005)."""
    miscarriage: Share = 0.05
    """Share of pregnancies lost, at the stable density (Vale & Torr 2005; Childs 2011)."""
    density_dependent_share: Share = 0.25
    """Share of deaths at the stable density that crowding causes (Vale & Torr 2005)."""
    growth_when_sparse_per_day: Annotated[Positive, Field(le=0.03)] | None = None
    """Daily growth when sparse in standard habitat; it sets crowding. Antelope Island: 0.0054."""
    males_per_female: Annotated[Positive, Field(le=2)] = 0.5
    """Adult males per female at balance, with the `vale-torr-2005` age curve (Vale & Torr 2005)."""
    female_lifespan_days: Annotated[Whole, Field(ge=60, le=1500)] = 178
    """The greatest age of a female, in days (Vale & Torr 2005)."""
    male_lifespan_days: Annotated[Whole, Field(ge=30, le=1500)] = 89
    """The greatest age of a male, in days (Vale & Torr 2005)."""
    heat_mortality_per_degree: Share = 0.1168
    """Exponential rise of adult mortality for each °C above 25 °C (Lord et al. 2018)."""
    pupal_heat_mortality_per_day: Share = 0.030
    """Daily death rate of pupae from heat at 32 °C (fitted to data of Lord et al. 2018)."""
    pupal_cold_mortality_per_day: Share = 0.0065
    """Daily death rate of pupae from cold at 16 °C (fitted to data of Lord et al. 2018)."""

    conditioned_surface: tuple[Number, Number, Number, Number, Number, Number] | None = None
    """The unpublished c₁ to c₆ of Childs (2009), eq. 6. By default pupal water loss is linear."""
    excretion_mg: tuple[NotNegative, NotNegative] | None = None
    """Least mg of water lost in a pupa's first 8/30: saturated, dry third instar (unpublished)."""

    female_maturity_days: Age = 3
    """Age from which a female mates (Vale & Torr 2005)."""
    male_maturity_days: Age = 5
    """Age from which a male mates (Vale & Torr 2005)."""
    mating_chance_per_male_per_km2: Annotated[Share, Field(gt=0)] = 0.1
    """Daily chance that a virgin mates where one male lives per km² (Vale & Torr 2005)."""
    neighbourhood_km2: Annotated[Positive, Field(ge=0.01, le=25)] = 1.0
    """The km² in which a fly meets mates and rivals (assumed: as in the published mating rate)."""
    mating_to_larva_days: Annotated[Whole, Field(ge=0, le=10)] = 5
    """The fewest days from mating to a larva. An earlier due date is skipped (Vale & Torr 2005)."""
    late_pregnancy_days: Annotated[Whole, Field(ge=1, le=6)] = 3
    """Days before larviposition in which a spray may spare a female (assumed)."""

    diffusion_km2_per_day: Annotated[NotNegative, Field(le=10)] | None = None
    """One diffusion coefficient for both sexes and all ages, in place of the species' own."""

    most_bait_mortality_per_day: Annotated[Positive, Field(ge=0.15)] = FEEDING_RATE
    """The daily death rate at which crowded baits level off (assumed: a visit every three days)."""
    tiny_target_mortality: Positive = TINY_TARGET_MORTALITY
    """Daily hazard from one new tiny target on each km of river (fitted to north-west Uganda)."""
    sterile_release_age_days: Annotated[Whole, Field(ge=1, le=28)] = 3
    """Days that sterile males have lived when released (Vale & Torr 2005)."""
    sterile_mortality_factor: Positive = 1.25
    """Death rate of sterile males, relative to wild ones (Vale & Torr 2005)."""
    sterile_displacement_factor: Annotated[NotNegative, Field(le=2)] = 0.75
    """Daily displacement of sterile males, relative to wild ones (Vale & Torr 2005)."""
    sterile_competitiveness: NotNegative = 0.75
    """Matings won by a sterile male, relative to a wild one (Vale & Torr 2005)."""

    @property
    def bait_ceiling(self) -> float | None:
        return self.most_bait_mortality_per_day if self.baits_level_off else None

    def own_keys(self) -> list[str]:
        """The keys whose values are not those of its life history."""
        preset, fields = LIFE_HISTORIES[self.life_history], type(self).model_fields
        return [
            key
            for key, value in self
            if value is not None and value != preset.get(key, fields[key].default)
        ]

    @model_validator(mode="wrap")
    @classmethod
    def _fill_from_life_history(cls, given: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        if not isinstance(given, dict):
            return validate(given)
        fly = validate(LIFE_HISTORIES.get(str(given.get("life_history")), {}) | given)
        fly.model_fields_set.intersection_update(given)  # the user did not set the rest
        return fly

    @model_validator(mode="after")
    def _founders_need_no_males(self) -> Self:
        if self.founders is not None and self.mate_finding:
            raise InvalidValue(Message("settings.founders_need_males"), key="founders")
        return self

    @model_validator(mode="after")
    def _growth_has_one_cause(self) -> Self:
        key = "growth_when_sparse_per_day"
        if self.growth_when_sparse_per_day is None:
            return self
        if not self.density_dependence:
            raise InvalidValue(Message("settings.growth_needs_crowding"), key=key)
        if "density_dependent_share" in self.own_keys():
            raise InvalidValue(Message("settings.conflict", key="density_dependent_share"), key=key)
        return self
