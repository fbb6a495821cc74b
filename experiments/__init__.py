"""Questions put to the models, and the ways to ask them."""

from typing import TYPE_CHECKING

from glossina._lazy import lazy_names

if TYPE_CHECKING:
    from experiments.comparison import compare
    from experiments.results import Results, load_results
    from experiments.risk import estimate_risk

__all__ = ["Results", "compare", "estimate_risk", "load_results"]
__getattr__ = lazy_names(
    __name__,
    {
        "Results": "results",
        "compare": "comparison",
        "estimate_risk": "risk",
        "load_results": "results",
    },
)
