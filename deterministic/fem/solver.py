"""∂ρ/∂t = div(λ grad ρ) + r ρ*(1 − ρ*/K) − δρ, by a backward difference in time.

The parents ρ* are the density of one puparial duration ago; or, in Fisher's equation, ρ itself.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu
from skfem import BilinearForm
from skfem.helpers import dot, grad

from deterministic.closed_forms.averaging import averaged_duration
from glossina.errors import InputError
from glossina.support.arrays import Floats, Integers
from glossina.wording.message import Message

Field = Floats | float  # one value, or one for each [element, quadrature point]
_MOST_ITERATIONS = 50


@dataclass(frozen=True, eq=False)
class Habitat:
    diffusion: Field  # λ, km² a day
    growth: Field  # r, a day
    capacity: Field  # K; infinite where there is no crowding


def _weighted_mass(basis: Any, weight: Field) -> Any:
    return BilinearForm(lambda u, v, _: weight * u * v).assemble(basis)


class Spread:
    """Nodes listed in `held` keep their first values. All other edges let nothing through."""

    def __init__(
        self,
        basis: Any,
        habitat: Habitat,
        density: Floats,
        *,
        held: Integers | None = None,
        longest_delay: float = 0.0,
        step: float = 1.0,
    ) -> None:
        self.basis, self.step, self.steps = basis, step, 0
        self.lowest = float(density.min())  # negative densities are reported, never clipped
        self._held = np.zeros(0, np.int64) if held is None else held
        self._free = np.setdiff1d(np.arange(basis.N), self._held)
        self._history = np.tile(density, (int(longest_delay / step) + 3, 1))
        self.mass = _weighted_mass(basis, 1.0)
        stiffness = BilinearForm(lambda u, v, _: habitat.diffusion * dot(grad(u), grad(v)))
        self._unchanging = self.mass / step + stiffness.assemble(basis)
        growth, crowding = habitat.growth, habitat.growth / habitat.capacity
        terms = [self.mass / step, _weighted_mass(basis, growth), -_weighted_mass(basis, crowding)]
        self._right = sparse.hstack(terms, format="csr")[self._free]
        self.impose(0.0)

    @property
    def density(self) -> Floats:
        return self._ago(0)

    @property
    def day(self) -> float:
        return self.steps * self.step

    def _ago(self, steps: int) -> Floats:
        row: Floats = self._history[(self.steps - steps) % len(self._history)]
        return row

    def impose(self, mortality: Field) -> None:
        """Begin a phase of control. This is the only place where a matrix is factorised."""
        left = (self._unchanging + _weighted_mass(self.basis, mortality)).tocsr()[self._free]
        self._from_edge = left[:, self._held] @ self.density[self._held]
        # The matrix is symmetric and positive definite, so it needs no pivoting.
        self.factors = splu(
            left[:, self._free].tocsc(),
            permc_spec="MMD_AT_PLUS_A",
            diag_pivot_thresh=0,
            options={"SymmetricMode": True},
        )

    def advance(
        self, days: float, delay: float, source: Callable[[float], Floats] | None = None
    ) -> None:
        """A `delay` of 0 gives Fisher's equation. `source` gives a load vector for each time."""
        for _ in range(round(days / self.step)):
            load = -self._from_edge
            if source is not None:
                load = load + source(self.day + self.step)[self._free]
            new = self._solve(self._parents(delay), load) if delay else self._iterate(load)
            self.steps += 1
            self.density[:] = new
            self.lowest = min(self.lowest, float(new.min()))
        if not np.isfinite(self.density).all():
            raise InputError(Message("elements.unstable"))

    def _parents(self, delay: float) -> Floats:
        whole, part = divmod(max(0.0, delay / self.step - 1), 1)
        return (1 - part) * self._ago(int(whole)) + part * self._ago(int(whole) + 1)

    def _solve(self, parents: Floats, load: Floats) -> Floats:
        new = self.density.copy()
        known = np.concatenate([new, parents, parents * parents])
        new[self._free] = self.factors.solve(self._right @ known + load)
        return new

    def _iterate(self, load: Floats) -> Floats:
        guess = 2 * self._ago(0) - self._ago(1)  # the paper's first estimate
        for _ in range(_MOST_ITERATIONS):
            guess, before = self._solve(guess, load), guess
            if np.abs(guess - before).max() <= 1e-9 * np.abs(guess).max():
                return guess
        raise InputError(Message("elements.no_convergence"))


def parental_delay(durations: Floats, day: int) -> float:
    """Section 4: the puparial duration that ends on `day`, from each earlier day's own."""
    return averaged_duration(durations[day::-1][:1000])
