"""One day for the pupae."""

from deterministic.cohort.state import NEGLIGIBLE, Cohorts
from deterministic.cohort.timing import share_finished
from deterministic.cohort.world import Ground, World
from glossina.arrays import Floats, Row, Table
from glossina.biology.responses import thermal_survival
from glossina.biology.variation import WIDEST
from glossina.biology.water_loss_daily import hydrated_share, replay_water
from glossina.compiler import inner, loop


@loop
def develop_pupae(
    cohorts: Cohorts,
    world: World,
    ground: Ground,
    time: int,
    emerged: Floats,
    origins: Floats,
    by_site: Floats,
) -> None:
    """Fill `emerged` [sex, cell] and its `origins` [sex, origin]. `by_site` is room to work in."""
    life, pupae, days = world.life[0], cohorts.pupae, world.pupal_days
    slots, cells = pupae.shape[1], pupae.shape[2]
    emerged.fill(0.0)
    origins.fill(0.0)
    for sex in range(2):
        for age in range(1, slots):
            born = time - age
            slot = born % slots
            if _all_out(cohorts.unemerged[sex, slot]):
                continue
            any_due = False
            for site in range(days.shape[1]):
                first, now = days[born + 1, site], days[time + 1, site]
                left = 1 - share_finished(
                    now.developed[sex] - first.developed[sex],
                    days[born, site].rate[sex],
                    life.puparial_variation,
                )
                before = cohorts.unemerged[sex, slot, site]
                cohorts.unemerged[sex, slot, site] = left
                by_site[0, site] = left / before if before > 0 else 0.0
                by_site[1, site] = 0.0
                if left < before:
                    any_due = True
                    mean = (now.degree_days - first.degree_days) / age
                    by_site[1, site] = (1 - left / before) * thermal_survival(mean, age, life)
                    if life.water_loss and cohorts.pupa_totals[sex, slot] > 0:
                        by_site[1, site] *= _hydrated(days, site, sex, born, time, life)
            if cohorts.pupa_totals[sex, slot] == 0 or not (any_due or life.pupal_death > 0):
                continue
            total = out = 0.0
            for cell in range(cells):
                site = ground.pupal_site[cell]
                dying = life.pupal_death * ground.pupal_mortality[cell]
                alive = pupae[sex, slot, cell] * max(0.0, 1 - dying)
                alive = alive if alive > NEGLIGIBLE else 0.0
                pupae[sex, slot, cell] = alive * by_site[0, site]
                emerged[sex, cell] += alive * by_site[1, site]
                total += alive * by_site[0, site]
                out += alive * by_site[1, site]
            cohorts.pupa_totals[sex, slot] = total
            for origin in range(origins.shape[1]):
                origins[sex, origin] += out * cohorts.pupa_origins[slot, origin]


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
