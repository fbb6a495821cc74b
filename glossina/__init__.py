"""What is simulated: species, life history, weather, landscape and controls."""

from typing import TYPE_CHECKING

from glossina._lazy import lazy_names
from glossina.errors import InputError

if TYPE_CHECKING:
    from glossina.loading import load_scenario
    from glossina.scenario import Scenario

__version__ = "0.1.0"
__all__ = ["InputError", "Scenario", "load_scenario"]
__getattr__ = lazy_names(__name__, {"Scenario": "scenario", "load_scenario": "loading"})
