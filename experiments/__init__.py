"""Questions put to the models, and the ways to ask them."""

from typing import TYPE_CHECKING

from glossina._lazy import lazy_names

if TYPE_CHECKING:
    from experiments.decisions.cheapest_plan import plan
    from experiments.decisions.sensitivity import sensitivity
    from experiments.decisions.sweep import sweep
    from experiments.fitting.catches import fit
    from experiments.montecarlo.risk import estimate_risk
    from experiments.storage.results import Results, load_results
    from experiments.validation.comparison import compare

__all__ = [
    "Results",
    "compare",
    "estimate_risk",
    "fit",
    "load_results",
    "plan",
    "sensitivity",
    "sweep",
]
__getattr__ = lazy_names(
    __name__,
    {
        "Results": "storage.results",
        "compare": "validation.comparison",
        "estimate_risk": "montecarlo.risk",
        "fit": "fitting.catches",
        "load_results": "storage.results",
        "plan": "decisions.cheapest_plan",
        "sensitivity": "decisions.sensitivity",
        "sweep": "decisions.sweep",
    },
)
