"""What was seen in each campaign. Its inputs and sources are in the example of its name."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from experiments.answers.measured import ELIMINATED
from experiments.evidence.field.observing import Observer
from experiments.measures.measure import Replicate
from experiments.measures.outcome import OutcomeMeasure
from glossina.settings.area import Area

ELIMINATION = "eliminated (1 is yes)"
Reading = Callable[[Replicate, Observer], float]


@dataclass(frozen=True)
class Observation:
    quantity: str
    observed: float
    simulated: Reading
    at_least: bool = False  # whether the record gives only a bound
    fitted: str = ""  # what was taken from this very result


@dataclass(frozen=True)
class FieldCampaign:
    site: str  # all of whose campaigns are left out of a fit together
    observations: tuple[Observation, ...]
    places: dict[str, Area] = field(default_factory=lambda: {"all": Area()})
    enough: Callable[[Observer], bool] = lambda seen: True
    example: str | None = None  # if not that of its name
    changes: dict[str, Any] = field(default_factory=dict)


def _eliminated(observed: bool) -> Observation:
    return Observation(
        ELIMINATION, observed, lambda run, _: run.of(OutcomeMeasure)["outcome"] == ELIMINATED
    )


def _fall(
    when: str, observed: float, days: range, place: str = "all", **others: Any
) -> Observation:
    """The mean over these days, against day 0."""

    def simulated(_: Replicate, seen: Observer) -> float:
        density = seen.density(place, days[-1])
        return float(100 * (1 - density[days].mean() / density[0]))

    return Observation(f"fall {when} (%)", observed, simulated, **others)


def _on(day: int) -> range:
    return range(day, day + 1)


def _month_after(day: int) -> range:
    return range(day + 1, day + 31)


def _until(day: int) -> Callable[[Observer], bool]:
    return lambda seen: seen.days > day


def _antelope(last_catch_day: int) -> FieldCampaign:
    last = Observation("day of the last catch", last_catch_day, lambda _, seen: seen.last_catch_day)
    return FieldCampaign("Antelope Island", (_eliminated(True), last))


def _share_of_reserve(place: str) -> Reading:
    """Over the last half year."""
    return lambda _, seen: float(
        100 * seen.density(place)[-180:].sum() / seen.density("reserve")[-180:].sum()
    )


_KILL, _AFTER, _HELD = "the kill", "in the month after the last spray", "in the last year"
RIFA_CENTRE = Area(x_km=(10, 15), y_km=(9.5, 14.5))
_RIFA = FieldCampaign(
    "Rifa",
    (_fall("at the centre by December", 99.99, _on(275), "centre", at_least=True),),
    {"centre": RIFA_CENTRE},
)
RECORD = {
    "okavango-2001": FieldCampaign("Okavango", (_eliminated(True),)),
    "chungai-dieldrin": FieldCampaign("Chungai", (_eliminated(True),)),
    "chungai-isobenzan": FieldCampaign("Chungai", (_eliminated(True),)),
    "chungai-1959": FieldCampaign(
        "Chungai", (_eliminated(False), _fall(_AFTER, 99.5, _month_after(196))), enough=_until(226)
    ),
    "lambwe": FieldCampaign(
        "Lambwe",
        (_eliminated(False), _fall(_AFTER, 99.9, _month_after(96), at_least=True)),
        enough=_until(126),
    ),
    "antelope-morsitans": _antelope(274),
    "antelope-pallidipes": _antelope(77),
    "sideradougou": FieldCampaign(
        "Sidéradougou", (_eliminated(True), _fall("after four months", 94, _on(122)))
    ),
    "mandoul": FieldCampaign(
        "Mandoul", (_eliminated(False), _fall("after four months", 99, _on(122)))
    ),
    "mandoul, 11 years": FieldCampaign(
        "Mandoul", (_eliminated(True),), example="mandoul", changes={"days": 4080}
    ),
    "abidjan": FieldCampaign(
        "Abidjan", (_eliminated(False), _fall("after five months", 98.5, _on(152)))
    ),
    "mkwaja": FieldCampaign("Mkwaja", (_fall("on average", 81, range(29, 457)),)),
    "rifa-morsitans": _RIFA,
    "rifa-pallidipes": _RIFA,
    "nguruman": FieldCampaign("Nguruman", (_fall("by October", 98.5, _on(242)),)),
    "wolaita": FieldCampaign("Wolaita", (_fall("after seven months", 96.3, _on(213)),)),
    "uganda-kenya-dense": FieldCampaign("Uganda-Kenya", (_fall(_HELD, 99.5, range(1705, 2070)),)),
    "uganda-kenya-sparse": FieldCampaign("Uganda-Kenya", (_fall(_HELD, 95, range(1705, 2070)),)),
    "busoga": FieldCampaign("Busoga", (_fall("after a year", 95, _on(365), at_least=True),)),
    "mkwaja-1989": FieldCampaign("Mkwaja", (_fall("after a year", 90, _on(365), at_least=True),)),
    "tanzania-1964": FieldCampaign(
        "Northern Tanzania", (_fall("a year after the last spray", 90, _on(428)),)
    ),
    # The middle of the falls on record.
    "rhodesia-1957": FieldCampaign("Rhodesia", (_fall(_AFTER, 98.3, _month_after(125)),)),
    "uganda": FieldCampaign(
        "Uganda",
        (_fall("after a year", 90, _on(365), "treated", at_least=True, fitted=_KILL),),
        {"treated": Area(x_km=(6, 31), y_km=(5, 25))},
    ),
    # Mean catches in the data of Lord et al. (2020), against those 1 to 4 km inside the reserve.
    "serengeti": FieldCampaign(
        "Serengeti",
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
