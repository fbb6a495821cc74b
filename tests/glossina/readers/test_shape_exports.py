"""Outlines and rivers, as they are downloaded and walked."""

import io
import zipfile

import numpy as np
import pyogrio
import pytest
import shapely

from glossina import InputError, load_scenario
from glossina.cautions import warnings_for
from glossina.site import build_site
from tests.gis_files import from_km, write_layer
from tests.helpers import scenario

BLOCKS = [shapely.box(0, 0, 4, 3), shapely.box(60, 0, 62, 3), shapely.box(4, 0, 5, 3)]


def site_of(**landscape):
    fly = {"species": "fuscipes", "females_per_km" + "2" * ("rivers" not in landscape): 5}
    given = {key: str(one) for key, one in landscape.items()}
    return build_site(scenario(landscape=given | {"cell_km": 0.25}, fly=fly))


def km2(file, **keys):
    return site_of(outline=file, **keys).land.habitable_km2


def zipped(files):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def shapefile(folder, name, shapes, **fields):
    folder.mkdir()
    write_layer(folder / f"{name}.shp", shapes, 32636, **fields)
    return {one.name: one.read_bytes() for one in folder.iterdir()}


def test_a_download_in_parts_is_one_layer(tmp_path):
    parts = {
        f"parks_{n}.zip": zipped(shapefile(tmp_path / name, "parks", [BLOCKS[n]], NAME=[name]))
        for n, name in enumerate("ABC")
    }
    (file := tmp_path / "parks.zip").write_bytes(zipped(parts))
    assert [km2(file, layer="B"), km2(file, layer="NAME = A, C"), km2(file)] == [6, 15, 21]


def test_a_name_is_found_in_whichever_inner_zip_holds_it(tmp_path):
    parts = {
        f"{name}.zip": zipped(shapefile(tmp_path / name, "land", [BLOCKS[n]], NAME=[name * 2]))
        for n, name in enumerate("AB")
    }
    (file := tmp_path / "all.zip").write_bytes(zipped(parts))
    assert km2(file, layer="BB") == 6


def test_inner_zips_count_towards_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr("glossina.readers.text.LARGEST_FILE_MB", 1)
    inner = zipped({"a.shp": bytes(600_000)})
    (tmp_path / "a.zip").write_bytes(zipped({"1.zip": inner, "2.zip": inner}))
    with pytest.raises(InputError, match="unpacks to over 1 MB"):
        km2(tmp_path / "a.zip")


def test_a_zipped_geodatabase(tmp_path):
    shapes = shapely.to_wkb(shapely.transform(BLOCKS[:2], from_km))
    names, how = [np.array(["Aé", "B"], object)], {"crs": "EPSG:4326", "geometry_type": "Polygon"}
    pyogrio.raw.write(tmp_path / "d.gdb", shapes, names, ["name"], driver="OpenFileGDB", **how)
    files = {f"in/d.gdb/{one.name}": one.read_bytes() for one in (tmp_path / "d.gdb").iterdir()}
    (tmp_path / "d.zip").write_bytes(zipped(files))
    assert km2(tmp_path / "d.zip", layer="Aé") == pytest.approx(12, rel=0.05)  # whole cells


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
@pytest.mark.parametrize("marked", [False, True])
def test_accents_whatever_the_cpg_says(tmp_path, encoding, marked):
    files = shapefile(tmp_path / "a", "a", BLOCKS[:2], NAME=["Comoe___", "Other"])
    name = "Comoé".encode(encoding).ljust(8)
    (tmp_path / "a/a.dbf").write_bytes(files["a.dbf"].replace(b"Comoe___", name))
    if not marked:
        (tmp_path / "a/a.cpg").unlink()
    assert km2(tmp_path / "a/a.shp", layer="Comoé") == 12


def test_namesakes_are_told_apart_and_neighbours_joined(tmp_path):
    fields = {"code": ["X1", "X2", "X3"], "name": ["Limo", "Limo", "Dudu"], "up": ["N", "S", "N"]}
    file = write_layer(tmp_path / "a.gpkg", BLOCKS, 32636, **fields)
    with pytest.raises(InputError, match=r'56 km apart.*"Limo; up = N" or .*"Limo; up = S"'):
        km2(file, layer="Limo")
    assert [km2(file, layer=one) for one in ("Limo; up = S", "name = Limo", "N")] == [6, 18, 15]
    for layer, warned in (("name = Limo", True), ("N", False), ("name = Limo, Dudu", False)):
        said = warnings_for(site_of(outline=file, layer=layer))
        assert any("same name" in one for one in said) == warned


def ring(points):
    text = " ".join(f"{x},{y}" for x, y in from_km(points))
    return f"<LinearRing><coordinates>{text}</coordinates></LinearRing>"


