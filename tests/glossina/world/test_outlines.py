"""Areas given by their points, against Shapely and against geometry."""

import numpy as np
import pytest
import shapely

from glossina import InputError, load_scenario
from glossina.settings.area import Area
from glossina.site import build_site
from tests.helpers import scenario

SITE = build_site(scenario(landscape={"width_km": 12, "height_km": 9}))
POINTS = [[1.2, 0.7], [13, 2.1], [5.3, 4.4], [9.6, 8.2], [0.4, 6.9]]


@pytest.mark.parametrize(
    ("keys", "shape"),
    [
        ({"polygon": POINTS}, shapely.Polygon(POINTS)),
        ({"line": POINTS, "buffer_km": 1.5}, shapely.LineString(POINTS).buffer(0.75)),
    ],
)
def test_each_cell_has_its_share(keys, shape):
    x, y = SITE.land.x_km, SITE.land.y_km
    exact = shapely.area(
        shapely.intersection(shapely.box(x - 0.5, y - 0.5, x + 0.5, y + 0.5), shape)
    )
    cover = SITE.cover(Area(**keys))
    # Ten samples a side can misplace each of two edges by a twentieth of a cell.
    assert cover == pytest.approx(exact, abs=0.1)
    assert cover.sum() == pytest.approx(exact.sum(), rel=0.01)


def test_a_point_takes_its_whole_reach_and_no_other():
    site = build_site(load_scenario("river"))
    cover = site.cover(Area(through=[[19, 5]]))
    (reach,) = set(site.land.reach[cover > 0])
    assert np.array_equal(cover, site.land.reach == reach)
    assert np.hypot(site.land.x_km - 19, site.land.y_km - 5)[cover > 0].min() < 0.5
    with pytest.raises(InputError, match="from any river"):
        site.cover(Area(through=[[0, 30]]))
