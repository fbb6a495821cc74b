"""Whether the best fit still misses the catches widely."""

import numpy as np
import pandas as pd

_PARTS, _FEWEST_ROWS = 8, 3  # one odd row is no misfit
_WIDE = 2  # times too many or too few flies (assumed)
_SIGMAS = 4  # by which a part must miss too, so that a few flies are not enough


def wide_misfit(table: pd.DataFrame) -> list[str]:
    """Warnings."""
    fitted, held_out = (_worst_miss(table[table["held_out"] == flag]) for flag in (False, True))
    return [
        *(
            f"The model does not fit these catches: {miss}. Do not trust the fitted values or "
            "their intervals. Check the dates of control, and whether flies can come in."
            for miss in fitted
        ),
        *(f"The model does not foresee the held-out catches: {miss}." for miss in held_out),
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
                misses.append((more / max(fewer, 1), _where(part, key), caught, modelled))
    return [
        f"{where}, it has {modelled:,.0f} flies where {caught:,.0f} were caught"
        for _, where, caught, modelled in sorted(misses)[-1:]
    ]


def _where(part: pd.DataFrame, key: str) -> str:
    low, high = part[key].min(), part[key].max()
    if key == "date":
        return f"from {low:%Y-%m-%d} to {high:%Y-%m-%d}"
    return f"from {low:.3g} to {high:.3g} km {'east' if key == 'x_km' else 'north'}"
