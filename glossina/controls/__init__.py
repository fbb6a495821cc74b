"""Controls. Each is one class in one file, and no model knows which are in use."""

from glossina.controls.aerial_spray import AerialSpray
from glossina.controls.control import Control, control_from
from glossina.controls.host_reduction import HostReduction

__all__ = ["AerialSpray", "Control", "HostReduction", "control_from"]
