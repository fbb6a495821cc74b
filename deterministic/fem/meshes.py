"""Bases of nine-noded quadrilaterals, and of quadratic triangles for outlines."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from scipy.spatial import Delaunay, KDTree
from skfem import Basis, ElementQuad2, ElementTriP2, MeshQuad, MeshQuad2, MeshTri

from glossina.support.arrays import Floats
from glossina.world.land import Land


def quadrilaterals(x: Floats, y: Floats, bend: Callable[[Floats], Floats] | None = None) -> Any:
    """A grid with these lines. `bend` moves all nine nodes, which curves the elements."""
    mesh = MeshQuad.init_tensor(x, y)
    if bend is not None:
        mesh = MeshQuad2.from_mesh(mesh)
        mesh = replace(mesh, doflocs=bend(mesh.doflocs))
    return Basis(mesh, ElementQuad2())


def sector(radii: Floats) -> Any:
    """One degree of a ring, which stands for the whole where nothing varies with direction."""
    return quadrilaterals(
        radii, np.radians([0, 1]), lambda p: np.array([p[0] * np.cos(p[1]), p[0] * np.sin(p[1])])
    )


def habitable_cells(land: Land) -> Any:
    """One element for each habitable cell, in the cells' order."""
    row, column = np.divmod(np.flatnonzero(land.habitable), land.columns)
    corners = [
        (row + up) * (land.columns + 1) + column + across
        for up, across in ((0, 0), (0, 1), (1, 1), (1, 0))
    ]
    used, elements = np.unique(corners, return_inverse=True)
    points = np.array(np.divmod(used, land.columns + 1))[::-1] * land.cell_km
    mesh = MeshQuad(np.ascontiguousarray(points, float), elements.reshape(4, -1))
    return Basis(mesh, ElementQuad2())


def triangles(x: Floats, y: Floats, lines: Floats) -> Any:
    """A grid, redrawn so that its edges follow close points [point, axis] on some lines."""
    grid = np.stack(np.meshgrid(x, y), axis=-1).reshape(-1, 2)
    apart = KDTree(lines).query(grid)[0] > 0.6 * (x[1] - x[0])
    points = np.concatenate([grid[apart], lines])
    mesh = MeshTri(
        np.ascontiguousarray(points.T), np.ascontiguousarray(Delaunay(points).simplices.T)
    )
    return Basis(mesh, ElementTriP2())
