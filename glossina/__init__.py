"""What is simulated: species, life history, weather, landscape and controls."""

from typing import TYPE_CHECKING

from glossina.errors import InputError
from glossina.support.lazy import lazy_names
from glossina.support.source import warn_if_hidden as _warn_if_hidden

if TYPE_CHECKING:
    from glossina.controls.control import Control
    from glossina.controls.effects import Effects, Occasion
    from glossina.in_language import language
    from glossina.loading import load_scenario
    from glossina.scenario import Scenario

__version__ = "0.5.0"
__all__ = ["Control", "Effects", "InputError", "Occasion", "Scenario", "language", "load_scenario"]
__getattr__ = lazy_names(
    __name__,
    {
        "Control": "controls.control",
        "Effects": "controls.effects",
        "Occasion": "controls.effects",
        "Scenario": "scenario",
        "language": "in_language",
        "load_scenario": "loading",
    },
)

_warn_if_hidden()
