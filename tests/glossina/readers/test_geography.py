import json

import numpy as np
import pyogrio
import pytest
import rasterio
import shapely
from pyproj import Transformer
from rasterio.transform import from_origin

from experiments import estimate_risk, load_results
from experiments.storage.hashes import input_hashes
from glossina import InputError
from glossina.campaign import Campaign
from glossina.cautions import warnings_for
from glossina.site import build_site
from glossina.support import extras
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
        (tiff, r"the value 7 is not in c\.csv"),
    ):
        with pytest.raises(InputError, match=expected):
            build_site(scenario(landscape=land))
    partial = build_site(scenario(landscape={"outline": str(tmp_path / "part.geojson")}))
    assert "left out (feature 2)" in warnings_for(partial)[0]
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
        places = [move(*(transform @ pixel)) for pixel in ((48, 8), (48, 30), (20, 8))]
        habitat, south, west = (values[0] for values in result.sample(places))
        assert result.descriptions == ("females", "female_pupae")
    assert habitat > 0
    assert np.isnan([south, west]).all()


def test_a_shapefile_travels_whole_with_the_results(tmp_path):
    chosen = scenario(landscape={"outline": write_shape(tmp_path / "r.shp")}, days=5)
    estimate_risk(chosen, replicates=1).save(tmp_path / "out")
    assert build_site(load_results(tmp_path / "out").scenario).land.habitable_km2 == 60


@pytest.mark.filterwarnings("ignore")
def test_a_geotiffs_side_files_are_hashed_and_stored(tmp_path):
    land = write_tiff(tmp_path, np.ones((4, 4)), None, None)
    (tmp_path / "m.TFW").write_text("1000\n0\n0\n-1000\n400500\n6899500\n")
    (tmp_path / "m.tif.aux.xml").write_text(f"<PAMDataset><SRS>{UTM}</SRS></PAMDataset>")
    chosen = scenario(landscape=land, days=5)
    estimate_risk(chosen, replicates=1).save(tmp_path / "out")
    stored = load_results(tmp_path / "out").scenario
    assert build_site(stored).land.placement == build_site(chosen).land.placement
    assert input_hashes(stored) == input_hashes(chosen)
    (tmp_path / "m.TFW").write_text("2000\n0\n0\n-2000\n400500\n6899500\n")
    assert input_hashes(stored) != input_hashes(chosen)


@pytest.mark.parametrize("name", ["r.gpkg", "r.shp", "r.geojson"])
def test_signs_in_a_folders_name_do_no_harm(tmp_path, name):
    (tmp_path / "plain").mkdir()
    write_shape(tmp_path / "plain" / name)
    write_tiff(tmp_path / "plain", np.ones((4, 4)), UTM, from_origin(4e5, 6.9e6, 1000, 1000))
    odd = (tmp_path / "plain").rename(tmp_path / "urgent! a;b #1")
    tiff = {"map": str(odd / "m.tif"), "classes": str(odd / "c.csv")}
    assert build_site(scenario(landscape={"outline": str(odd / name)})).land.habitable_km2 == 60
    estimate_risk(scenario(landscape=tiff, days=2), replicates=1).save(odd / "out")
    assert (odd / "out/survivors.tif").exists()


@pytest.mark.parametrize("crs", ["EPSG:2054", "EPSG:22291"])
def test_grids_that_count_west_and_south_are_not_turned_round(tmp_path, crs):
    def middle(land):
        east, north = land.x_km[land.habitable].mean(), land.y_km[land.habitable].mean()
        return east / (land.columns * land.cell_km), north / (land.rows * land.cell_km)

    # A right triangle's centre of mass is a third of the way from its corner, here the north-east.
    corners = [(412_000, 6_892_000), (400_000, 6_892_000), (412_000, 6_880_000)]
    outline = write_shape(tmp_path / "r.gpkg", shapely.Polygon(corners), crs)
    assert min(middle(build_site(scenario(landscape={"outline": outline})).land)) > 0.6
    pixels = np.full((8, 8), 2)
    pixels[:2, :2] = 1  # the least westing and the least southing
    tiff = write_tiff(tmp_path, pixels, crs, rasterio.Affine(1000, 0, -9e4, 0, 1000, 3.1e6))
    assert min(middle(build_site(scenario(landscape=tiff)).land)) > 0.7
    with pytest.raises(InputError, match="east and north"):
        build_site(scenario(landscape__crs=crs, landscape__south_west=[-9e4, 3.1e6]))
