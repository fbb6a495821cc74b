"""References without chance: the cohort model and closed forms."""

from typing import TYPE_CHECKING

from glossina.support.lazy import lazy_names

if TYPE_CHECKING:
    from deterministic.expectation import Expectation, expect
    from deterministic.references import (
        barrier,
        extinction,
        longevity,
        rogers,
        spray_survivors,
        water_loss,
        williams,
    )

__all__ = [
    "Expectation",
    "barrier",
    "expect",
    "extinction",
    "longevity",
    "rogers",
    "spray_survivors",
    "water_loss",
    "williams",
]
__getattr__ = lazy_names(
    __name__,
    dict.fromkeys(__all__, "references") | {"Expectation": "expectation", "expect": "expectation"},
)
