"""A little is taken from a large file: a layer, a district, or a window."""

import re
import zipfile

import numpy as np
import pytest
import rasterio
import shapely
from rasterio.transform import Affine

from glossina import InputError
from glossina.cautions import notes_for, warnings_for
from glossina.readers.gis import windows
from glossina.readers.weather import read_weather
from glossina.readers.weather_columns import WeatherReading
from glossina.site import build_site
from tests.gis_files import CORNER, UTM, from_km, write_layer
from tests.helpers import scenario

DISTRICTS = [shapely.box(0, 0, 4, 5), shapely.box(4, 0, 10, 5), shapely.box(0, 5, 10, 12)]


@pytest.fixture
def boundaries(tmp_path):
    """Two regions and their districts, one of which bears its region's name."""
    file, regions = tmp_path / "b.gpkg", [shapely.box(0, 0, 10, 5), DISTRICTS[2]]
    write_layer(file, regions, UTM, "ADM_1", NAME_1=["South", "North"])
    names = {"NAME_1": ["South", "South", "North"], "NAME_2": ["Aru", "South", "Koboko"]}
    write_layer(file, DISTRICTS, UTM, "ADM_2", **names)
    return write_layer(file, [shapely.LineString([(-5, 1), (20, 1)])], UTM, "streams")


def site_of(**landscape):
    return build_site(scenario(landscape=landscape))


@pytest.mark.parametrize(
    ("layer", "km2"),
    [
        ("aru", 20),
        ("North", 70),
        ("NAME_1 = South", 50),
        ("NAME_2 = Aru, Koboko", 90),
        ("ADM_2; NAME_1 = South; NAME_2 = South", 30),
        ("ADM_2", 120),
    ],
)
def test_a_district_is_chosen_by_its_name_or_by_conditions(boundaries, layer, km2):
    assert site_of(outline=boundaries, layer=layer).land.habitable_km2 == km2


@pytest.mark.parametrize("keys", [{}, {"layer": "South"}])
def test_a_choice_that_is_open_is_refused_with_a_mend_that_works(boundaries, keys):
    with pytest.raises(InputError) as refused:
        site_of(outline=boundaries, **keys)
    mends = re.findall(r'layer = "(.*?)"', refused.value.mend)
    areas = [site_of(outline=boundaries, layer=one).land.habitable_km2 for one in mends]
    assert areas == ([50, 30] if keys else [120])
    with pytest.raises(InputError, match="Did you mean 'Koboko'"):
        site_of(outline=boundaries, layer="Kobokko")


def test_rivers_and_their_outline_each_take_their_own_layer(boundaries, tmp_path):
    with zipfile.ZipFile(zipped := tmp_path / "all.zip", "w") as archive:
        archive.write(boundaries, "gis/b.gpkg")
        archive.writestr("metadata.json", "{}")
    fly = {"species": "fuscipes", "females_per_km": 100}
    for file in (boundaries, str(zipped)):
        land = {"rivers": file, "outline": file}
        with pytest.raises(InputError, match='outline_layer = "ADM_1"'):
            build_site(scenario(fly=fly, landscape=land))
        site = build_site(scenario(fly=fly, landscape=land | {"outline_layer": "Aru"}))
        assert site.land.length_km == 4
        assert "landscape.outline was read with its layer 'ADM_2', and 1 of" in str(notes_for(site))


def test_one_file_may_serve_twice_and_every_side_of_a_district_may_be_open(tmp_path):
    file = write_layer(tmp_path / "d.gpkg", DISTRICTS, name=["Aru", "South", "Koboko"])
    land = {"outline": file, "layer": "name = Aru, South", "open_edges": "all"}
    control = {"kind": "targets", "per_km2": 4, "area": {"file": file, "layer": "Aru"}}
    site = build_site(scenario(landscape=land, control=[control]))
    assert (len(site.borders.open_sides), site.land.habitable_km2) == (4, 50)
    assert not warnings_for(site)
    assert re.findall(r"by name = (.*?)\.", str(notes_for(site))) == ["Aru, South", "Aru"]


