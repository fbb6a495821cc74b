"""`check` on a large network of rivers, and on a small window of a large raster."""

import tempfile
from pathlib import Path

import numpy as np
import pyogrio
import rasterio
import shapely
from rasterio.transform import Affine
from rasterio.windows import Window

from benchmarks.release import ROOT, command

_CRS, _WEST, _SOUTH = "EPSG:32636", 300_000, 300_000
_RIVERS = """
fly = { species = "fuscipes", females_per_km = 100 }
landscape = { rivers = "rivers.gpkg", open_edges = "all" }
control = [{ kind = "tiny-targets", per_km = 20 }]
"""
_TILE = f"""
fly = {{ females_per_km2 = 100 }}
[landscape]
map = "tile.tif"
classes = "classes.csv"
crs = "{_CRS}"
south_west = [{_WEST + 100_000}, {_SOUTH + 100_000}]
width_km = 10
height_km = 10
"""


def write_rivers(folder: Path, count: int) -> None:
    """Lines of 400 m with 9 points each, in winding rivers of 200 km with tributaries of 4 km."""
    rng, lines = np.random.default_rng(0), list[object]()

    def river(start: complex, heading: float, km: int) -> list[complex]:
        turns = heading + 0.6 * np.sin(np.arange(20 * km) / 4 + rng.uniform(0, 6))
        points = start + np.append(0, 50 * np.exp(1j * turns).cumsum())
        lines.extend(points[first : first + 9] for first in range(0, points.size - 1, 8))
        return list(points)

    for number in range(count // 1250):
        main = river(complex(_WEST, _SOUTH + 9000 * number), 0, 200)
        for place in range(75):
            river(main[53 * place + 20], np.pi / 2 * (-1) ** place, 4)
    points = np.array(lines)[rng.permutation(len(lines))]
    shapes = shapely.to_wkb(shapely.linestrings(np.stack([points.real, points.imag], axis=-1)))
    (folder / "rivers.gpkg").unlink(missing_ok=True)
    pyogrio.raw.write(folder / "rivers.gpkg", shapes, [], [], geometry_type="LineString", crs=_CRS)


def write_tile(folder: Path, side: int = 36_000) -> None:
    place = Affine(10, 0, _WEST, 0, -10, _SOUTH + 10 * side)
    band = np.random.default_rng(0).choice(np.array([10, 20], np.uint8), (10, side // 100))
    options = {"tiled": True, "compress": "deflate"}
    with rasterio.open(
        folder / "tile.tif", "w", "GTiff", side, side, 1, _CRS, place, "uint8", 0, **options
    ) as raster:
        for top in range(0, side, 1000):
            raster.write(band.repeat(100, 0).repeat(100, 1), 1, window=Window(0, top, side, 1000))
    (folder / "classes.csv").write_text("code,mortality,pupmortality\n10,100,100\n20,110,110")


def check(folder: Path, keys: str) -> tuple[float, float]:
    (file := folder / "s.toml").write_text(f"days = 365\nweather.temperature = 24\n{keys}")
    return command(ROOT, ["check", str(file)])


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder, seconds = Path(name), []
        for count in (5000, 50_000):
            write_rivers(folder, count)
            taken, mb = check(folder, _RIVERS)
            seconds.append(taken)
            print(f"{0.4 * count:,.0f} km in {count:,} lines: {taken:.1f} s and {mb:.0f} MB")
        print(f"ten times the lines take {seconds[1] / seconds[0]:.1f} times as long")
        write_tile(folder)
        print(
            "a 10 km window of 36,000 × 36,000 pixels: {:.1f} s and {:.0f} MB".format(
                *check(folder, _TILE)
            )
        )


if __name__ == "__main__":
    main()
