"""A network is the same however it is drawn, and what is doubtful in it is said."""

import re
import tomllib
from itertools import pairwise

import numpy as np
import pytest
import shapely
from shapely import LineString
from shapely.ops import substring

from deterministic import expect
from experiments.questions.check import inspect
from glossina import InputError
from glossina.site import build_site
from tests.gis_files import from_km, write_layer
from tests.helpers import scenario

MAIN, BRANCH = LineString([(0, 2), (12, 2)]), LineString([(6, 2), (6, 7)])


def on(landscape, **keys):
    fly = {"species": "fuscipes", "females_per_km": 100}
    return scenario(fly=fly, landscape=landscape, **keys)


def read(tmp_path, shapes, outline=None, crs=4326, **keys):
    number = len(list(tmp_path.iterdir()))
    keys["rivers"] = write_layer(tmp_path / f"{number}.gpkg", shapes, crs)
    if outline:
        keys["outline"] = write_layer(tmp_path / f"{number}-outline.gpkg", [outline])
    return inspect(build_site(on(keys)))


def open_ends(found):
    return sum(end.open for end in found.landscape.network.ends)


def wander(rng, start, heading, km):
    turns = heading + 0.5 * np.sin(
        np.arange(int(km / 0.08)) / rng.uniform(1, 5) + rng.uniform(0, 6)
    )
    steps = 0.08 * np.column_stack([np.cos(turns), np.sin(turns)])
    return LineString(np.vstack([start, start + steps.cumsum(axis=0)]))


def generated(rng):
    """Two rivers that cross a block 14 km wide, with tributaries that stop short or overshoot."""
    lines = []
    for north in (0, 12):
        lines.append(main := wander(rng, np.array([-3, north]), 0, 22))
        for km in np.arange(5.5, 16, 2.5):
            side, foot = rng.choice([-1, 1]), np.array(main.interpolate(km).coords[0])
            foot += (0, rng.choice([0, 0, 0.02, -0.02]))
            lines.append(wander(rng, foot, side * rng.uniform(1.4, 1.75), rng.uniform(1, 3)))
    return lines, shapely.box(0, -7, 14, 19)


def split(lines, rng):
    marks = (np.sort([0, *rng.random(rng.integers(2 + 8 * line.length)), 1]) for line in lines)
    return [
        substring(line, *span, normalized=True)
        for line, own in zip(lines, marks, strict=True)
        for span in pairwise(own)
    ]


def reverse(lines, rng):
    return [line.reverse() if rng.random() < 0.5 else line for line in lines]


def reorder(lines, rng):
    return [lines[n] for n in rng.permutation(len(lines))]


def duplicate(lines, rng):
    """The copies are cut in other places, and rounded to 10 cm as an export would."""
    copies = [line for line in reverse(split(lines, rng), rng) if rng.random() < 0.7]
    return [*lines, *lines[::3], *shapely.transform(copies, lambda points: points.round(4))]


def everything(lines, rng):
    return reorder(reverse(split(duplicate(lines, rng), rng), rng), rng)


@pytest.mark.parametrize("seed", range(6))
def test_a_network_is_the_same_however_its_lines_are_held(seed, tmp_path):
    rng = np.random.default_rng(seed)
    lines, block = generated(rng)
    true_km = sum(shapely.length(shapely.intersection(lines, block)))
    ways = [(lines, crs) for crs in (4326, 32636, 32635, 3857, 21096)]
    ways += [(how(lines, rng), 4326) for how in (split, reverse, reorder, duplicate, everything)]
    ways += [(shapely.intersection(lines, block.buffer(-0.004)).tolist(), 4326)]
    for shapes, crs in ways:
        found = read(tmp_path, shapes, block, crs, open_edges="all")
        network = found.landscape.network
        assert found.landscape.river_km == pytest.approx(true_km, rel=0.005)
        assert found.landscape.columns / 2 == pytest.approx(true_km, abs=0.5)
        assert (network.pieces, open_ends(found), len(network.ends)) == (2, 4, len(lines) + 2)
        assert not found.warnings


@pytest.mark.parametrize("seed", range(3))
def test_so_it_is_with_no_outline(seed, tmp_path):
    rng = np.random.default_rng(seed)
    lines = generated(rng)[0]
    ways = [(lines, 4326), (lines, 3857), (lines, 32635), (everything(lines, rng), 4326)]
    first, *others = (read(tmp_path, x, None, crs, open_edges=["west"]) for x, crs in ways)
    for found in others:
        assert found.landscape.river_km == pytest.approx(first.landscape.river_km, rel=0.009)
        assert (found.landscape.network.pieces, open_ends(found)) == (2, 2)


