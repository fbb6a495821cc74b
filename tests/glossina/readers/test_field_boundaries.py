"""Boundaries as field teams hold them: from Google Earth, from a GPS, and zipped."""

import json
import tempfile
import zipfile

import numpy as np
import pytest

from glossina import InputError
from glossina.readers import text
from glossina.site import build_site
from tests.helpers import scenario

# A tenth of a degree each way on the equator is 11.13 by 11.06 km.
RING, KM2 = [(30, 0), (30.1, 0), (30.1, 0.1), (30, 0.1), (30, 0)], 123.1
FAR = [(x + 0.2, y) for x, y in RING]


def placemark(name, shape, points):
    spots = f"<coordinates>{' '.join(f'{x},{y},0' for x, y in points)}</coordinates>"
    if shape == "Polygon":
        spots = f"<outerBoundaryIs><LinearRing>{spots}</LinearRing></outerBoundaryIs>"
    return f"<Placemark><name>{name}</name><{shape}>{spots}</{shape}></Placemark>"


def kml(*marks):
    head = '<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2">'
    return f"{head}<Document><gx:Tour/><Folder>{''.join(marks)}</Folder></Document></kml>"


def gpx(points):
    walked = "".join(f'<trkpt lat="{y}" lon="{x}"/>' for x, y in points)
    camp = '<wpt lat="1" lon="31"><name>Camp</name></wpt>'
    return f'<gpx xmlns="http://www.topografix.com/GPX/1/1">{camp}<trk><trkseg>{walked}</trkseg></trk></gpx>'


def geojson(points):
    return json.dumps({"type": "LineString", "coordinates": points})


def inside_km2(folder, name, content, **keys):
    file = folder / name
    if isinstance(content, dict):
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
            for member, held in content.items():
                archive.writestr(member, held)
    else:
        file.write_text(content)
    return build_site(
        scenario(landscape={"outline": str(file), "cell_km": 0.1} | keys)
    ).land.habitable_km2


BLOCK = placemark("Block", "Polygon", RING)
FILES = {
    "polygon.kml": kml(BLOCK, placemark("Camp", "Point", [(31, 1)])),
    "path.kml": kml(placemark("Edge", "LineString", RING)),
    "saved.kmz": {"doc.kml": kml(BLOCK), "files/icon.png": "x"},
    "walked.gpx": gpx([*RING[:-1], (30, 0.001)]),
    "line.geojson": geojson(RING),
    "zipped.zip": {"gis/block.geojson": geojson(RING), "__MACOSX/._block.geojson": "x"},
}


@pytest.mark.parametrize("name", FILES)
def test_each_gives_the_same_land(tmp_path, name):
    assert inside_km2(tmp_path, name, FILES[name]) == pytest.approx(KM2, rel=0.01)


def test_one_of_several_is_chosen_by_its_name(tmp_path):
    two = kml(BLOCK, placemark("Other", "Polygon", FAR))
    assert inside_km2(tmp_path, "a.kml", two) == pytest.approx(2 * KM2, rel=0.01)
    assert inside_km2(tmp_path, "a.kml", two, layer="Other") == pytest.approx(KM2, rel=0.01)
    both = {"north.geojson": geojson(RING), "south.geojson": geojson(FAR)}
    with pytest.raises(InputError, match=r"layer.*north, south"):
        inside_km2(tmp_path, "a.zip", both)
    assert inside_km2(tmp_path, "a.zip", both, layer="south") == pytest.approx(KM2, rel=0.01)


@pytest.mark.parametrize(
    ("name", "content", "keys", "words"),
    [
        ("open.gpx", gpx(RING[:-1]), {}, "do not close.*ends where it began"),
        ("pins.kml", kml(placemark("Camp", "Point", [(31, 1)])), {}, "only points"),
        ("cut.kml", kml(BLOCK)[:200], {}, "not KML"),
        ("entity.kml", '<!DOCTYPE kml [<!ENTITY a "b">]><kml/>', {}, "entities"),
        ("photos.zip", {"a.jpg": "x"}, {}, "holds no shapefile"),
        ("a.kml", kml(BLOCK), {"crs": "EPSG:32735"}, "EPSG:4326, but crs says EPSG:32735"),
    ],
)
def test_refusals(tmp_path, name, content, keys, words):
    with pytest.raises(InputError, match=words):
        inside_km2(tmp_path, name, content, **keys)


def test_an_archive_is_bounded_and_leaves_nothing_behind(tmp_path, monkeypatch):
    (work := tmp_path / "deep/temporary").mkdir(parents=True)
    monkeypatch.setattr(tempfile, "tempdir", str(work))
    climbing = {"../../block.geojson": geojson(RING), f"{tmp_path}/note.prj": "x"}
    assert inside_km2(tmp_path, "a.zip", climbing) == pytest.approx(KM2, rel=0.01)
    assert [one.name for one in tmp_path.rglob("*") if one.is_file()] == ["a.zip"]
    monkeypatch.setattr(text, "LARGEST_FILE_MB", 1)
    for name in ("a.zip", "a.kmz"):
        with pytest.raises(InputError, match="unpacks to over 1 MB"):
            inside_km2(tmp_path, name, {"doc.kml": " " * 2_000_000})


@pytest.mark.parametrize(
    ("corner", "size", "words"),
    [(612340, 10, "metres.*0.01"), (29.25, 0.25, "degrees"), (0, 2, "")],
)
def test_a_grids_cell_size_is_km_only_where_nothing_suggests_otherwise(
    tmp_path, corner, size, words
):
    head = f"ncols 2\nnrows 1\nxllcorner {corner}\nyllcorner {corner}\ncellsize {size}"
    (tmp_path / "m.asc").write_text(f"{head}\n1 1")
    (tmp_path / "c.csv").write_text("code,mortality,pupmortality\n1,100,100")
    keys = {"map": str(tmp_path / "m.asc"), "classes": str(tmp_path / "c.csv")}
    if words:
        with pytest.raises(InputError, match=f"map_cell_km.*{words}"):
            build_site(scenario(landscape=keys))
        keys["map_cell_km"] = 2
    assert np.isclose(build_site(scenario(landscape=keys)).land.habitable_km2, 8)
