"""The closed forms and the barrier solver, with checked keywords in and plain values out."""

from dataclasses import asdict
from math import log
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from deterministic.closed_forms.branching import Lineage
from deterministic.closed_forms.longevity import life_expectancy
from deterministic.closed_forms.rogers import Village
from deterministic.closed_forms.spraying import SprayCampaign
from deterministic.closed_forms.water_loss_integral import WaterLoss
from deterministic.closed_forms.williams import VitalRates, solve_williams
from glossina.biology.bait_response import mortality_per_target
from glossina.biology.species import SPECIES, species_name
from glossina.biology.trypanosomes import ROGERS, trypanosome_name
from glossina.biology.water_loss_rates import FAT_PER_WATER, WATER_BALANCE
from glossina.errors import InputError, check_range, suggest
from glossina.support.terms import ORIGINS
from glossina.wording.message import Message


def _within(low: float, high: float, **given: Any) -> None:
    for name, values in given.items():
        for value in () if values is None else (np.min(values), np.max(values)):
            check_range(value, low, high, name)


def spray_survivors(
    *,
    temperature: float,
    kill: float,
    females: float = 8e6,
    sprays: int | None = None,
    balanced: bool = True,
) -> pd.DataFrame:
    """What aerial spraying leaves at a constant °C, by origin (Childs 2011).

    `attrs["section_7"]` is that section's formula. Without `balanced`, flies emerge at the paper's
    own rate, which is too low for a steady population.
    """
    _within(16, 30, temperature=temperature)
    _within(0, 1, kill=kill)
    _within(1, 1e12, females=females)
    _within(1, 100, sprays=sprays)
    campaign = SprayCampaign(temperature, kill, females, balanced, sprays)
    columns = ["females", "female_pupae_to_emerge"]
    table = pd.DataFrame(
        campaign.survivors_by_origin().T, pd.Index(ORIGINS, name="origin"), columns
    )
    table.attrs["section_7"] = campaign.daughters_of_pre_spray_pupae()
    return table


def williams(
    *,
    temperature: float,
    solve: str = "adult_mortality",
    adult_mortality: float | None = None,
    pupal_mortality: float = 0.01,
    young_mortality: float | None = None,
    fecundity: float = 0.475,
    growth: float = 0.0,
) -> "pd.Series[float]":
    """Daily rates that agree under Williams' equation, with the one named `solve` unknown.

    `fecundity` is daughters for each cycle. By default the young die twice as fast as adults.
    """
    _within(10, 40, temperature=temperature)
    _within(0, 1, adult_mortality=adult_mortality, pupal_mortality=pupal_mortality)
    _within(0, 1, young_mortality=young_mortality, fecundity=fecundity)
    _within(-0.5, 0.5, growth=growth)
    if adult_mortality is None and solve != "adult_mortality":
        raise InputError(Message("references.no_adult_mortality"))
    given = VitalRates(adult_mortality or 0, pupal_mortality, young_mortality, fecundity, growth)
    rates = solve_williams(solve, temperature, given)
    return pd.Series(asdict(rates) | {"young_mortality": rates.before_ovulation}, dtype=float)


def extinction(
    *,
    adult_mortality: float,
    pupal_mortality: float,
    founders: int = 1,
    ovulation_days: float = 7,
    interlarval_days: float = 9,
    puparial_days: float = 27,
    insemination: float = 1.0,
) -> float:
    """The chance that newly emerged females' lines all die out, under daily hazards.

    It is the branching process of Hargrove (2003).
    """
    _within(0, 1, adult_mortality=adult_mortality, pupal_mortality=pupal_mortality)
    _within(0, 1, insemination=insemination)
    _within(1, 1e9, founders=founders)
    _within(0, 365, ovulation_days=ovulation_days)
    _within(1, 365, interlarval_days=interlarval_days, puparial_days=puparial_days)
    periods = ovulation_days, interlarval_days, puparial_days
    return Lineage(adult_mortality, pupal_mortality, *periods, insemination).extinction(founders)


