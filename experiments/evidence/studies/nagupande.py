"""The fall of G. morsitans at Nagupande as its hosts were shot (data of Lord et al. 2017).

Catches are taken relative to those at Lusulu, where none were shot, which removes the seasons.
"""

from collections.abc import Callable
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.optimize import minimize, minimize_scalar

from deterministic.expectation import expect
from experiments.evidence.studies.study import Study, StudyRequest
from experiments.report.charts.drawing import BLUE, GREY, ORANGE, legend_below, new_figure
from experiments.report.page import Part
from glossina.errors import InputError
from glossina.loading import build_scenario
from glossina.readers.hosts import read_counts
from glossina.scenario import Scenario
from glossina.support.arrays import Floats
from glossina.wording.message import Message

_KM2, _HOSTS, _PUBLISHED_ENCOUNTER = 541, 2100, 0.124
_SHOT = ["elephant", "buffalo", "kudu", "bushbuck", "warthog", "bushpig"]
FIRST_SHOT = date(1962, 10, 1)
_FLOOR = 0.001  # a model with no flies left is scored as a catch of this share


def shooting_hosts(file: Path, days: int, encounter: float, recovery: float) -> Scenario:
    shooting = {"kind": "host-reduction", "removes": "animals", "file": str(file), "columns": _SHOT}
    return build_scenario(
        {
            "start": date(1962, 1, 1),
            "days": days,
            "fly": {"females_per_km2": 100},  # assumed; only shares are compared
            "landscape": {"width_km": _KM2**0.5, "height_km": _KM2**0.5, "cell_km": _KM2**0.5},
            "weather": {"temperature": 23},  # assumed: the data have none
            "hosts": {
                "groups_per_km2": _HOSTS / _KM2,
                "group_size": 1,
                "encounter_per_group": encounter,
            },
            "control": [shooting | {"recovery_per_year": recovery}],
        }
    )


def conduct(request: StudyRequest) -> Study:
    if request.data is None:
        raise InputError(Message("commands.needs_nagupande_data"))
    file, (dates, catches) = request.data, read_counts(request.data, ["nagupande", "lusulu"], None)
    before = np.array(dates) < FIRST_SHOT
    observed = catches[:, 0] / catches[:, 1]
    observed /= np.exp(np.log(observed[before]).mean())
    days = np.array([(day - date(1962, 1, 1)).days + 15 for day in dates])

    def scenario(encounter: float, recovery: float) -> Scenario:
        return shooting_hosts(file, int(days[-1]), float(encounter), float(recovery))

    def shares(daily: pd.DataFrame) -> Floats:
        adults = (daily["females"] + daily["males"]).to_numpy()
        return np.asarray(adults[days] / adults[0]).clip(_FLOOR)

    def error(modelled: Floats) -> float:
        return float(np.sqrt(np.mean(np.log10(modelled / observed)[~before] ** 2)))

    def misfit(encounter: float, recovery: float) -> float:
        try:
            return error(shares(expect(scenario(encounter, recovery)).daily))
        except InputError:
            return 10.0

    fits = _fit(misfit)
    monthly = pd.DataFrame({"date": pd.to_datetime(dates), "observed": observed})
    rows = []
    for done, (name, fitted) in enumerate(fits.items(), 1):
        monthly[name] = shares(request.risk(scenario(*fitted)).tables["daily"])
        rows.append((name, *fitted, error(monthly[name].to_numpy())))
        request.progress(done)
    table = pd.DataFrame(
        rows, columns=["fitted", "encounter_per_host", "recovery_per_year", "error_log10"]
    )
    falls = 1 - monthly.set_index("date").loc["1964":"1965"].mean()
    table["fall_by_1964_65"] = falls[list(fits)].to_numpy()
    answer = [
        f"By 1964-65 catches had fallen by {falls['observed']:.0%}.",
        f"With the published chance of {_PUBLISHED_ENCOUNTER} for each host per km², "
        + (
            "no population can persist even before the shooting."
            if misfit(_PUBLISHED_ENCOUNTER, 0) == 10
            else "a population persists before the shooting."
        ),
        *(
            f"Fitting {name} gives a fall of {falls[name]:.1%}, with a root-mean-square error of "
            f"{row[-1]:.2f} in log₁₀ catch."
            for name, row in zip(fits, rows, strict=True)
        ),
    ]
    return Study("Shooting hosts at Nagupande", answer, {"fits": table}, [_chart(monthly)])


def _fit(misfit: Callable[[float, float], float]) -> dict[str, tuple[float, float]]:
    one = minimize_scalar(lambda p: misfit(p, 0), bounds=(0.15, 0.99), options={"xatol": 0.005})
    # The error is flat wherever the flies die out, so the search starts from the best of a grid.
    grid = [(p, r) for p in (0.22, 0.26, 0.3, 0.4, 0.6) for r in (0.25, 0.5, 1, 2)]
    two = minimize(  # type: ignore[call-overload]
        lambda x: misfit(*x),
        np.array(min(grid, key=lambda x: misfit(*x))),
        method="Nelder-Mead",
        bounds=[(0.15, 0.99), (0, 10)],
        options={"maxiter": 40},
    )
    return {
        "encounter": (float(one.x), 0.0),
        "encounter and recovery": (float(two.x[0]), float(two.x[1])),
    }


def _chart(monthly: pd.DataFrame) -> Part:
    figure, axes = new_figure()
    axes.semilogy(monthly["date"], monthly["observed"], "o", color=GREY, ms=3, label="Observed")
    for name, colour, line in zip(monthly.columns[2:], (ORANGE, BLUE), ("--", "-"), strict=True):
        axes.semilogy(monthly["date"], monthly[name], line, color=colour, label=f"Fitting {name}")
    axes.set(xlabel="Year", ylabel="Catch, relative to before shooting")
    legend_below(figure)
    return Part(
        "Catches and the agents' mean", [f"The model is not drawn below {_FLOOR}."], [figure]
    )
