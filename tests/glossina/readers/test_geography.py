import json

import numpy as np
import pyogrio
import pytest
import rasterio
import shapely
from pyproj import Transformer
from rasterio.transform import from_origin

from experiments import estimate_risk, load_results
from glossina import InputError, extras
from glossina.campaign import Campaign
from glossina.site import build_site
from tests.helpers import scenario

UTM = "EPSG:32736"
RESERVE = shapely.box(400_000, 6_880_000, 410_000, 6_886_000)  # 60 km² near 32° E, 28° S
CLASSES = "code,name,mortality,pupmortality\n1,Bush,100,100\n2,Lake,999,999\n"


def write_shape(file, shape=RESERVE, crs=UTM, marked=True, layer=None):
    move = Transformer.from_crs(UTM, crs, always_xy=True).transform
    moved = shapely.transform(shape.segmentize(500), lambda p: np.column_stack(move(*p.T)))
    options = {"crs": crs if marked else None, "geometry_type": shape.geom_type, "layer": layer}
    pyogrio.raw.write(file, np.array([moved.wkb], object), [], [], **options)
    return str(file)


def write_tiff(folder, pixels, crs, transform):
    rows, columns = pixels.shape
    with rasterio.open(
        folder / "m.tif", "w", "GTiff", columns, rows, 1, crs, transform, "uint8", 0
    ) as tiff:
        tiff.write(pixels, 1)
    (folder / "c.csv").write_text(CLASSES)
    return {"map": str(folder / "m.tif"), "classes": str(folder / "c.csv")}


def area_km2(landscape, area):
    control = [{"kind": "targets", "per_km2": 4, "area": area}]
    return (
        Campaign(build_site(scenario(landscape=landscape, control=control))).operations[0].area_km2
    )


@pytest.mark.parametrize(
    ("name", "crs"),
    [("r.geojson", "EPSG:4326"), ("r.gpkg", "EPSG:3857"), ("r.shp", UTM), ("r.shp", "EPSG:4326")],
)
def test_a_reserve_and_its_barrier_have_their_true_areas(tmp_path, name, crs):
    file = write_shape(tmp_path / name, crs=crs)
    land = {"outline": file, "margin_km": 4, "outside_mortality_percent": 120}
    assert area_km2(land, {"file": file}) == pytest.approx(60, rel=0.003)
    assert area_km2(land, {"file": file, "buffer_km": 3}) == pytest.approx(
        32 * 3 + 9 * np.pi, rel=0.003
    )
    assert build_site(scenario(landscape={"outline": file})).land.habitable_km2 == pytest.approx(
        60, abs=1
    )


def test_a_line_on_a_placed_rectangle(tmp_path):
    line = write_shape(
        tmp_path / "l.geojson",
        shapely.LineString([(404_000, 6.87e6), (404_000, 6.89e6)]),
        "EPSG:4326",
    )
    land = {"width_km": 10, "height_km": 6, "crs": UTM, "south_west": [400_000, 6_880_000]}
    assert area_km2(land, {"file": line, "buffer_km": 2.5}) == pytest.approx(15, rel=1e-3)
    assert area_km2(land, {"file": line, "buffer_km": 2.5, "outside": True}) == pytest.approx(
        45, rel=1e-3
    )
    with pytest.raises(InputError, match="buffer_km"):
        area_km2(land, {"file": line})
    with pytest.raises(InputError, match="not placed on the Earth"):
        area_km2({"width_km": 10, "height_km": 6}, {"file": line, "buffer_km": 1})


@pytest.mark.filterwarnings("ignore")
def test_a_missing_coordinate_system_is_not_guessed(tmp_path):
    bare = write_shape(tmp_path / "r.shp", marked=False)
    (tmp_path / "m.geojson").write_text(json.dumps(RESERVE.__geo_interface__))
    tiff = write_tiff(tmp_path, np.ones((4, 4)), None, from_origin(4e5, 6.9e6, 1000, 1000))
    for land in ({"outline": bare}, {"outline": str(tmp_path / "m.geojson")}, tiff):
        with pytest.raises(InputError, match='crs = "EPSG'):
            build_site(scenario(landscape=land))
        assert build_site(scenario(landscape=land | {"crs": UTM})).land.habitable_km2 in (16, 60)


def test_other_doubtful_files_are_explained(tmp_path, monkeypatch):
    for layer in ("north", "south"):
        file = write_shape(tmp_path / "r.gpkg", layer=layer)
    (tmp_path / "bad.geojson").write_text("{")
    features = [
        {"type": "Feature", "geometry": g}
        for g in (shapely.box(0, 0, 1, 1).__geo_interface__, None)
    ]
    (tmp_path / "part.geojson").write_text(
        json.dumps({"type": "FeatureCollection", "features": features})
    )
    tiff = write_tiff(tmp_path, np.full((4, 4), 7), UTM, from_origin(4e5, 6.9e6, 1000, 1000))
    for land, expected in (
        ({"outline": file}, "north, south"),
        ({"outline": str(tmp_path / "bad.geojson")}, "cannot be read"),
        ({"outline": str(tmp_path / "part.geojson")}, "feature 2"),
        (tiff, r"the value 7 is not in c\.csv"),
    ):
        with pytest.raises(InputError, match=expected):
            build_site(scenario(landscape=land))
    monkeypatch.setattr(extras, "find_spec", lambda name: None)
    with pytest.raises(InputError, match=r'pip install "\.\[gis\]"'):
        build_site(scenario(landscape=tiff))


@pytest.mark.parametrize(
    ("crs", "transform"),
    [(UTM, from_origin(4e5, 6.9e6, 250, 250)), ("EPSG:4326", from_origin(32, -28, 0.0025, 0.0025))],
)
def test_result_maps_land_where_the_habitat_is(tmp_path, crs, transform):
    pixels = np.full((40, 60), 2)
    pixels[:16, 36:] = 1  # only the north-east is habitat
    chosen = scenario(landscape=write_tiff(tmp_path, pixels, crs, transform), days=5)
    estimate_risk(chosen, replicates=1).save(tmp_path / "out")
    with rasterio.open(tmp_path / "out/survivors.tif") as result:
        move = Transformer.from_crs(crs, result.crs, always_xy=True).transform
        places = [move(*(transform * pixel)) for pixel in ((48, 8), (48, 30), (20, 8))]
        habitat, south, west = (values[0] for values in result.sample(places))
        assert result.descriptions == ("females", "female_pupae")
    assert habitat > 0
    assert np.isnan([south, west]).all()


def test_a_shapefile_travels_whole_with_the_results(tmp_path):
    chosen = scenario(landscape={"outline": write_shape(tmp_path / "r.shp")}, days=5)
    estimate_risk(chosen, replicates=1).save(tmp_path / "out")
    assert build_site(load_results(tmp_path / "out").scenario).land.habitable_km2 == 60
