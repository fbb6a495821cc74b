"""Individual variation: a stage lasts 1 + CV × Z times its mean, for a standard normal Z."""

from statistics import NormalDist

import numpy as np

# Equally likely values of Z. A table is quick to draw from, and it bounds Z at ±3.67.
NORMAL = np.array([NormalDist().inv_cdf((rank + 0.5) / 4096) for rank in range(4096)])
WIDEST = float(NORMAL[-1])
