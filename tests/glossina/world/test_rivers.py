import json
from datetime import date

import numpy as np
import pytest
from pyproj import Transformer

from abm import TsetseModel
from deterministic import expect
from experiments import compare, load_results
from glossina import InputError, load_scenario
from glossina.biology.species import species_name
from glossina.cautions import notes_for
from glossina.site import build_site
from tests.abm.test_invariants import same_individuals
from tests.helpers import SIGMAS, compiled, estimate_as_given, scenario

TARGETS = {"kind": "tiny-targets", "per_km": 20}
FORK = {"main": [(0, 2), (6, 2)], "branch": [(3.02, 2.05), (5, 4)]}


def write_rivers(folder, rivers):
    rows = [f"{name},{len(name)},{x},{y}" for name, course in rivers.items() for x, y in course]
    (folder / "rivers.csv").write_text("\n".join(["river,letters,x_km,y_km", *rows]))
    return {"rivers": str(folder / "rivers.csv")}


def on(landscape, **keys):
    fly = {"species": "fuscipes", "females_per_km": 100}
    return scenario(**{"fly": fly, "landscape": landscape} | keys)


def to_degrees(x_km, y_km):
    return Transformer.from_crs(32636, 4326, always_xy=True).transform(
        3e5 + 1000 * x_km, 3.3e5 + 1000 * y_km
    )


def write_geojson(file, geometries, **attributes):
    features = [
        {
            "type": "Feature",
            "geometry": shape,
            "properties": {k: v[n] for k, v in attributes.items()},
        }
        for n, shape in enumerate(geometries)
    ]
    file.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return str(file)


def lines(*courses):
    return [{"type": "LineString", "coordinates": [to_degrees(*p) for p in one]} for one in courses]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("fuscipes", "fuscipes"),
        ("G. f. fuscipes", "fuscipes"),
        ("G.p.gambiensis", "palpalis"),
        ("Glossina palpalis gambiensis", "palpalis"),
        ("G. m. centralis", "morsitans"),
        ("G. m. submorsitans", "submorsitans"),
        ("quanzensis", "fuscipes"),
    ],
)
def test_subspecies_as_users_write_them(text, name):
    assert species_name(text) == name


def test_a_wrong_subspecies_is_refused_and_a_borrowing_is_said(tmp_path):
    with pytest.raises(InputError, match="no subspecies"):
        species_name("G. p. centralis")
    assert "from G. morsitans" in notes_for(build_site(on(write_rivers(tmp_path, FORK))))[0]


def test_lines_are_joined_even_in_pieces_and_chosen_by_attribute(tmp_path):
    pieces = [[(x / 5, 2), ((x + 1) / 5, 2)] for x in range(30)]
    file = write_geojson(
        tmp_path / "r.geojson", lines(*pieces, FORK["branch"]), order=[3] * 30 + [1]
    )
    whole, main = (
        build_site(on({"rivers": file} | more)).land for more in ({}, {"reaches": "order >= 2"})
    )
    assert [len(meeting) for meeting in whole.confluences] == [3]
    assert (main.cells, main.confluences, len(main.ends)) == (12, (), 2)
    assert whole.cells * whole.cell_km == pytest.approx(6 + 8**0.5, abs=0.5)
    with pytest.raises(InputError, match="Did you mean 'order'"):
        build_site(on({"rivers": file, "reaches": "oder = 1"}))


def test_a_river_is_open_where_it_leaves_an_outline(tmp_path):
    ring = [to_degrees(*p) for p in ((2, 0), (5, 0), (8, 4), (2, 4), (2, 0))]
    land = {
        "rivers": write_geojson(tmp_path / "r.geojson", lines([(0, 2), (9, 2)], [(4, 2), (4, 3)])),
        "outline": write_geojson(
            tmp_path / "o.geojson", [{"type": "Polygon", "coordinates": [ring]}]
        ),
    }
    for sides, gates in (("west", 1), ("all", 2)):  # the spring inside the outline stays closed
        site = build_site(on(land | {"open_edges": sides}))
        assert (site.land.cells, np.count_nonzero(site.borders.gates)) == (11, gates)


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({"fly": {"females_per_km2": 5}}, "Give females_per_km"),
        ({"landscape__reaches": "letters > 9"}, "no river is left"),
        ({"landscape__reaches": "letters"}, "no condition"),
        ({"landscape__width_km": 5}, "one of the two"),
        ({"sentinels": {"points": [[3, 9]]}}, "from any habitat"),
    ],
)
def test_what_does_not_fit_rivers_is_refused(tmp_path, keys, expected):
    with pytest.raises(InputError, match=expected):
        build_site(on(write_rivers(tmp_path, FORK), **keys))


