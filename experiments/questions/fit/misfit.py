"""Whether the best fit still misses the catches widely."""

import numpy as np
import pandas as pd

from glossina.wording.message import Message

_PARTS, _FEWEST_ROWS = 8, 3  # one odd row is no misfit
_WIDE = 2  # times too many or too few flies (assumed)
_SIGMAS = 4  # by which a part must miss too, so that a few flies are not enough


def wide_misfit(table: pd.DataFrame) -> list[str]:
    """Warnings."""
    fitted, held_out = (_worst_miss(table[table["held_out"] == flag]) for flag in (False, True))
    return [
        *(Message("fit.misfit", miss=miss) for miss in fitted),
        *(Message("fit.not_foreseen", miss=miss) for miss in held_out),
    ]


def _worst_miss(rows: pd.DataFrame) -> list[str]:
    """The rows are added up in parts, by date, and by place if they have one."""
    misses = []
    for key in (key for key in ("date", "x_km", "y_km") if key in rows and rows[key].nunique() > 1):
        ordered = rows.sort_values(key, kind="stable")
        count = max(1, min(_PARTS, len(rows) // _FEWEST_ROWS))
        for part in (ordered.iloc[own] for own in np.array_split(np.arange(len(rows)), count)):
            caught, modelled = (part[name] @ part["effort"] for name in ("observed", "modelled"))
            fewer, more = sorted((caught, modelled))
            if more > _WIDE * fewer and more - fewer > _SIGMAS * np.sqrt(more):
                misses.append(
                    (more / max(fewer, 1), _miss(part, key, round(caught), round(modelled)))
                )
    return [miss for _, miss in sorted(misses, key=lambda one: one[0])[-1:]]


def _miss(part: pd.DataFrame, key: str, caught: int, modelled: int) -> Message:
    low, high = part[key].min(), part[key].max()
    if key == "date":
        first, last = f"{low:%Y-%m-%d}", f"{high:%Y-%m-%d}"
        return Message("fit.miss_by_date", first=first, last=last, caught=caught, modelled=modelled)
    return Message(
        "fit.miss_east" if key == "x_km" else "fit.miss_north",
        low_km=low,
        high_km=high,
        caught=caught,
        modelled=modelled,
    )