def tile(folder, crs=UTM, **options):
    """40 km square at 50 m, with trees and then shrubs on each half of 6 by 4 km."""
    (west, south), (east, north) = from_km([(-10, -10), (30, 30)], crs)
    place = Affine((east - west) / 800, 0, west, 0, (south - north) / 800, north)
    pixels = np.zeros((800, 800), np.uint8)
    pixels[520:600, 200:260], pixels[520:600, 260:320] = 10, 20
    with rasterio.open(
        folder / "t.tif", "w", "GTiff", 800, 800, 1, crs, place, "uint8", 0, **options
    ) as raster:
        raster.write(pixels, 1)
    (folder / "c.csv").write_text("code,mortality,pupmortality\n10,100,100\n20,110,110")
    return {"map": str(folder / "t.tif"), "classes": str(folder / "c.csv")}


@pytest.mark.parametrize("crs", [UTM, 4326])
def test_only_the_window_of_a_raster_is_read(crs, tmp_path, monkeypatch):
    monkeypatch.setattr(windows, "MOST_PIXELS", 50_000)
    land = tile(tmp_path, crs)
    with pytest.raises(InputError, match=r"640,000 of its pixels .* landscape\.outline, or"):
        site_of(**land)
    corner = {"south_west": [CORNER[0] + 1000, CORNER[1]], "crs": f"EPSG:{UTM}"}
    window = site_of(**land, **corner, width_km=4, height_km=2).land
    assert window.vegetation.tolist() == [0, 0, 1, 1] * 2
    ell = shapely.box(1, 0, 5, 2) - shapely.box(4, 1, 5, 2)
    land["outline"] = write_layer(tmp_path / "o.gpkg", [ell], UTM)
    assert site_of(**land).land.vegetation[site_of(**land).land.habitable].tolist() == [
        0,
        0,
        1,
        1,
        0,
        0,
        1,
    ]
    assert site_of(**land, margin_km=1).land.habitable_km2 == 6 * 3
    with pytest.raises(InputError, match="wholly outside"):
        site_of(
            **land | {"outline": write_layer(tmp_path / "far.gpkg", [shapely.box(50, 0, 52, 2)])}
        )


@pytest.mark.parametrize("options", [{"sparse_ok": True}, {"compress": "deflate"}])
def test_a_large_raster_that_is_mostly_empty_needs_no_window(options, tmp_path, monkeypatch):
    monkeypatch.setattr(windows, "MOST_PIXELS", 100_000)
    land = site_of(**tile(tmp_path, tiled=True, blockxsize=128, blockysize=128, **options)).land
    assert land.vegetation.tolist() == [0, 0, 0, 1, 1, 1] * 4
    assert [land.placement.west, land.placement.south] == CORNER.tolist()


@pytest.mark.parametrize(
    ("heading", "cell", "unit"),
    [
        ("Tmean (0.1 °C)", 245, None),
        ("Temperature (tenths of degrees C)", 245, None),
        ("Temp x10", 245, None),
        ("Temperature (±0.1 °C)", 24.5, None),
        ("TAVG", 245, "tenths"),
    ],
)
def test_weather_in_tenths_of_a_degree_with_humidity_as_a_fraction(heading, cell, unit, tmp_path):
    rows = "".join(f"\n2021-01-{day},{cell},0.7" for day in range(10, 20))
    (file := tmp_path / "w.csv").write_text(f"date,{heading},RH{rows}", encoding="utf-8")
    record = read_weather(file, WeatherReading(unit=unit))
    assert (record.temperature.mean(), record.humidity.mean()) == pytest.approx((24.5, 70))
    if unit:
        with pytest.raises(InputError, match=f'weather.unit = "{unit}"'):
            read_weather(file)
