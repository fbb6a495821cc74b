"""One day for the pupae."""

from deterministic.cohort.state import NEGLIGIBLE, Cohorts
from deterministic.cohort.timing import any_finished, share_finished
from deterministic.cohort.world import Ground, World
from glossina.biology.responses import thermal_survival
from glossina.biology.variation import WIDEST
from glossina.biology.water_loss_daily import hydrated_share, replay_water
from glossina.support.arrays import Floats, Row, Table
from glossina.support.compiler import inner, inner_rule, loop


@loop
def develop_pupae(
    cohorts: Cohorts, world: World, ground: Ground, time: int, emerged: Floats, origins: Floats
) -> None:
    """Fill `emerged` [sex, cell] and its `origins` [sex, origin]."""
    life, days, slots = world.life[0], world.pupal_days, cohorts.pupae.shape[1]
    emerged.fill(0.0)
    origins.fill(0.0)
    for sex in range(2):
        slot = time % slots
        for age in range(1, slots):
            born, slot = time - age, slot - 1 if slot else slots - 1
            if _all_out(cohorts.unemerged[sex, slot]):
                continue
            if not (life.pupal_death > 0 or _any_due(days, sex, born, time, life)):
                continue
            total = out = 0.0
            for site in range(days.shape[1]):
                before = cohorts.unemerged[sex, slot, site]
                clock, head_start = _clocks(days, site, sex, born, time)
                left = 1 - share_finished(clock, head_start, life.puparial_variation)
                cohorts.unemerged[sex, slot, site] = left
                if cohorts.pupa_totals[sex, slot] == 0:
                    continue
                staying, emerging = left / before if before > 0 else 0.0, 0.0
                if left < before:
                    emerging = (1 - staying) * _viable(days, site, sex, born, time, life)
                pupae, dying = cohorts.pupae[sex, slot], life.pupal_death
                alive = _share_out(pupae, emerged[sex], ground, site, dying, staying, emerging)
                total, out = total + alive * staying, out + alive * emerging
            cohorts.pupa_totals[sex, slot] = total
            for origin in range(origins.shape[1]):
                origins[sex, origin] += out * cohorts.pupa_origins[slot, origin]


@inner
def _share_out(
    pupae: Floats,
    emerged: Floats,
    ground: Ground,
    site: int,
    dying: float,
    staying: float,
    emerging: float,
) -> float:
    """For the cells of one site. Returns how many did not die in the ground today."""
    total, sites, mortality = 0.0, ground.pupal_site, ground.pupal_mortality
    for cell in range(pupae.size):
        here, before = sites[cell] == site, pupae[cell]
        alive = before * (1 - dying * mortality[cell])
        alive = alive if here & (alive > NEGLIGIBLE) else 0.0
        pupae[cell] = alive * staying + (0.0 if here else before)
        emerged[cell] += alive * emerging
        total += alive
    return total


@inner_rule
def _clocks(days: Table, site: int, sex: int, born: int, time: int) -> tuple[float, float]:
    """Tonight's, of the last deposited of a cohort; and the head start of the first."""
    clock = days[time + 1, site].developed[sex] - days[born + 1, site].developed[sex]
    return clock, days[born, site].rate[sex]


@inner_rule
def _any_due(days: Table, sex: int, born: int, time: int, life: Row) -> bool:
    due = False
    for site in range(days.shape[1]):
        clock, head_start = _clocks(days, site, sex, born, time)
        due |= any_finished(clock + head_start, life.puparial_variation)
    return due


@inner_rule
def _viable(days: Table, site: int, sex: int, born: int, time: int, life: Row) -> float:
    age = time - born
    mean = (days[time + 1, site].degree_days - days[born + 1, site].degree_days) / age
    hydrated = _hydrated(days, site, sex, born, time, life) if life.water_loss else 1.0
    return thermal_survival(mean, age, life) * hydrated


@inner
def _all_out(unemerged: Floats) -> bool:
    left = 0.0
    for site in range(unemerged.size):
        left += unemerged[site]
    return left == 0


@inner
def _hydrated(days: Table, site: int, sex: int, born: int, time: int, life: Row) -> float:
    """The chance for a pupa deposited at midday, whose pace has it emerge at midday today."""
    first, last = days[born, site], days[time, site]
    length = last.developed[sex] - first.developed[sex] + (last.rate[sex] - first.rate[sex]) / 2
    widest = WIDEST * life.puparial_variation
    pace = 1 / min(max(length, 1 - widest), 1 + widest)
    return hydrated_share(
        replay_water(days, site, sex, born, time + 2, 0.5, pace, life.water)[0], life.water
    )