def water_loss(*, species: str, temperature: ArrayLike, humidity: ArrayLike) -> pd.DataFrame:
    """A pupa's loss of water and its chance of emerging, for each sex (Childs 2009).

    The °C and the percent humidity are constant, or daily means from the day of deposit.
    """
    _within(0, 50, temperature=temperature)
    _within(0, 100, humidity=humidity)
    weather = np.broadcast_arrays(np.asarray(temperature, float), np.asarray(humidity, float))
    fates = pupal_fates(WaterLoss(species_name(species)), *weather)
    return pd.DataFrame(fates, pd.Index(["female", "male"], name="sex"), dtype=float)


def pupal_fates(pupae: WaterLoss, temperature: Any, humidity: Any) -> list[dict[str, Any]]:
    """Of a female and of a male. Some species have no curve of emergence."""
    sexes = []
    for male in (False, True):
        loss, days = pupae.loss_mg(temperature, humidity, male), pupae.days(temperature, male)[-1]
        share = pupae.emergence(loss) if WATER_BALANCE[pupae.species].emergence else None
        sexes.append(
            {
                "water_loss_mg": loss,
                "emergence": share,
                "puparial_days": float(days),
                "equivalent_humidity": pupae.equivalent_humidity(loss),
                "daily_mortality": -log(share) / days if share else None,
                "fat_oxidised_mg": FAT_PER_WATER * loss,
            }
        )
    return sexes


def longevity(*, encounter: float, temperature: float) -> float:
    """Days of life under hunger alone, for a daily chance of meeting a host (Bursell)."""
    _within(0, 1, encounter=encounter)
    _within(20, 30, temperature=temperature)
    return life_expectancy(encounter, temperature)


def barrier(
    *,
    species: str,
    radius_km: float = 17.48,
    diffusion: float | None = None,
    width_km: float | None = None,
    mortality: float | None = None,
) -> "pd.Series[Any]":
    """The lowest density across a barrier round a circular reserve, by finite elements.

    Leave out `width_km` or the daily `mortality` to find the least that isolates the reserve.
    `diffusion` is in km² a day. The carrying capacities are assumed (after Childs 2010).
    """
    from deterministic.fem.barrier import ISOLATED_PERCENT, Barrier

    _within(1, 1000, radius_km=radius_km)
    _within(0.005, 5, diffusion=diffusion)
    _within(0.05, 30, width_km=width_km)
    _within(0, 1, mortality=mortality)
    if width_km is None and mortality is None:
        raise InputError(Message("references.two_unknowns"))
    name = species_name(species)
    diffusion = diffusion or SPECIES[name].diffusion_km2_per_day or 0
    found = Barrier(name, radius_km, diffusion, width_km or 0, mortality or 0)
    if solving := width_km is None or mortality is None:
        found = found.least("width_km" if width_km is None else "mortality")
    across, anywhere = found.solve()
    negative = [Message("references.negative_density", percent=anywhere)] * (anywhere < 0)
    return pd.Series(
        {
            "lowest_density_percent": across,
            "isolated": solving or across < ISOLATED_PERCENT,
            "width_km": found.width_km,
            "mortality": found.mortality,
            "targets_per_km2": found.mortality / mortality_per_target(name),
            "notes": [Message("references.capacities_assumed"), *negative],
        }
    )


def rogers(*, trypanosome: str, flies: float = 5000) -> "pd.Series[float]":
    """R₀ and the shares infected in the village of Rogers (1988), of 300 people and 50 animals.

    The `trypanosome` is vivax, congolense or brucei.
    """
    _within(0, 1e9, flies=flies)
    name = trypanosome_name(trypanosome).replace("rhodesiense", "brucei")
    if name not in ROGERS:
        cause = Message("references.not_in_village", trypanosome=trypanosome)
        raise InputError(cause, suggest(name, ROGERS))
    village = Village(name, flies)
    infective = village.flies_infective
    return pd.Series(
        {
            "r0": village.r0,
            "animals_infected": village.infected("cattle", infective),
            "people_infected": village.infected("people", infective),
            "flies_infective": infective,
        }
    )
