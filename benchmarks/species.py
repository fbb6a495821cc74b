"""`run` with two species, against each of them alone."""

import subprocess
import sys
import tempfile
import time

_RIVERINE = ['{species="fuscipes",females_per_km=100}', '{species="palpalis",females_per_km=100}']
_CASES = {
    "zululand": [
        '{species="austeni",females_per_km2=100}',
        '{species="brevipalpis",females_per_km2=200}',
    ],
    "river": _RIVERINE,
    "river --set control.0.stop_at_suppression=0.9 --replicates 40": _RIVERINE,
}


def _seconds(case: str, flies: list[str]) -> float:
    command = [sys.executable, "-m", "experiments", "run", *case.split()]
    with tempfile.TemporaryDirectory() as folder:
        began = time.perf_counter()
        command += ["--set", f"fly=[{','.join(flies)}]"]
        subprocess.run(command, cwd=folder, check=True, capture_output=True)
        return time.perf_counter() - began


def main() -> None:
    _seconds("zululand --replicates 4", _CASES["zululand"])  # which may compile
    for case, flies in _CASES.items():
        first, both, second = (_seconds(case, one) for one in (flies[:1], flies, flies[1:]))
        ratio = both / max(first, second)
        print(f"{case}: {first:.1f} and {second:.1f} s alone, {both:.1f} s together: {ratio:.2f}")


if __name__ == "__main__":
    main()
