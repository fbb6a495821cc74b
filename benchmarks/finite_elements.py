"""Four years of finite elements on 40,000 nodes, against the bare triangular solves."""

import time
import tracemalloc

import numpy as np

from deterministic.fem.barrier import DELAY_DAYS, TWO_YEARS, capacity, reserve_habitat
from deterministic.fem.meshes import quadrilaterals
from deterministic.fem.solver import Spread


def run(days: int) -> Spread:
    """Everything counts: the mesh, assembly, and a factorisation for each of two phases."""
    lines = np.linspace(-35, 35, 101)
    basis = quadrilaterals(lines, lines)
    outside = np.hypot(*np.asarray(basis.global_coordinates())) - 17.5
    density = capacity("austeni", np.hypot(*basis.doflocs) - 17.5)
    habitat = reserve_habitat("austeni", 0.08, outside)
    spread = Spread(basis, habitat, density, longest_delay=DELAY_DAYS)
    spread.advance(days / 2, DELAY_DAYS)
    spread.impose(0.04 * ((outside > 0) & (outside < 5)))
    spread.advance(days / 2, DELAY_DAYS)
    return spread


def peak_mb(days: int) -> float:
    tracemalloc.start()
    run(days)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def main() -> None:
    began = time.perf_counter()
    spread = run(2 * TWO_YEARS)
    whole, began = time.perf_counter() - began, time.perf_counter()
    for _ in range(2 * TWO_YEARS):
        spread.factors.solve(spread.density)
    bare = time.perf_counter() - began
    print(f"{spread.basis.N:,} nodes: {whole:.1f} s, {whole / bare:.2f} × the bare solves")
    print(f"peak memory: {peak_mb(146):.0f} MB for 146 days, {peak_mb(1460):.0f} MB for 1,460")


if __name__ == "__main__":
    main()
