"""Against release 0.1.0, taking turns within this run.

The argument is a folder that holds arua-part-treated.toml and mana-pools-spray.toml.
"""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

ROOT = Path(__file__).parents[1]
COMMIT = "85a0f71"
# Both versions understand this. It times one replicate, as given, by the default method.
REPLICATE = """
from benchmarks.scale import SPRAY, one_replicate, scenario
from glossina import load_scenario
land = dict(width_km=100, height_km=80)
campaign = scenario(days=1825, fly__females_per_km2=1000, landscape=land, control=[SPRAY])
one_replicate(campaign, exact=False, tries=1)
print(one_replicate({}))
"""


def released() -> Path:
    """It is kept, so that it compiles only once."""
    folder = ROOT / ".venv" / COMMIT
    if not folder.exists():
        archive = subprocess.check_output(["git", "archive", COMMIT], cwd=ROOT)
        folder.mkdir()
        subprocess.run(["tar", "-x"], input=archive, cwd=folder, check=True)
    return folder


def python(tree: Path, *arguments: str) -> str:
    settings = os.environ | {"PYTHONPATH": str(tree)}
    return subprocess.check_output([sys.executable, *arguments], cwd=tree, env=settings, text=True)


def contest(name: str, seconds: Callable[[Path], float], rounds: int) -> None:
    times = [(seconds(released()), seconds(ROOT)) for _ in range(rounds)]
    then, now = map(median, zip(*times, strict=True))
    print(f"{name}: {now:.2f} s, {then / now:.1f} × faster than {then:.2f} s", flush=True)


def main(folder: Path) -> None:
    def campaign(tree: Path) -> float:
        return float(python(tree, "-c", REPLICATE.format("campaign, exact=False, tries=5")))

    def arua(tree: Path) -> float:
        # The release follows every individual wherever a control has an area.
        # Ours runs twice, since the first try may compile for longer than it runs.
        path = str(folder / "arua-part-treated.toml")
        given = f"load_scenario({path!r}), exact={tree != ROOT}, tries={1 + (tree == ROOT)}"
        return float(python(tree, "-c", REPLICATE.format(given)))

    def expect(tree: Path) -> float:
        began = time.perf_counter()
        python(tree, "-m", "experiments", "expect", str(folder / "mana-pools-spray.toml"), "--json")
        return time.perf_counter() - began

    contest("one replicate of four sprays on 8 million females", campaign, 3)
    if not folder.exists():
        print("Give the folder of the Arua and Mana Pools scenarios to time them too.")
        return
    contest("one replicate of part of Arua under targets", arua, 1)
    contest("expect on Mana Pools, the whole command", expect, 3)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
