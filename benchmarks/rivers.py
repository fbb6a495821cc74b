"""500 km of river in 2,500 km², under tiny targets for three years."""

import tempfile
import threading
import time
from contextlib import suppress
from pathlib import Path

import psutil

from experiments import estimate_risk
from glossina.loading import build_scenario


def _memory() -> float:
    """Of this process and its workers."""
    total = 0.0
    for process in (psutil.Process(), *psutil.Process().children(recursive=True)):
        with suppress(psutil.Error):
            total += process.memory_info().rss
    return total


def main() -> None:
    rows = ["river,x_km,y_km", "main,0,25", "main,50,25"]
    rows += [f"from {x} {y},{x},{end}" for x in range(5, 50, 5) for y in (0, 50) for end in (y, 25)]
    peak, done = [0.0], threading.Event()

    def watch() -> None:
        while not done.wait(0.2):
            peak.append(_memory())

    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "rivers.csv")
        file.write_text("\n".join(rows))
        scenario = build_scenario(
            {
                "days": 1095,
                "fly": {"species": "fuscipes", "females_per_km": 100},
                "landscape": {"rivers": str(file), "open_edges": "all"},
                "weather": {"temperature": 23},
                "control": [{"kind": "tiny-targets", "per_km": 20}],
            }
        )
        threading.Thread(target=watch, daemon=True).start()
        began = time.perf_counter()
        summary = estimate_risk(scenario, replicates=100).summary
    done.set()
    km = summary["cost"]["by_control"][0]["treated_river_km"]
    seconds, gb = time.perf_counter() - began, max(peak) / 1e9
    print(f"{km:g} km of river, 100 replicates: {seconds:.0f} s and {gb:.2f} GB in all")


if __name__ == "__main__":
    main()