def test_an_untreated_fork_stays_even(tmp_path):
    cells = expect(on(write_rivers(tmp_path, FORK) | {"open_edges": "west"})).survivors
    assert cells["females"].to_numpy() == pytest.approx(50, rel=1e-3)


@pytest.mark.parametrize(("cell_km", "end"), [(0.5, (40, 0)), (0.25, (24, 32))])
def test_spread_along_a_river_is_that_of_one_dimension(tmp_path, cell_km, end):
    fly = {"species": "fuscipes", "females_per_km": 1, "founders": 40_000, "mate_finding": False}
    land = write_rivers(tmp_path, {"straight": [(0, 0), end]}) | {"cell_km": cell_km}
    chosen = on(land, fly=fly | {"density_dependence": False}, days=14)
    model = compiled(chosen)
    for _ in range(14):
        model.step()
    land, variance = model.surroundings.site.land, 14 * 0.34**2
    km = np.hypot(land.x_km - land.x_km[land.centre], land.y_km - land.y_km[land.centre])
    squares = km[model.rows()[0]["cell"]] ** 2
    assert abs(squares.mean() - variance) < SIGMAS * squares.std() / np.sqrt(squares.size)
    twin = expect(chosen).survivors["females"]
    gaussian = np.exp(-(km**2) / (2 * variance)) * cell_km / np.sqrt(2 * np.pi * variance)
    # Hops of half a km are a little more peaked than the limit.
    assert np.abs(twin / twin.sum() - gaussian).max() < 0.03 * gaussian.max()


def test_the_fall_depends_on_neither_the_cell_nor_the_rivers_direction(tmp_path):
    falls = []
    for cell_km in (0.5, 0.25):
        for east, north in ((1, 0), (0.5**0.5, 0.5**0.5)):
            marks = [(km * east, km * north) for km in (0, 10, 20, 30)]
            rivers = {"up": marks[:2], "treated": marks[1:3], "down": marks[2:]}
            land = write_rivers(tmp_path, rivers) | {"cell_km": cell_km, "open_edges": "all"}
            control = [TARGETS | {"area": {"reaches": "river = treated"}}]
            falls.append(
                expect(on(land, control=control, days=365)).summary["suppression"][-1]["mean"]
            )
    assert np.ptp(falls) < 0.01, falls


@pytest.mark.slow
def test_targets_reach_along_their_river_but_not_to_the_next_and_invasion_levels_the_fall(tmp_path):
    rivers = {"own": [(0, 0), (30, 0)], "other": [(0, 1), (30, 1)]}
    control = [TARGETS | {"area": {"reaches": "river = own", "x_km": [10, 20]}}]
    chosen = on(write_rivers(tmp_path, rivers) | {"open_edges": "all"}, control=control, days=1460)
    twin = expect(chosen)
    cells = twin.survivors

    def fall(x_km, y_km):
        return (
            1 - cells["females"][np.hypot(cells["x_km"] - x_km, cells["y_km"] - y_km).idxmin()] / 50
        )

    print(
        fall(22, 0), fall(29, 0), fall(15, 1), [row["mean"] for row in twin.summary["suppression"]]
    )
    assert fall(22, 0) > 0.2 > 0.05 > fall(29, 0)
    assert fall(15, 1) < 0.05
    *_, third, fourth = (row["mean"] for row in twin.summary["suppression"])
    assert fourth == pytest.approx(third, abs=0.01)
    assert estimate_as_given(chosen, replicates=3).summary["outcomes"]["eliminated"] == 0