def test_two_sheets_that_disagree_by_metres_are_one_river(tmp_path):
    found = read(tmp_path, [LineString([(0, 2), (8, 2)]), LineString([(5, 2.012), (12, 2.008)])])
    assert found.landscape.river_km == pytest.approx(12, abs=0.03)
    assert (found.landscape.network.pieces, len(found.landscape.network.ends)) == (1, 2)


def mend_in(text, key):
    """The value that a message tells the user to give."""
    value = re.search(rf"{key} = ([\d.]*\d)|add (\[\[.*\]\]) to landscape.{key}", text)
    return {key: tomllib.loads(f"value = {value[1] or value[2]}")["value"]}


def test_a_gap_is_reported_and_joined_only_as_the_user_says(tmp_path):
    lines = [LineString([(0, 2), (5, 2)]), LineString([(5.3, 2), (12, 2)])]
    apart = read(tmp_path, [*lines, LineString([(8, 2.42), (8, 6)])])
    network = apart.landscape.network
    assert (network.pieces, [gap.km for gap in network.gaps]) == (3, [0.3, 0.42])
    (warning,) = apart.warnings
    joined = read(
        tmp_path, [*lines, LineString([(8, 2.42), (8, 6)])], **mend_in(warning, "join_km")
    )
    assert (joined.landscape.network.pieces, joined.landscape.river_km) == (1, 16)
    assert not joined.warnings


def test_a_wide_gap_to_join_makes_no_loop(tmp_path):
    twins = [LineString([(x, 2), (x, 5)]) for x in (4, 4.4)]
    found = read(tmp_path, [MAIN, *twins], join_km=0.6)
    assert (found.landscape.river_km, len(found.landscape.network.ends)) == (18, 4)


@pytest.mark.parametrize(
    ("lines", "outline", "keys", "cut"),
    [
        ([MAIN, BRANCH], shapely.box(1, 0, 11, 9), {}, 2),
        ([MAIN, BRANCH], shapely.box(1, 0, 11, 9), {"open_edges": "west"}, 1),
        ([MAIN, BRANCH], shapely.box(-0.15, 0, 15, 9), {}, 1),
        ([MAIN, LineString([(0, 5), (4, 2)])], None, {}, 2),
        ([MAIN, LineString([(-2, 5), (2, 2), (3, 0)])], None, {"open_edges": "all"}, 1),
    ],
)
def test_an_end_that_was_probably_cut_is_not_closed_silently(lines, outline, keys, cut, tmp_path):
    found = read(tmp_path, lines, outline, **keys)
    assert sum(end.probably_cut for end in found.landscape.network.ends) == cut
    (warning,) = found.warnings
    ends = mend_in(warning, "open_ends")["open_ends"]
    for key, more in (("open_ends", cut), ("closed_ends", 0)):
        settled = read(tmp_path, lines, outline, **keys, **{key: ends})
        assert (open_ends(settled), settled.warnings) == (open_ends(found) + more, ())


def test_an_end_opened_by_name_is_as_open_as_one_by_its_side(tmp_path):
    rivers = {"rivers": write_layer(tmp_path / "r.gpkg", [MAIN, BRANCH], 32636)}
    closed, *opened = (
        expect(on(rivers | keys, control=[{"kind": "tiny-targets", "per_km": 20}], days=200))
        for keys in (
            {},
            {"open_edges": "west"},
            {"open_ends": [[0, 0]]},
            {"open_edges": "all", "closed_ends": [[12, 0], [6, 5]]},
        )
    )
    (left,) = {one.summary["females_at_end"] for one in opened}
    assert left > closed.summary["females_at_end"]
    with pytest.raises(InputError, match=r"no river ends at .* nearest is at \[6.0, 5.0\]"):
        build_site(on(rivers | {"open_ends": [[6, 4]]}))


def test_a_way_in_just_beside_a_confluence_is_kept(tmp_path):
    found = read(tmp_path, [MAIN, BRANCH], shapely.box(5.9, 0, 15, 9), open_edges="all")
    assert open_ends(found) == 1


def test_a_river_that_is_the_boundary_is_kept_whole(tmp_path):
    found = read(tmp_path, [MAIN, BRANCH], shapely.box(1, 2, 11, 9), open_edges="all")
    assert (round(found.landscape.river_km), found.landscape.network.pieces) == (15, 1)


