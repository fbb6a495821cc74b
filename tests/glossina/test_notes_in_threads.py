"""A site's notes on its files are its own, whatever else has been read in the process."""

import json
import pickle
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import date
from threading import Barrier

import pytest

from glossina.cautions import notes_for, warnings_for
from glossina.site import build_site
from tests.helpers import scenario, write_map

HOSTS = "date,dry,wet\n2001-01-01,5,9\n2002-01-01,5,9\n"
WEST, SOUTH = 32.0, 1.0


def saved(file, text):
    file.write_text(text)
    return str(file)


def features(file, kind, **shapes):
    """Coordinates are hundredths of a degree from WEST and SOUTH. None is a lost shape."""

    def geometry(points):
        line = [[WEST + x / 100, SOUTH + y / 100] for x, y in points]
        return {"type": kind, "coordinates": [[*line, line[0]]] if kind == "Polygon" else line}

    found = [
        {"type": "Feature", "properties": {"name": name}, "geometry": points and geometry(points)}
        for name, points in shapes.items()
    ]
    return saved(file, json.dumps({"type": "FeatureCollection", "features": found}))


def districts(file, **more):
    west, east = ([(x, 0), (x + 4, 0), (x + 4, 4), (x, 4)] for x in (0, 4))
    return features(file, "Polygon", West=west, East=east, **more)


def readings(site):
    """By key."""
    parts = (note.partition(" was read with ") for note in notes_for(site))
    return {key: how for key, found, how in parts if found}


def at_once(*scenarios):
    """Each one's readings and warnings, asked for only when all have read their files."""
    meeting = Barrier(len(scenarios), timeout=60)

    def load(chosen):
        meeting.wait()
        warnings_for(site := build_site(chosen))
        meeting.wait()
        return readings(site), warnings_for(site)

    with ThreadPoolExecutor(len(scenarios)) as threads:
        return list(threads.map(load, scenarios))


def with_hosts(file, column):
    return scenario(start=date(2001, 1, 1), hosts={"file": file, "columns": {"groups": column}})


def test_two_scenarios_with_their_own_files(tmp_path):
    mapped = scenario(landscape=write_map(tmp_path, ["ST", "SS"]))
    (one, _), (other, _) = at_once(mapped, with_hosts(saved(tmp_path / "h.csv", HOSTS), "dry"))
    assert (list(one), list(other)) == (["landscape.classes"], ["hosts.file"])


def test_two_scenarios_that_read_one_table_by_different_columns(tmp_path):
    file = saved(tmp_path / "hosts.csv", HOSTS)
    (dry, _), (wet, _) = at_once(with_hosts(file, "dry"), with_hosts(file, "wet"))
    assert dry == {"hosts.file": "'dry' as the groups, 'date' as the date."}
    assert wet == {"hosts.file": "'wet' as the groups, 'date' as the date."}


def test_two_scenarios_that_read_one_file_as_traps_and_as_cells(tmp_path):
    file = saved(tmp_path / "points.csv", "trap,x_km,y_km\nA,0.5,0.5\nB,2.5,1.5\n")
    control = {"kind": "targets", "per_km2": 4, "area": {"cells": file}}
    (traps, _), (cells, _) = at_once(
        scenario(sentinels={"file": file}), scenario(control=[control])
    )
    axes = "'x_km' as the x_km, 'y_km' as the y_km"
    assert traps == {"sentinels.file": f"'trap' as the name, {axes}."}
    assert cells == {"control.0.area.cells": f"{axes}."}


def test_a_table_rewritten_between_two_loads(tmp_path):
    file = tmp_path / "traps.csv"
    first = build_site(scenario(sentinels={"file": saved(file, "trap,x_km,y_km\nA,1,1\n")}))
    second = build_site(scenario(sentinels={"file": saved(file, "site,x_km,y_km\nA,1,1\n")}))
    assert readings(first)["sentinels.file"].startswith("'trap' as the name")
    assert readings(second)["sentinels.file"].startswith("'site' as the name")


@pytest.mark.parametrize("rivers", [False, True])
def test_an_outline_mended_between_two_loads(tmp_path, rivers):
    land = {"outline": districts(tmp_path / "o.geojson", Lost=None)}
    if rivers:
        land["rivers"] = features(tmp_path / "r.geojson", "LineString", Enyau=[(1, 1), (7, 3)])
    chosen = scenario(landscape=land, fly={"females_per_km" if rivers else "females_per_km2": 50})
    first, cached = build_site(chosen), build_site(chosen)
    districts(tmp_path / "o.geojson")
    second = build_site(chosen)
    lost = [sum("no shape" in one for one in warnings_for(s)) for s in (first, cached, second)]
    assert lost == [1, 1, 0]
    assert "all 2 of its features as one" in readings(cached)["landscape.outline"]


def test_every_file_has_its_note_whatever_was_called_before(tmp_path):
    points = saved(tmp_path / "points.csv", "x_km,y_km\n0.5,0.5\n")
    outline = districts(tmp_path / "o.geojson")
    west, east = ({"file": outline, "layer": f"name = {name}"} for name in ("West", "East"))
    removed = saved(tmp_path / "removed.csv", "date,removed\n2001-01-01,5\n")
    chosen = scenario(
        start=date(2001, 1, 1),
        landscape={"outline": outline},
        hosts={"groups_per_km2": 10},
        sentinels={"file": points},
        surveillance={"traps": 2, "start": 0, "area": {"cells": points}},
        invasion={"source": east, "protected": {"cells": points}},
        control=[
            {"kind": "tiny-targets", "points": points, "area": west},
            {"kind": "host-reduction", "removes": "animals", "file": removed},
        ],
    )
    expected = readings(site := build_site(chosen))
    assert set(expected) == {
        "landscape.outline",
        "sentinels.file",
        "surveillance.area.cells",
        "invasion.source.file",
        "invasion.protected.cells",
        "control.0.points",
        "control.0.area.file",
        "control.1.file",
    }
    assert expected["control.0.area.file"] == "1 of its 2 features, by name = West."
    warnings_for(used := build_site(chosen))
    copies = used, replace(site), build_site(chosen, like=site), pickle.loads(pickle.dumps(used))
    assert [readings(one) for one in copies] == [expected] * len(copies)
