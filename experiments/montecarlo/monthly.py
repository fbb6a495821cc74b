"""The fall in flies and the sentinels' catches, month by month, over all replicates."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from experiments.findings import ALL_TRAPS
from glossina.arrays import Floats
from glossina.campaign import Campaign
from glossina.site import Site
from glossina.survivors import with_calendar

# Of the replicates that were ended as recovered, so many are followed further, for so many
# agent-days each: a few seconds' work.
FOLLOWED_FURTHER, FURTHER_EFFORT = 5, 3e8


_CATCH_DRAWS = 4000


def _by_month(
    series: Sequence[Sequence[Any]], further: Mapping[int, Sequence[Any]]
) -> Iterator[tuple[Floats, Floats, int]]:
    """Each month's values, their weights, and how many replicates had ended.

    Leaving those out would flatter the campaign. So the ones that were followed `further` stand
    for them, and the months end where those do.
    """
    for month in range(min(map(len, further.values() or series))):
        known = [own[month] for own in series if len(own) > month]
        ended = len(series) - len(known)
        alike = [own[month] for number, own in further.items() if len(series[number]) <= month]
        stand_ins = (alike or [own[month] for own in further.values()]) if ended else []
        weights = np.append(
            np.ones(len(known)), np.full(len(stand_ins), ended / max(len(stand_ins), 1))
        )
        yield np.array(known + stand_ins), weights / weights.sum(), ended


def suppression_table(
    shares: Sequence[Sequence[float]], further: Mapping[int, Sequence[float]], days: Sequence[int]
) -> pd.DataFrame:
    rows = [
        (
            month,
            day,
            weights @ values,
            *np.quantile(values, [0.05, 0.95], weights=weights, method="inverted_cdf"),
            ended,
        )
        for (month, day), (values, weights, ended) in zip(
            enumerate(days, 1), _by_month(shares, further), strict=False
        )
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
    for (month, day), (means, weights, _) in zip(
        Campaign(site).months.items(), _by_month(expected, further), strict=False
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
