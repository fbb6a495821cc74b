"""The counts on which agents and the cohort model are compared."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from abm.stepping.stepper import Stepper
from deterministic.cohort.model import CohortModel
from deterministic.start import Start
from experiments.montecarlo.holding import Holding
from glossina.biology.trypanosomes import HOSTS, INFECTIVE
from glossina.campaign import Campaign
from glossina.campaign.herds import INFECTIOUS
from glossina.support.arrays import Floats, Mask
from glossina.support.terms import FEMALE, MALE, STAGES
from glossina.world.land import Land

_OLDEST = 1500
_AGE_BANDS = ((1, 10), (11, 30), (31, 60), (61, _OLDEST))
_ZONES = 4
_INFECTED = ("incubating flies", "infective flies", *(f"infectious {name}" for name in HOSTS))
_WILD = [index for index, stage in enumerate(STAGES) if stage != "sterile_males"]


@dataclass(frozen=True, eq=False)
class Snapshot:
    stages: Floats
    ages: Floats  # [sex, age]
    pupal_ages: Floats
    females: Floats  # [cell]
    disease: Floats  # the _INFECTED


@dataclass(frozen=True, eq=False)
class Count:
    day: int
    group: str  # totals, ages, pupal ages, map or disease
    name: str
    pick: int | slice | tuple[int, slice] | Mask

    def of(self, seen: Snapshot) -> float:
        values = {
            "totals": seen.stages,
            "ages": seen.ages,
            "pupal ages": seen.pupal_ages,
            "map": seen.females,
            "disease": seen.disease,
        }
        return float(np.sum(values[self.group][self.pick]))


def checkpoints(start: Start) -> list[int]:
    """Even steps, closer ones early on, and the mornings either side of the first sprays."""
    days = start.site.scenario.days
    sprays = Campaign(start.site).spray_days[:8]
    early = [day for day in (7, 14, 28, 56, 112) if day < days / 6]
    even = np.linspace(0, days, 7).round().astype(int).tolist()
    return sorted({*even, *early, *sprays, *(day + 1 for day in sprays)})


def watch_twin(model: CohortModel, start: Start, days: list[int]) -> dict[int, Snapshot]:
    campaign, seen = Campaign(start.site), {}
    for day in range(days[-1] + 1):
        if day in days:
            seen[day] = Snapshot(
                model.totals(),
                model.by_age(),
                model.pupae_by_age(),
                model.females,
                _infected(model),
            )
        if day < days[-1]:
            model.live(campaign.act(day, model), start.site)
    return seen


def _infected(model: CohortModel) -> Floats:
    if (infection := model.infection) is None:
        return np.zeros(len(_INFECTED))
    flies, hosts = infection.carried.flies.sum(axis=(1, 2, 3)), infection.herds.state[INFECTIOUS]
    return np.asarray(np.append(flies, hosts.sum(axis=1)) * model.copies)


def choose_counts(land: Land, twin: dict[int, Snapshot]) -> list[Count]:
    """Totals at every checkpoint, and ages and the map at three of them."""
    days = list(twin)
    counts = [
        Count(day, "totals", stage.replace("_", " "), index)
        for index, stage in enumerate(STAGES)
        if stage != "breeding_females" and any(seen.stages[index] for seen in twin.values())
        for day in days
    ]
    counts += [
        Count(day, "disease", name, index)
        for index, name in enumerate(_INFECTED)
        if any(seen.disease[index] for seen in twin.values())
        for day in days
    ]
    for day in sorted({days[len(days) // 3], days[2 * len(days) // 3], days[-1]}):
        for sex, name in ((FEMALE, "females"), (MALE, "males")):
            for low, high in _AGE_BANDS:
                band = f"{low}-{high}" if high < _OLDEST else f"over {low - 1}"
                counts.append(
                    Count(day, "ages", f"{name} aged {band}", (sex, slice(low, high + 1)))
                )
        # A slow clock changes the total of pupae little, but the number of the oldest a lot.
        pupae = np.cumsum(twin[day].pupal_ages)
        old = int(np.searchsorted(pupae, 0.9 * pupae[-1]))
        counts.append(Count(day, "pupal ages", f"pupae aged under {old}", slice(old)))
        counts.append(Count(day, "pupal ages", f"pupae aged {old} or more", slice(old, None)))
        counts += map_counts(land, day, twin[day].females)
    return counts


def map_counts(land: Land, day: int, females: Floats) -> list[Count]:
    regions = _regions(land, females).items()
    return [
        Count(day, "map", f"females in the {name}", cells) for name, cells in regions if cells.any()
    ]


def name_table(counts: list[Count]) -> pd.DataFrame:
    names = [(one.group, one.name, one.day) for one in counts]
    return pd.DataFrame(names, columns=["group", "measure", "day"])


def _regions(land: Land, females: Floats) -> dict[str, Mask]:
    """Quarters of the map show a drift, and zones between contours a wrong rate of spread."""
    north, east = land.y_km > land.y_km.mean(), land.x_km > land.x_km.mean()
    regions = {
        f"{up}-{across}": (north == (up == "north")) & (east == (across == "east"))
        for up in ("north", "south")
        for across in ("west", "east")
    }
    if np.ptp(females[land.habitable]) > 0.01 * females.max():
        order = np.argsort(females, kind="stable")
        below = np.empty(land.cells)
        below[order] = (np.cumsum(females[order]) - females[order] / 2) / females.sum()
        # The outer zones are the thinnest, since that is where spread shows first.
        zone = np.digitize(below, [0.05, 0.25, 0.6])
        for index in range(_ZONES):
            regions[f"zone {index + 1} of {_ZONES} by density"] = land.habitable & (zone == index)
    return regions


def watch_agents(holding: Holding, counts: list[Count], replicate: int) -> Floats:
    """One replicate's value of each count, and last whether it died out."""
    values, model = np.zeros(len(counts) + 1), holding.hold(replicate)
    for day in sorted({count.day for count in counts}):
        while model.day < day:
            model.step()
        seen = _snapshot(model)
        for index, count in enumerate(counts):
            if count.day == day:
                values[index] = count.of(seen)
    values[-1] = not model.totals()[_WILD].any()
    model.close()
    return values


def _snapshot(model: Stepper) -> Snapshot:
    females, males, pupae = model.rows()
    wild = females, males[males["sex"] == MALE]
    ages = [np.bincount(flies["age"].clip(max=_OLDEST), minlength=_OLDEST + 1) for flies in wild]
    totals, pupal_ages = model.totals().astype(float), np.bincount(pupae["age"]).astype(float)
    around, stages = model.surroundings, np.append(females["infection"], males["infection"])
    hosts = around.herds.state[INFECTIOUS].sum(axis=1) if around.herds else np.zeros(len(HOSTS))
    infected = np.array([(stages > INFECTIVE).sum(), (stages == INFECTIVE).sum(), *hosts], float)
    return Snapshot(totals, np.array(ages, float), pupal_ages, around.females, infected)