@pytest.mark.slow
def test_both_steppers_and_the_twin_agree_on_rivers(tmp_path):
    land = write_rivers(tmp_path, FORK | {"beside": [(0, 1.5), (2, 1.5)]}) | {"open_edges": "west"}
    keys = {"control": [TARGETS | {"area": {"reaches": "river = main"}}], "days": 60}
    small = on(land, **keys, fly__females_per_km=15)
    packed, agents = compiled(small), TsetseModel(small)
    for _ in range(25):
        packed.step()
        agents.step()
    assert same_individuals(packed, agents)
    many = on(land, **keys, fly__females_per_km=1500)
    assert compare(many, replicates=100, workers=1).summary["verdict"] == "agrees"


def test_the_same_targets_by_the_km_the_km2_or_a_gps_cost_and_kill_alike(tmp_path):
    waypoints = "".join(
        '<wpt lon="{}" lat="{}"/>'.format(*to_degrees(x, y))
        for x, y in [*((0.025 + n / 20, 0) for n in range(200)), (5, 8)]
    )
    (tmp_path / "t.gpx").write_text(
        f'<gpx xmlns="http://www.topografix.com/GPX/1/1">{waypoints}</gpx>'
    )
    land = {"rivers": write_geojson(tmp_path / "r.geojson", lines([(0, 0), (10, 0)]))}
    ways = {"per_km": 20}, {"per_km2": 4}, {"points": str(tmp_path / "t.gpx")}
    by_km, by_km2, by_gps = (
        expect(
            on(land, days=365, control=[{"kind": "tiny-targets", "protected_km2": 50} | way])
        ).summary
        for way in ways
    )
    assert by_km["cost"]["total"] == pytest.approx(2 * 200 * 11.2 + 50 * 27.4)
    assert by_gps["cost"]["total"] - by_km2["cost"]["total"] == pytest.approx(2 * 11.2)  # the stray
    for other in (by_km2, by_gps):
        assert other["females_at_end"] == pytest.approx(by_km["females_at_end"], rel=0.01)
    (found,) = expect(on(land, control=[TARGETS])).summary["cost"]["by_control"]
    assert (found["treated_river_km"], found["treated_km2"]) == pytest.approx((10, 1))
    assert found["protected_km2"] == pytest.approx(10 * 3.5 + np.pi * 1.75**2, rel=0.1)


def test_the_kill_of_a_tiny_target_is_that_fitted_to_uganda():
    rows = expect(load_scenario("uganda", {"days": 365})).summary["suppression"]
    assert rows[-1]["mean"] == pytest.approx(0.9, abs=0.005)


@pytest.mark.slow
def test_sentinels_catch_what_the_density_implies_before_and_during_control(tmp_path):
    traps = {"points": [[1, 2], [5, 4]], "efficiency": 0.01, "days_per_month": 2, "variation": 0.3}
    control = [TARGETS | {"start": 61}]
    chosen = on(
        write_rivers(tmp_path, FORK),
        sentinels=traps,
        control=control,
        days=250,
        start=date(2027, 1, 1),
    )
    results = estimate_as_given(chosen, replicates=20, workers=1)
    results.save(tmp_path / "o")
    table = load_results(tmp_path / "o").tables["sentinels"].set_index(["trap", "month"])
    # 150 adults on each km, whose banks are 0.1 km wide; 20 replicates count them within 2 %.
    expected, first = 2 * 0.01 * 1500, table.loc["1", -2]
    assert first["mean"] == pytest.approx(expected, rel=SIGMAS * 0.02)
    deviation = np.sqrt(expected + (0.3 * expected) ** 2)
    assert first["p95"] - first["p05"] == pytest.approx(2 * 1.645 * deviation, rel=0.15)
    left = 1 - results.summary["suppression"][0]["mean"]
    assert table.loc["all traps", 3]["mean"] == pytest.approx(2 * expected * left, rel=0.3)


def test_unnamed_rivers_are_not_joined_into_one(tmp_path):
    (tmp_path / "rivers.csv").write_text("river,x_km,y_km\n,0,0\n,5,0\n,0,3\n,5,3\n")
    with pytest.raises(InputError, match="have no river"):
        expect(on({"rivers": str(tmp_path / "rivers.csv")}))
