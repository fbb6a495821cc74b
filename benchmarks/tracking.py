"""`track` against `run`: 40 traps and three years of catches on 100 km of river."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from experiments.evidence.studies.invented_catches import invent_catches
from glossina.support.arrays import days_after

_SCENARIO = """start = 2027-01-01
days = {days}
[fly]
species = "fuscipes"
females_per_km = 100
[landscape]
rivers = "river.csv"
open_edges = {edges}
[weather]
monthly = [24, 25, 25, 24, 23, 22, 22, 22, 22, 22, 23, 23]
[[control]]
kind = "tiny-targets"
per_km = 20
start = 182
duration_days = {lasts}
"""
# The catches level off, which few draws do, so that `track` draws as many more as it may.
_CASES = {
    "closed, for 3 years": {"days": 1095, "edges": [], "lasts": 913},
    "closed, for 6 years": {"days": 2190, "edges": [], "lasts": 1460},
    "open, for 3 years": {"days": 1095, "edges": ["east", "west"], "lasts": 913},
}


def _seconds(folder: Path, *arguments: str) -> float:
    began = time.perf_counter()
    command = [sys.executable, "-m", "experiments", *arguments, "--out", "out", "--overwrite"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    return time.perf_counter() - began


def main() -> None:
    days, km = np.arange(0, 1095, 30), np.linspace(1, 99, 40)
    left = 0.04 + 0.96 * np.exp(-(days - 182).clip(0) / 70)
    table = invent_catches(np.outer(3 * left, km > 0), days, 182, np.random.default_rng(0))
    table = table.assign(date=days_after("2027-01-01", table.pop("day")))
    for name, keys in _CASES.items():
        with tempfile.TemporaryDirectory() as temporary:
            folder = Path(temporary)
            table.assign(x_km=km[table["trap"]], y_km=1).to_csv(folder / "catches.csv", index=False)
            (folder / "river.csv").write_text("river,x_km,y_km\nA,0,1\nA,100,1\n")
            (folder / "plan.toml").write_text(_SCENARIO.format(**keys))
            run = _seconds(folder, "run", "plan.toml")
            track = _seconds(folder, "track", "plan.toml", "--catches", "catches.csv")
        print(f"{name}: run {run:.0f} s, track {track:.0f} s, {track / run:.2f} times as long")


if __name__ == "__main__":
    main()
