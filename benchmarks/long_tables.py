"""Whether the time to read a table grows only as its rows do."""

import gc
import tempfile
import time
from collections.abc import Callable, Iterator
from datetime import date, timedelta
from pathlib import Path

import numpy as np

from experiments.questions.histories.visits import read_visits
from glossina import load_scenario
from glossina.readers.weather import read_weather
from glossina.site import build_site

_START, _ROWS, _REPEATS = date(2020, 1, 1), 5000, 5


def _visits(rows: int) -> Iterator[tuple[int, date, float, float]]:
    """Each at a new place, with ten places in each km²."""
    places = np.random.default_rng(0).uniform(0, (rows / 10) ** 0.5, (rows, 2))
    return ((n, _START + timedelta(n % 300), x, y) for n, (x, y) in enumerate(places))


def _unnamed(rows: int) -> Iterator[str]:
    yield "date,x_km,y_km,catch"
    yield from (f"{day},{x:.3f},{y:.3f},{n % 7}" for n, day, x, y in _visits(rows))


def _named(rows: int) -> Iterator[str]:
    yield "eventDate,trap,treated,Males,Females,Stomoxys,Total"
    for n, day, _, _ in _visits(rows):
        counts = f"{n % 3},1,{n % 5},{n % 3 + n % 5 + 1}"
        yield f"{day}/{day + timedelta(2)},T{n // 4},{n % 8 < 4},{counts}"


def _elements(rows: int) -> Iterator[str]:
    yield "station,element,date,value"
    for name, degrees in (("TMAX", 31), ("TMIN", 19)):
        yield from (f"A,{name},{_START - timedelta(n)},{degrees}" for n in range(rows // 2))


def _catches(file: Path) -> Callable[[], object]:
    land = {"landscape": {"width_km": 71, "height_km": 71}, "control": []}
    site = build_site(load_scenario("starter", land | {"start": _START, "catches.file": str(file)}))
    return lambda: read_visits(site)


def _weather(file: Path) -> Callable[[], object]:
    return lambda: read_weather(file)


def main() -> None:
    gc.set_threshold(100_000)  # as the command does
    kinds = {
        "catches of traps with no names": (_unnamed, _catches),
        "catches of named traps, with intervals and a total": (_named, _catches),
        "weather with a row for each element": (_elements, _weather),
    }
    for name, (lines, reader) in kinds.items():
        seconds: dict[int, list[float]] = {_ROWS: [], 10 * _ROWS: []}
        for rows in [*seconds] * _REPEATS:
            with tempfile.TemporaryDirectory() as folder:
                (file := Path(folder, "table.csv")).write_text("\n".join(lines(rows)))
                read, began = reader(file), time.perf_counter()
                read()
                seconds[rows].append(time.perf_counter() - began)
        short, long = map(min, seconds.values())
        print(f"{name}: {long:.2f} s for {10 * _ROWS:,} rows, {long / short:.1f} times {_ROWS:,}")


if __name__ == "__main__":
    main()
