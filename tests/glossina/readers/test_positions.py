"""One set of points lands in the same cells, however it is written."""

import csv

import numpy as np
import pytest
import shapely
from pyproj import Transformer

from glossina import InputError
from glossina.cautions import warnings_for
from glossina.readers.catches.series import read_catches
from glossina.readers.positions.coordinates import coordinate
from glossina.site import build_site
from glossina.world.traps import placed
from tests.gis_files import CORNER, from_km, write_layer
from tests.helpers import scenario

# Uganda; Zimbabwe; Guinea, west of Greenwich; and a map across both the equator and two zones.
PLACES = [(32636, 3e5, 3.3e5), (32735, 7.5e5, 8.2e6), (32628, 6.1e5, 1.12e6), (32635, 8.3e5, -5e3)]


def parts(angle):
    minutes, seconds = divmod(round(abs(angle) * 3600, 1), 60)
    return int(minutes // 60), int(minutes % 60), round(seconds, 1)


def sides(lon, lat, west="W"):
    return (lat, "NS"[int(lat < 0)]), (lon, ("E", west)[int(lon < 0)])


def dms(form, west="W"):
    return lambda *p: [form.format(*parts(angle), side=side) for angle, side in sides(*p, west)]


def signed_parts(lon, lat):
    return [x for a in (lat, lon) for x in ("-" * int(a < 0) + str(parts(a)[0]), *parts(a)[1:])]


def utm(lon, lat):
    zone = int((lon + 180) // 6 + 1)
    move = Transformer.from_crs(4326, (32700 if lat < 0 else 32600) + zone, always_xy=True)
    return f"{zone}{'NM'[int(lat < 0)]}", *map(round, move.transform(lon, lat))


NOTATIONS = {
    "lon,lat": lambda lon, lat: (lon, lat),
    "X,Y": lambda lon, lat: (lon, lat),
    "Longitude,Latitude": lambda lon, lat: (lat, lon),  # swapped
    "decimalLatitude,decimalLongitude": lambda lon, lat: (lat, lon),
    "Lat,Long": dms("{}°{:02}'{}\"{side}"),
    "LAT,LON": dms("{side} {} {} {}", west="O"),
    "lat (dms),long (dms)": dms("{}d{}m{}s {side}"),
    "GPS lat,GPS long": lambda *p: [
        f"{s}{int(abs(a))}°{abs(a) % 1 * 60:.3f}'" for a, s in sides(*p)
    ],
    "lat,lat hemisphere,lon,lon hemisphere": lambda *p: [
        x for a, s in sides(*p) for x in (abs(a), s)
    ],
    "Lat_deg,Lat_min,Lat_sec,Lon_deg,Lon_min,Lon_sec": signed_parts,
    "Lat D,Lat M,Lat S,Long D,Long M,Long S": signed_parts,
    "Latitude,Min,Sec,N/S,Longitude,Min,Sec,E/W": lambda *p: [
        x for angle, side in sides(*p) for x in (*parts(angle), side)
    ],
    "Zone,Easting,Northing": utm,
    "UTM zone,UTM_N,UTM_E": lambda *p: (utm(*p)[0][:2], *utm(*p)[:0:-1]),
    "Fuseau,X (m),Y (m)": lambda *p: (utm(*p)[0], *map("{:,}".format, utm(*p)[1:])),
    "UTM": lambda *p: [" ".join(map(str, utm(*p)))],
    "_where_latitude,_where_longitude,_where_precision": lambda lon, lat: (lat, lon, 4.5),
    "data-gps-Latitude,data-gps-Longitude": lambda lon, lat: (lat, lon),
    "Record the GPS location": lambda lon, lat: [f"{lat:.6f} {lon:.6f} 912.0 4.5"],
    "Coordinates": lambda lon, lat: [f"{lat:.6f}, {lon:.6f}"],
    "Position": lambda *p: [" ".join(dms("{}°{}'{}\"{side}")(*p))],
    "WKT": lambda lon, lat: [f"POINT ({lon} {lat})"],
}


def write(file, headings, rows):
    with file.open("w", newline="", encoding="utf-8") as opened:
        csv.writer(opened).writerows([headings.split(","), *rows])
    return str(file)


def site_with(file, place=PLACES[0], **keys):
    crs, *corner = place
    land = {"width_km": 10, "height_km": 10, "crs": f"EPSG:{crs}", "south_west": corner}
    targets = {"kind": "tiny-targets", "points": file, "habitat_share": 1} | keys
    return build_site(scenario(landscape=land, sentinels={"file": file} | keys, control=[targets]))


def points_at(place, count=12):
    """Cells, and a point in degrees at least 20 m inside each."""
    rng = np.random.default_rng(place[0])
    cells = rng.choice(100, count, replace=False)
    km = np.column_stack([cells % 10, cells // 10]) + rng.uniform(0.02, 0.98, (count, 2))
    move = Transformer.from_crs(place[0], 4326, always_xy=True).transform
    return cells.tolist(), np.column_stack(move(*(place[1:] + 1000 * km).T)).tolist()


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("headings", NOTATIONS)
def test_every_notation_gives_the_same_cells_for_every_use(headings, place, tmp_path):
    cells, points = points_at(place)
    rows = [
        (f"#{n}", f"2021-03-{n + 1:02}", 3, *NOTATIONS[headings](*point))
        for n, point in enumerate(points)
    ]
    site = site_with(write(tmp_path / "p.csv", f"trap,date,catch,{headings}", rows), place)
    assert site.sentinels[1].tolist() == cells
    assert np.flatnonzero(site.treated).tolist() == sorted(cells)
    series, caught_in = placed(read_catches(tmp_path / "p.csv"), site.land)
    assert caught_in.tolist() == cells
    for said in (series.doubts, warnings_for(site)):
        assert ["swapped" in text for text in said] == [True] * (headings == "Longitude,Latitude")


@pytest.mark.parametrize("place", PLACES[:3])
def test_metres_with_no_zone_and_degrees_with_no_sign_are_placed_and_that_is_said(place, tmp_path):
    cells, points = points_at(place)
    site = site_with(write(tmp_path / "m.csv", "x,y", [utm(*one)[1:] for one in points]), place)
    assert site.sentinels[1].tolist() == cells
    assert f"UTM zone {place[0] % 100}" in warnings_for(site)[0]
    site = site_with(write(tmp_path / "d.csv", "lon,lat", np.abs(points).tolist()), place)
    assert site.sentinels[1].tolist() == cells
    assert any("wrong sign" in text for text in warnings_for(site)) == (min(points[0]) < 0)


def test_a_layer_of_points_is_chosen_by_its_kind_name_or_attribute(tmp_path):
    points = shapely.points([(0.5, 0.5), (2.5, 0.5), (0.5, 1.5)]).tolist()
    file = write_layer(tmp_path / "p.gpkg", [shapely.box(0, 0, 9, 9)], layer="area")
    write_layer(file, [*points, None], 21096, "traps", round=[1, 2, 2, 2])
    site = site_with(file)
    assert site.sentinels[1].tolist() == [0, 2, 10]
    assert "(feature 4)" in warnings_for(site)[0]
    write_layer(file, points[:1], layer="villages")
    with pytest.raises(
        InputError, match=r'2 layers: traps, villages\. Choose one, as in layer = "tr'
    ):
        site_with(file)
    assert site_with(file, layer="villages").sentinels[1].tolist() == [0]
    assert site_with(file, layer="traps; round = 2").sentinels[1].tolist() == [2, 10]


@pytest.mark.parametrize(
    "bad", [("", ""), (0, 0), ("no fix", "no fix"), ("4°75'", 31.2), (31.2, "")]
)
def test_a_row_with_no_fix_is_left_out_and_named_but_not_many(bad, tmp_path):
    good = [("t", *one) for one in from_km([(n + 0.5, 0.5) for n in range(8)])]
    site = site_with(write(tmp_path / "p.csv", "name,lon,lat", [*good[:3], ("x", *bad), *good[3:]]))
    assert site.sentinels[1].tolist() == list(range(8))
    assert (
        "1 of its 9 lines has no position that can be read, and was left out (line 5)"
        in (warnings_for(site)[0])
    )
    with pytest.raises(InputError, match=r"lines 10, 11, 12 and 13: 4 of its 12 .* too many"):
        site_with(write(tmp_path / "q.csv", "name,lon,lat", good + [("x", *bad)] * 4))


def test_a_list_of_several_rounds_is_not_taken_silently_for_one(tmp_path):
    points = from_km([(n + 0.5, 0.5) for n in range(6)])
    rows = [(f"T{n}", turn, *one) for turn in (1, 2) for n, one in enumerate(points)]
    site = site_with(file := write(tmp_path / "p.csv", "name,Round,lon,lat", rows))
    said = " ".join(warnings_for(site))
    assert len(site.sentinels[1]) == 6 and "repeats earlier positions" in said
    assert 'layer = "Round = 2"' in said and not warnings_for(site_with(file, layer="Round = 2"))


def test_catches_under_x_and_y_that_are_off_the_map_stand_for_all_of_it(tmp_path):
    land = site_with(write(tmp_path / "p.csv", "lon,lat", points_at(PLACES[0])[1])).land
    write(tmp_path / "c.csv", "date,catch,X,Y", [(f"2021-03-1{n}", 2, 2.5, n) for n in range(4)])
    series, cells = placed(read_catches(tmp_path / "c.csv"), land)
    assert cells is None and "name them with --position" in series.doubts[0]


def test_whole_degrees_alone_and_points_of_another_place_are_refused(tmp_path):
    with pytest.raises(InputError, match="only whole degrees"):
        site_with(write(tmp_path / "p.csv", "lat,a,b,lon,c,d", [(2, 59, 30, 31, 13, 0)] * 3))
    elsewhere = (32636, *(CORNER + 50_000))
    with pytest.raises(InputError, match=r"about \d\d km from any habitat"):
        site_with(write(tmp_path / "q.csv", "lon,lat", points_at(elsewhere)[1]))


@pytest.mark.parametrize(
    ("text", "degrees"),
    [
        ("0°30'S", -0.5),
        ("-0 30 00", -0.5),
        ("4:30:36 N", 4.51),
        ("4° 30′ 36″ south", -4.51),
        ("4d30m36s", 4.51),
        ("4 30 36 s", -4.51),
        ("W 13,25", -13.25),
        ("33.5E", 33.5),
        ("4°30'36''", 4.51),
        ("501 058 mE", 501058),
    ],
)
def test_an_angle_as_people_write_it(text, degrees):
    assert coordinate(text) == pytest.approx(degrees)
