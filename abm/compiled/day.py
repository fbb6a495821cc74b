"""All three groups in one call, since each call from Python costs as much as 500 flies."""

from abm.compiled.flies import sweep_flies
from abm.compiled.pupae import sweep_pupae
from abm.rules.state import PUPAE
from glossina.support.arrays import Integers, Table
from glossina.support.compiler import loop
from glossina.support.terms import FEMALE, MALE


@loop
def sweep_day(
    females: Table,
    males: Table,
    pupae: Table,
    waiting: Integers,
    sizes: Integers,
    places: Table,
    links: Table,
    ages: Table,
    pupal_days: Table,
    todays: Table,
    counts: Table,
    infective: Integers,
    larvae: Table,
    events: Integers,
    scratches: Table,
) -> bool:
    """Whether it finished. If not, it needs room, and `waiting` has the rows left of each group."""
    today, scratch = todays[0], scratches[0]
    for sex in range(2):
        waiting[sex] = sweep_flies(
            males if sex == MALE else females, waiting[sex], sex, pupae, sizes, places, links, ages,
            pupal_days, today, counts, infective, larvae, events, scratch,
        )  # fmt: skip
    if waiting[FEMALE] or waiting[MALE]:
        return False
    waiting[PUPAE] = sweep_pupae(
        pupae, waiting[PUPAE], females, males, sizes, places, pupal_days, today, counts, events,
        scratch,
    )  # fmt: skip
    return not waiting[PUPAE]
