"""The aim's part of an answer. Every question gets it here, and so gives one chance."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from experiments.answers.aim import (
    AIM_FALL,
    REACHED,
    AimChance,
    AimPart,
    Benefit,
    LikelyFall,
    Phase,
    SpeciesAim,
)
from experiments.answers.chances import Chance
from experiments.answers.intervals import percentiles, proportion
from experiments.answers.species import stacked
from experiments.measures.aim import AimMeasure
from experiments.measures.benefit import BenefitMeasure
from experiments.measures.measure import Tables
from experiments.measures.phases import PhaseCourse, PhaseMeasure
from experiments.montecarlo.tally import Tally
from experiments.questions.costliest_doubt import costliest_doubt
from glossina.campaign import Campaign
from glossina.campaign.aim import aim_of
from glossina.mixture import species_of
from glossina.scenario import Scenario
from glossina.settings.aim import AimSettings
from glossina.site import Site
from glossina.wording.figures import nearest
from glossina.wording.message import Message
from glossina.world.rivers.land import RiverLand

AIM_MEASURES = AimMeasure(), PhaseMeasure(), BenefitMeasure()
_ENDS = {"p05": 0.05, "median": 0.5, "p95": 0.95}


def with_aim(site: Site, chance: Chance, *, field: bool, **found: Any) -> AimChance:
    """That chance, beside what it is the chance of."""
    aim, given, land = aim_of(site), site.scenario.aim or AimSettings(), site.land
    cover = site.treated if site.aim_land is None else site.aim_land
    cells = float(land.habitable @ (cover if cover.any() else np.ones(land.cells)))
    return AimChance(
        **dict(chance),
        goal=aim.goal,
        implied=aim.implied,
        field=field,
        fall=aim.fall,
        by_month=aim.month if aim.fall else None,
        confidence=given.confidence,
        money=given.money,
        km2=cells * land.cell_km2,
        river_km=cells * land.cell_km if isinstance(land, RiverLand) else None,
        **found,
    )


def weigh_aim(
    site: Site, drawn: Scenario, tally: Tally, spending: float, as_entered: Chance | None = None
) -> tuple[AimPart, Tables]:
    """`tally` is of the scenario `drawn`: the site's own, or the same in the field."""
    table, months = tally.table(), Campaign(site).month_ends
    courses = ((one["months"], one["shares"]) for one in tally.measure(AimMeasure).records)
    falls = _monthly((([months[m] for m in own], shares) for own, shares in courses), months)
    told = falls[falls["month"] == aim_of(site).month].to_dict("records")
    shares = table[AIM_FALL].to_numpy() if told else None
    each = {
        own.scenario.fly.species: weigh_aim(own, part, one, spending)
        for own, part, one in zip(site.species, species_of(drawn), tally.species, strict=True)
    }
    species = [_of_species(name, part) for name, (part, _) in each.items()]
    aimed = [one for one in species if one.name in site.scenario._aimed_at]
    aim = with_aim(
        site,
        tally.chance_of_aim,
        field=drawn.field_doubt,
        day=round(table["clear_day"].median()) if "clear_day" in table else None,
        spending=spending,
        over_money=_over_money(table, site.scenario),
        likely_fall=LikelyFall.model_validate(told[0]) if told else None,
        as_entered=as_entered,
        costliest_doubt=costliest_doubt(drawn, table.assign(success=table[REACHED]), shares),
        species=species or None,
        decided_by=min(aimed, key=_standing).name if aimed else None,
    )
    tables = {"aim_fall": falls} | stacked({name: own for name, (_, own) in each.items()})
    phases = list[Phase]()
    if named := [str(one.name) for one in site.scenario._phases]:
        phased = zip(*(one["phases"] for one in tally.measure(PhaseMeasure).records), strict=True)
        by_name = dict(zip(named, phased, strict=True))
        phases = [_phase(name, own, months) for name, own in by_name.items()]
        tables["phase_fall"] = pd.concat(
            _monthly(((one["days"], one["shares"]) for one in own), months).assign(phase=name)
            for name, own in by_name.items()
        ).reset_index(drop=True)
    part = AimPart(aim=aim, phases=phases or None, benefit=_benefit(table, spending))
    return part, {name: rows for name, rows in tables.items() if len(rows)}


