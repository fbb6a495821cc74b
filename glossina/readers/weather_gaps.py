"""The days for which a weather file has no reading."""

from typing import NamedTuple

import numpy as np

from glossina.support.arrays import Floats, Integers, Mask

LONGEST_FILLED_GAP_DAYS = 7  # assumed: short beside any stage of a tsetse's life
_LONGEST_RECORD_YEARS = 200  # beyond which a date is mistyped


class Filled(NamedTuple):
    values: Floats  # with NaN where no year has that date
    borrowed: Mask  # from another year
    gaps: list[range]  # the long ones, in ordinal days


def filled(span: range, days: Integers, means: Floats) -> Filled:
    """A short gap takes a straight line. A long one takes the same dates of the nearest year."""
    values = np.interp(np.arange(span.start, span.stop), days, means)
    ends = np.r_[min(span.start, days[0]) - 1, days, max(span.stop, days[-1] + 1)].tolist()
    gaps = [
        range(max(ends[n] + 1, span.start), min(ends[n + 1], span.stop))
        for n in np.flatnonzero(np.diff(ends) - 1 > LONGEST_FILLED_GAP_DAYS)
    ]
    for gap in (gaps := [one for one in gaps if one]):
        values[gap.start - span.start : gap.stop - span.start] = np.nan
    recorded, borrowed = values.copy(), np.isnan(values)
    length = len(span) // 365
    for years in range(1, length + 1) if gaps and length < _LONGEST_RECORD_YEARS else ():
        for shift in (-round(365.25 * years), round(365.25 * years)):
            wanted = np.flatnonzero(np.isnan(values))
            wanted = wanted[(wanted + shift >= 0) & (wanted + shift < len(span))]
            values[wanted] = recorded[wanted + shift]
    return Filled(values, borrowed, gaps)
