"""The fall in flies and the sentinels' catches, month by month, over all replicates."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from experiments.findings import ALL_TRAPS
from experiments.montecarlo.stand_ins import weigh
from glossina.campaign import Campaign
from glossina.site import Site
from glossina.survivors import with_calendar

_CATCH_DRAWS = 4000


def suppression_table(
    shares: Sequence[Sequence[float]], further: Mapping[int, Sequence[float]], days: Sequence[int]
) -> pd.DataFrame:
    values, weights, ended = weigh(shares, further)
    rows = [
        (
            month + 1,
            day,
            weights[:, month] @ values[:, month],
            *np.quantile(
                values[:, month], [0.05, 0.95], weights=weights[:, month], method="inverted_cdf"
            ),
            ended[month],
        )
        for month, day in enumerate(days[: ended.size])
    ]
    return pd.DataFrame(rows, columns=["month", "day", "mean", "p05", "p95", "ended_early"])


def sentinel_table(
    site: Site,
    expected: Sequence[Sequence[list[float]]],
    further: Mapping[int, Sequence[list[float]]],
) -> pd.DataFrame:
    """A month's catch in each trap and in all, with the spread of campaigns and of trapping."""
    assert site.sentinels and site.scenario.sentinels
    names, size = [ALL_TRAPS, *site.sentinels[0].names], site.scenario.sentinels.variation**-2
    rng, rows = np.random.default_rng(0), []
    values, weighed, _ = weigh(expected, further)
    for (month, day), means, weights in zip(
        Campaign(site).months.items(), values.swapaxes(0, 1), weighed.T, strict=False
    ):
        drawn = rng.negative_binomial(
            size, size / (size + rng.choice(means, _CATCH_DRAWS, p=weights))
        )
        ends = np.quantile(
            np.column_stack([drawn.sum(axis=1), drawn]), [0.05, 0.95], axis=0, method="inverted_cdf"
        )
        mean = weights @ np.column_stack([means.sum(axis=1), means])
        rows += [(month, day, *row) for row in zip(names, mean, *ends, strict=True)]
    return with_calendar(
        pd.DataFrame(rows, columns=["month", "day", "trap", "mean", "p05", "p95"]), site
    )
