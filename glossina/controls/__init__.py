"""Controls. Each is one class, and no model knows which are in use."""

# Importing a control is what lets a scenario name it.
from glossina.controls import (  # noqa: F401
    aerial_spray,
    ground_spray,
    host_reduction,
    medicine,
    sterile_males,
    targets,
    tethered_cattle,
    tiny_targets,
    treated_cattle,
)
