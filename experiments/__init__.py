"""Questions put to the models, and the ways to ask them."""

from typing import TYPE_CHECKING

from glossina.support.lazy import lazy_names

if TYPE_CHECKING:
    from experiments.measures.measure import Measure
    from experiments.questions.compare.comparison import compare
    from experiments.questions.fit.fitting import fit
    from experiments.questions.plan.search import plan
    from experiments.questions.run.estimate import estimate_risk
    from experiments.questions.sensitivity import sensitivity
    from experiments.questions.sweep import sweep
    from experiments.questions.track.tracking import track
    from experiments.storage.results import Results, load_results

__all__ = [
    "Measure",
    "Results",
    "compare",
    "estimate_risk",
    "fit",
    "load_results",
    "plan",
    "sensitivity",
    "sweep",
    "track",
]
__getattr__ = lazy_names(
    __name__,
    {
        "Measure": "measures.measure",
        "Results": "storage.results",
        "compare": "questions.compare.comparison",
        "estimate_risk": "questions.run.estimate",
        "fit": "questions.fit.fitting",
        "load_results": "storage.results",
        "plan": "questions.plan.search",
        "sensitivity": "questions.sensitivity",
        "sweep": "questions.sweep",
        "track": "questions.track.tracking",
    },
)
