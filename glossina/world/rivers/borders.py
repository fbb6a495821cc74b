"""Where a hop leads from a river's bank: along it, through a confluence, or across country."""

from functools import lru_cache
from itertools import permutations

import numpy as np

from glossina.errors import InputError
from glossina.settings.landscape import SIDES, LandscapeSettings
from glossina.support.arrays import Floats, Mask, Table
from glossina.wording.message import Message
from glossina.world.borders import LINK, OUTSIDE, Borders, ease_outwards
from glossina.world.rivers.land import RiverLand

# Flights across country thin by e in every 0.3 km (assumed). Their rate is set so that targets
# hardly affect a river 1 km away (Hope et al. 2022): 0.03 % of G. fuscipes cross to it each day.
_ACROSS_KM, _ACROSS_PER_KM3, _FARTHEST_KM = 0.3, 0.1, 1.5


def river_borders(settings: LandscapeSettings, land: RiverLand) -> Borders:
    """East and west stand for the next cell of a reach and the one before."""
    cell = np.arange(land.cells)
    beyond, ease = np.repeat(cell[:, None], len(SIDES), axis=1), np.zeros((land.cells, len(SIDES)))
    first = np.flatnonzero(np.diff(land.reach) == 0)
    beyond[first, 0], beyond[first + 1, 1] = first + 1, first
    ease[first, 0] = ease[first + 1, 1] = 1
    for end in (end for end in land.ends if end.open):
        beyond[end.cell, end.way], ease[end.cell, end.way] = OUTSIDE, ease_outwards(land)
    if settings.is_open and not (beyond == OUTSIDE).any():
        mend = Message("rivers.remove_open_edges") if settings.closed_ends else ""
        raise InputError(Message("rivers.none_leaves"), mend, place="landscape.open_edges")
    return Borders(beyond, ease, _links(land))


def shut_ends(borders: Borders, land: RiverLand) -> Mask:
    """The [cell, side] at which a river ends, and is not open."""
    ends = np.zeros(borders.ease.shape, bool)
    for end in land.ends:
        ends[end.cell, end.way] = True
    return np.asarray(ends & (borders.ease == 0))


@lru_cache(maxsize=2)
def _links(land: RiverLand) -> Table:
    from scipy.sparse import coo_array

    # Half a cell of bank leads from each to the point where they meet.
    met = [(*two, 2 / len(cells)) for cells in land.confluences for two in permutations(cells, 2)]
    source, target, ease = np.vstack([np.reshape(met, (-1, 3)), _flights(land)]).T
    apart, shape = source != target, (land.cells, land.cells)
    ways = coo_array((ease[apart], (source[apart].astype(int), target[apart].astype(int))), shape)
    ways.sum_duplicates()
    links = np.empty(ways.nnz, LINK)
    links["source"], links["target"], links["ease"] = ways.row, ways.col, ways.data
    return links


def _flights(land: RiverLand) -> Floats:
    """Across country: [flight; source, target, ease]."""
    from scipy.spatial import KDTree

    centres = np.column_stack([land.x_km, land.y_km])
    pairs = KDTree(centres).query_pairs(_FARTHEST_KM, output_type="ndarray")
    km = np.hypot(*(centres[pairs[:, 0]] - centres[pairs[:, 1]]).T)
    # Where the bank is hardly the longer way, diffusion along it already stands for both.
    most_steps, far = (2 * km + 1e-9) // land.cell_km, np.ones(km.size, bool)
    for steps, reached in enumerate(land.within_steps(int(most_steps.max(initial=0))), 1):
        if (asked := most_steps == steps).any():
            far[asked] = ~reached[pairs[asked, 0], pairs[asked, 1]]
    ease = _ACROSS_PER_KM3 * land.cell_km**3 * np.exp(-km[far] / _ACROSS_KM)
    return np.vstack([np.column_stack([pairs[far][:, ::way], ease]) for way in (1, -1)])
