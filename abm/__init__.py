"""Individual flies and pupae: their rules, the Mesa model and the compiled stepper."""

from typing import TYPE_CHECKING

from glossina.support.lazy import lazy_names

if TYPE_CHECKING:
    from abm.agents import Fly, Pupa
    from abm.model import TsetseModel

__all__ = ["Fly", "Pupa", "TsetseModel"]
__getattr__ = lazy_names(__name__, {"Fly": "agents", "Pupa": "agents", "TsetseModel": "model"})