@pytest.mark.parametrize(
    "broken",
    [ring([(9, 9), (9, 9)]), "", "<LinearRing><coordinates>a,b</coordinates></LinearRing>"],
)
def test_one_broken_polygon_is_left_out(tmp_path, broken):
    marks = (
        f"<Placemark><Polygon><outerBoundaryIs>{one}</outerBoundaryIs></Polygon></Placemark>"
        for one in (ring(BLOCKS[0].exterior.coords), broken)
    )
    (tmp_path / "a.kml").write_text(f"<kml>{''.join(marks)}</kml>")
    site = site_of(outline=tmp_path / "a.kml")
    assert site.land.habitable_km2 == pytest.approx(12, rel=0.05)  # whole cells
    assert any("(feature 2)" in one for one in warnings_for(site))


def walk(first, last):
    return np.linspace(first, last, 41)


def gpx(tmp_path, *segments):
    each = ("".join(f'<trkpt lat="{y}" lon="{x}"/>' for x, y in from_km(one)) for one in segments)
    text = "".join(f"<trkseg>{one}</trkseg>" for one in each)
    (tmp_path / "a.gpx").write_text(f"<gpx><trk>{text}</trk></gpx>")
    return tmp_path / "a.gpx"


def river(file):
    site = site_of(rivers=file)
    codes = {one.code for one in warnings_for(site) if one.code.startswith("river_files")}
    return round(site.land.length_km, 1), codes


def test_a_gps_that_was_off_walks_no_river(tmp_path):
    walks = walk((0, 0), (2, 0)), walk((9, 0), (12, 0))
    assert river(gpx(tmp_path, *walks)) == (5, set())
    assert river(gpx(tmp_path, np.concatenate(walks))) == (5, {"river_files.leap_cut"})
    line = write_layer(tmp_path / "a.gpkg", [shapely.LineString(np.concatenate(walks))])
    assert river(line) == (12, {"river_files.long_step"})


def test_a_walk_round_the_land_may_be_in_segments(tmp_path):
    sides = walk((0, 0), (4, 0)), walk((4, 0.2), (4, 3)), [(3.8, 3), (0, 3), (0, 0.05)]
    assert km2(gpx(tmp_path, *sides)) == pytest.approx(12, rel=0.05)  # whole cells


@pytest.mark.parametrize("name", ["a.gpx", "a.gpkg", "a.csv"])
def test_a_mistyped_point_is_left_out(tmp_path, name):
    (points := np.linspace((0, 0), (5, 0), 6))[3, 1] = 60
    gpx(tmp_path, points)
    write_layer(tmp_path / "a.gpkg", [shapely.LineString(points)])
    rows = (f"A,{x},{y}" for x, y in from_km(points))
    (tmp_path / "a.csv").write_text("\n".join(["river,lon,lat", *rows]))
    assert river(tmp_path / name) == (5, {"river_files.spike"})


def test_a_mistyped_point_of_an_outline_is_named(tmp_path):
    points = shapely.get_coordinates(shapely.segmentize(BLOCKS[0], 0.5))
    points[3, 1] += 40
    walked, drawn = (
        gpx(tmp_path, points),
        write_layer(tmp_path / "a.gpkg", [shapely.Polygon(points)]),
    )
    assert km2(walked) == pytest.approx(12, rel=0.05)  # whole cells
    for file in (walked, drawn):
        assert any("mistyped" in one for one in warnings_for(site_of(outline=file)))


def test_a_bend_is_no_spike(tmp_path):
    bend = shapely.LineString([(0, 0), (1, 0), (2, 0), (2.5, 3), (3, 0), (4, 0)])
    assert river(write_layer(tmp_path / "a.gpkg", [bend])) == (pytest.approx(9, abs=0.1), set())


@pytest.mark.parametrize("name", ["all.zip", "all/rivers.shp"])
def test_only_a_window_of_a_continents_rivers_is_read(tmp_path, monkeypatch, name):
    lines = [shapely.LineString([(x, -1), (x, 4)]) for x in (1, *range(20, 2000))]
    files = shapefile(tmp_path / "all", "rivers", lines, ORD_STRA=[3] * len(lines))
    (tmp_path / "all.zip").write_bytes(zipped(files))
    outline = write_layer(tmp_path / "land.gpkg", BLOCKS[:1])
    monkeypatch.setattr("glossina.readers.text.LARGEST_FILE_MB", 0.1)
    site = site_of(rivers=tmp_path / name, outline=outline, layer="ORD_STRA >= 3")
    assert site.land.length_km == pytest.approx(3, abs=0.01)
    with pytest.raises(InputError, match=r"Give landscape\.outline"):
        site_of(rivers=tmp_path / name)


def test_a_geodatabase_folder_is_told_to_be_zipped(tmp_path):
    (tmp_path / "areas.gdb").mkdir()
    with pytest.raises(InputError, match="Zip the folder"):
        load_scenario("starter", {"landscape": {"outline": str(tmp_path / "areas.gdb")}})
