"""Questions put to the models, and the ways to ask them."""

from typing import TYPE_CHECKING

from glossina._lazy import lazy_names

if TYPE_CHECKING:
    from experiments.montecarlo.risk import estimate_risk
    from experiments.storage.results import Results, load_results
    from experiments.validation.comparison import compare

__all__ = ["Results", "compare", "estimate_risk", "load_results"]
__getattr__ = lazy_names(
    __name__,
    {
        "Results": "storage.results",
        "compare": "validation.comparison",
        "estimate_risk": "montecarlo.risk",
        "load_results": "storage.results",
    },
)
