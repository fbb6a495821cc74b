"""Short names for array types."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Mask = NDArray[np.bool_]
Table = NDArray[Any]  # a structured array
Row = Any  # one row of a Table; compiled code reads its fields as attributes


def days_after(first: Any, days: Any) -> NDArray[np.datetime64]:
    """NumPy has deprecated adding plain integers to a date."""
    steps = np.asarray(days).astype("timedelta64[D]")
    return np.asarray(np.asarray(first, "datetime64[D]") + steps)
