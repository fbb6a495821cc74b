"""What the next visits should catch, if the traps are run as they lately were."""

import numpy as np
import pandas as pd

from experiments.montecarlo.history import SEED
from experiments.questions.histories.past import Past
from experiments.questions.histories.planned import ANYWHERE, on_days
from experiments.questions.histories.search import Courses
from glossina.support.arrays import Floats


def shares_ahead(past: Past, futures: Courses) -> Floats:
    """By [sample, zone, day of `past.days_ahead`]. `futures` are the replicates'.

    Each history of `past.evenly` goes on as some replicate does, from its own number of flies.
    """
    days, count = past.days_ahead, past.evenly.size
    ahead = futures.in_sight[..., -days.size :]
    order = np.argsort(
        futures.adults[:, -days.size :][:, days.searchsorted(past.today)], kind="stable"
    )
    ahead = ahead[order[np.arange(count) * order.size // count]]
    own = on_days(
        past.courses.in_sight[past.evenly, ANYWHERE], past.simulator.planned.days, days[0]
    )
    return np.asarray(ahead * (own / ahead[:, ANYWHERE, 0])[:, None, None])


def next_catches(past: Past, futures: Courses) -> pd.DataFrame:
    """Samples of all the treated traps' catch, in a column for each day."""
    totals, (day, _, place, _) = past.routine.totals, past.routine.readings
    shares = on_days(shares_ahead(past, futures), past.days_ahead, day)
    usual = past.weighed.trappings[0].usual_rate * totals["exposure"].to_numpy(float)
    means = usual * shares[:, place, np.arange(day.size)] * np.exp(past.strayed.errors[past.evenly])
    sizes = np.outer(past.strayed.sizes[past.evenly], totals["traps"].to_numpy(float))
    chances = sizes / (sizes + means.clip(max=1e12))
    counts = np.random.default_rng(SEED).negative_binomial(sizes, chances)
    within = day <= past.simulator.site.scenario.days
    return pd.DataFrame(counts.T[within]).groupby(day[within]).sum().T
