"""What was seen in each campaign. Its inputs and sources are in the example of its name."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from experiments.answers.measured import ELIMINATED
from experiments.evidence.field.observing import Observer
from experiments.measures.measure import Replicate
from experiments.measures.outcome import OutcomeMeasure
from glossina.settings.area import Area

ELIMINATION = "eliminated (1 is yes)"


@dataclass(frozen=True)
class Observation:
    quantity: str
    observed: float
    simulated: Callable[[Replicate, Observer], float]
    at_least: bool = False  # whether the record gives only a bound
    fitted: str = ""  # what was taken from this very result


@dataclass(frozen=True)
class FieldCampaign:
    observations: tuple[Observation, ...]
    places: dict[str, Area] = field(default_factory=dict)
    enough: Callable[[Observer], bool] = lambda seen: True


def _eliminated(observed: bool, fitted: str = "") -> Observation:
    return Observation(
        ELIMINATION,
        observed,
        lambda run, _: run.of(OutcomeMeasure)["outcome"] == ELIMINATED,
        fitted=fitted,
    )


def _fall(place: str, day: int) -> Callable[[Replicate, Observer], float]:
    return lambda _, seen: float(100 * (1 - seen.density(place, day)[day] / seen.density(place)[0]))


def _antelope(last_catch_day: int) -> FieldCampaign:
    last = Observation("day of the last catch", last_catch_day, lambda _, seen: seen.last_catch_day)
    return FieldCampaign((_eliminated(True), last))


_LAMBWE_LAST_SPRAY = 96


def _days_to_half(_: Replicate, seen: Observer) -> float:
    """Infinite if that is not within the horizon."""
    density = seen.density("thicket")
    back = np.flatnonzero(density[_LAMBWE_LAST_SPRAY + 1 :] >= density[0] / 2)
    return float(back[0] + 1) if back.size else np.inf


def _share_of_reserve(place: str) -> Callable[[Replicate, Observer], float]:
    """Over the last half year."""
    return lambda _, seen: float(
        100 * seen.density(place)[-180:].sum() / seen.density("reserve")[-180:].sum()
    )


_KILL = "the kill"
_RIFA = FieldCampaign(
    (
        Observation(
            "fall at the centre by December (%)", 99.99, _fall("centre", 275), at_least=True
        ),
    ),
    {"centre": Area(x_km=(10, 15), y_km=(9.5, 14.5))},
)
RECORD = {
    "okavango-2001": FieldCampaign((_eliminated(True),)),
    "lambwe": FieldCampaign(
        (
            _eliminated(False, _KILL),
            Observation(
                "fall in thicket after the last spray (%)",
                99.9,
                _fall("thicket", _LAMBWE_LAST_SPRAY + 1),
                True,
                _KILL,
            ),
            Observation(
                "days from then until half is back",
                365,
                _days_to_half,
                fitted="the top of the growth range",
            ),
        ),
        {"thicket": Area(x_km=(0, 18))},
        lambda seen: seen.latest("thicket") >= 0.5,
    ),
    "antelope-morsitans": _antelope(274),
    "antelope-pallidipes": _antelope(77),
    "rifa-morsitans": _RIFA,
    "rifa-pallidipes": _RIFA,
    "uganda": FieldCampaign(
        (Observation("fall after a year (%)", 90, _fall("treated", 365), True, _KILL),),
        {"treated": Area(x_km=(6, 31), y_km=(5, 25))},
    ),
    "mandoul": FieldCampaign(
        (_eliminated(False), Observation("fall after four months (%)", 99, _fall("all", 122))),
        {"all": Area()},
    ),
    "abidjan": FieldCampaign(
        (_eliminated(False), Observation("fall after five months (%)", 98.5, _fall("all", 152))),
        {"all": Area()},
    ),
    # Mean catches in the data of Lord et al. (2020), against those 1 to 4 km inside the reserve.
    "serengeti": FieldCampaign(
        (
            Observation(
                "catch 1 to 2 km outside (%)", 13.1, _share_of_reserve("near"), fitted=_KILL
            ),
            Observation(
                "catch 2 to 5 km outside (%)", 1.45, _share_of_reserve("far"), fitted=_KILL
            ),
        ),
        {"reserve": Area(x_km=(6, 9)), "near": Area(x_km=(11, 12)), "far": Area(x_km=(12.5, 15))},
    ),
}


# The km² protected, targets deployed a year, and US$ a year for each km² (Tirados et al. 2015;
# Rayaisse et al. 2020; Courtin et al. 2022). The last two counts follow from the cost of a target.
COSTS = {
    "uganda": (500, 2 * 5.7 * 500, 85.4),
    "mandoul": (840, 2953, 66.8),
    "bonon": (130, 1938, 471),
}