def _of_species(name: str, part: AimPart) -> SpeciesAim:
    assert part.aim
    chance = {key: getattr(part.aim, key) for key in Chance.model_fields}
    return SpeciesAim(name=name, likely_fall=part.aim.likely_fall, **chance)


def _standing(one: SpeciesAim) -> tuple[float, float, float, str]:
    return one.probability, one.most, one.likely_fall.median if one.likely_fall else 0, one.name


def _monthly(
    courses: Iterable[tuple[list[int], list[float]]], months: Mapping[int, int]
) -> pd.DataFrame:
    """The spread of the falls, in the months that most replicates have."""
    found, count = defaultdict[int, list[float]](list), 0
    for days, shares in courses:
        count += 1
        for day, share in zip(days, shares, strict=True):
            found[day].append(share)
    rows = [
        {"month": month, "day": day} | _spread(found[day])
        for month, day in months.items()
        if 2 * len(found[day]) > count
    ]
    return pd.DataFrame(rows, columns=["month", "day", *_ENDS])


def _spread(shares: list[float]) -> dict[str, float]:
    ends = np.quantile(shares, list(_ENDS.values()), method="averaged_inverted_cdf")
    return dict(zip(_ENDS, ends.tolist(), strict=True))


def _phase(name: str, courses: tuple[PhaseCourse, ...], months: Mapping[int, int]) -> Phase:
    """Its fall is that at the month's end which is nearest its own end."""
    seen, fall = [one for one in courses if one["days"]], None
    if 2 * len(seen) > len(courses):
        at = [int(np.abs(np.subtract(one["days"], one["ended"] or 0)).argmin()) for one in seen]
        day = sorted(one["days"][n] for one, n in zip(seen, at, strict=True))[len(seen) // 2]
        month = next(month for month, end in months.items() if end == day)
        shares = [one["shares"][n] for one, n in zip(seen, at, strict=True)]
        fall = LikelyFall(day=day, month=month, **_spread(shares))
    cleared = [one["days"][one["clear"].index(True)] for one in seen if any(one["clear"])]
    return Phase(
        name=name,
        fall=fall,
        cleared=proportion(len(cleared), len(courses)),
        days_to_clear=percentiles(pd.Series(cleared, dtype=float)),
        clear_at_end=proportion(sum(one["clear"][-1] for one in seen), len(courses)),
    )


def _over_money(table: pd.DataFrame, scenario: Scenario) -> Chance | None:
    """Only where ranges or triggers make the cost vary."""
    if not (scenario.aim and scenario.aim.money and np.ptp(table["spending"]) > 1e-3):
        return None
    return proportion(int((table["spending"] > scenario.aim.money).sum()), len(table))


def _benefit(table: pd.DataFrame, spending: float) -> Benefit | None:
    if "benefit_to_health" not in table:
        return None
    worth = table["benefit_to_health"] + table["benefit_if_cleared"] * table["success"]
    pays = proportion(int((worth > spending).sum()), len(table))
    return Benefit(**_spread(worth.tolist()), mean=worth.mean(), cost=spending, pays=pays)


def spent(programme: Tables) -> float:
    """By the cohort model, before discounting."""
    return round(float(programme["budget_lines"]["cost"].sum()), 6) if programme else 0.0


def money_warnings(aim: AimChance | None, scenario: Scenario) -> list[str]:
    if aim and aim.over_money and aim.may_overspend and not aim.overspends:
        return [Message("aim.may_overspend", chance=aim.over_money.probability)]
    if not (aim and aim.overspends and aim.spending and aim.money):
        return []
    spending, currency = nearest(aim.spending, aim.money), scenario.costs.currency
    return [Message("aim.overspends", spending=spending, money=aim.money, currency=currency)]