BEND = LineString([(4, 2), (6, 2.6), (8, 2)])
BESIDE = [LineString([(0, 2), (4, 2)]), LineString([(8, 2), (12, 2)])]


@pytest.mark.parametrize(
    ("shapes", "km", "ends"),
    [
        ([*BESIDE, BEND.buffer(0.06, cap_style="flat")], 8 + BEND.length, 2),
        ([*BESIDE, BEND.buffer(0.13), LineString([(6, 2.73), (6, 6.6)])], 12 + BEND.length, 3),
        ([*BESIDE, BEND, BEND.buffer(0.1, cap_style="flat")], 8 + BEND.length, 2),
        ([MAIN.buffer(0.05)], 12, 2),
        ([MAIN, shapely.Point(6, 2).buffer(1)], 10 + 2 * np.pi, 2),
        ([*BESIDE, shapely.box(4, 1, 8, 3)], 8 + 12, 2),
        ([MAIN, shapely.box(-1, 0, 13, 4)], 12, 2),
    ],
    ids=["stretch", "tributary", "with its line", "alone", "crossed lake", "lake", "boundary"],
)
def test_polygons_of_water_give_their_banks(shapes, km, ends, tmp_path):
    found = read(tmp_path, shapes)
    assert found.landscape.river_km == pytest.approx(km, rel=0.02)
    assert (found.landscape.network.pieces, len(found.landscape.network.ends)) == (1, ends)
    assert "polygon" in found.warnings[0]


def test_close_confluences_keep_the_river_between_them(tmp_path):
    """A fly must not cross the whole main river in one hop."""
    teeth = [LineString([(x, 2), (x, 4.2)]) for x in np.arange(0.4, 12, 0.4)]
    land = build_site(on({"rivers": write_layer(tmp_path / "r.gpkg", [MAIN, *teeth])})).land
    assert land.cells * land.cell_km == pytest.approx(12 + 2.2 * len(teeth), abs=0.3)
    west, east = land.x_km.argmin(), land.x_km.argmax()
    assert land.steps_from([west], np.inf)[east] * land.cell_km == pytest.approx(11.5, abs=1.5)


def table_of(tmp_path, rows, headings="river,x_km,y_km", **keys):
    (file := tmp_path / "rivers.csv").write_text(
        "\n".join([headings, *(",".join(map(str, row)) for row in rows)])
    )
    return inspect(build_site(on({"rivers": str(file)} | keys)))


def test_a_table_invents_no_link(tmp_path):
    parts = [(part, n, n / 2, 5 * part) for part in (0, 1) for n in range(9)]
    for headings, rows in (
        ("river,vertex_part,n,x_km,y_km", [("a", *row) for row in parts]),
        ("river,vertex_index,x_km,y_km", [("a", *row[1:]) for row in parts]),
        ("river,part,seq,x_km,y_km", [("a", *row) for row in parts[::2] + parts[1::2]]),
    ):
        assert table_of(tmp_path, rows, headings).landscape.river_km == 8
    assert "long leap at line 11" in table_of(tmp_path, [("a", *x[2:]) for x in parts]).warnings[0]


@pytest.mark.parametrize(
    ("headings", "crs", "keys"),
    [("river,lon,lat", 4326, {}), ("river,Easting,Northing", 32636, {"crs": "EPSG:32636"})],
)
def test_a_table_of_rivers_may_be_placed_on_the_earth(headings, crs, keys, tmp_path):
    rows = [("main", *point) for point in from_km([(0, 2), (5, 2), (8, 2), (12, 2)], crs)]
    found = table_of(tmp_path, [*rows[:2], ("main", "", ""), *rows[2:]], headings, **keys)
    assert found.landscape.river_km == pytest.approx(12, abs=0.01)
    assert "left out (line 4)" in found.warnings[0]


def test_too_many_missing_shapes_or_too_much_river_is_refused(tmp_path):
    with pytest.raises(InputError, match="features 2 and 4: 2 of its 4 features have no shape"):
        read(tmp_path, [MAIN, None, BRANCH, None])
    with pytest.raises(InputError, match=r"300,000 km of river, over the limit.* are in km"):
        table_of(tmp_path, [("a", 0, 0), ("a", 3e5, 0)])
    with pytest.raises(InputError, match="too dense"):
        read(tmp_path, [LineString([(0, n / 100), (10, n / 100)]) for n in range(500)])
