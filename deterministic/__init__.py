"""References without chance: the cohort model and closed forms."""

from typing import TYPE_CHECKING

from glossina._lazy import lazy_names

if TYPE_CHECKING:
    from deterministic.expectation import Expectation, expect

__all__ = ["Expectation", "expect"]
__getattr__ = lazy_names(__name__, {"Expectation": "expectation", "expect": "expectation"})
