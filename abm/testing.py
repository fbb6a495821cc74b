"""What must hold in every scenario, for testing a subclass. It needs Hypothesis."""

from typing import Any

import numpy as np
import pandas as pd
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from abm.agents import Fly, Pupa
from abm.model import TsetseModel
from abm.rules.chance import branch
from abm.rules.state import BREEDING, EVENTS, MATED, STERILE_MATED, VIRGIN
from abm.stepping.stepper import Stepper
from glossina.biology.trypanosomes import INFECTIVE
from glossina.loading import load_scenario
from glossina.scenario import Scenario
from glossina.support.arrays import Row
from glossina.support.terms import MALE, STERILE

__all__ = ["check_rules", "scenarios", "step_checked"]

_SHARES = st.sampled_from([0.0, 0.3, 0.9, 1.0])
_MORTALITY = {"code": list("STN"), "mortality": [100, 150, 999], "pupmortality": [100, 110, 999]}
Rows = dict[int, Row]  # by identity


def check_rules(
    *, fly_class: type[Fly] = Fly, pupa_class: type[Pupa] = Pupa, examples: int = 10, days: int = 40
) -> None:
    """Step so many generated `scenarios` under `step_checked`, and report the first to fail."""

    @settings(
        max_examples=examples,
        derandomize=True,
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
        report_multiple_bugs=False,
        phases=[Phase.generate],  # shrinking takes minutes
    )
    @given(scenarios(), st.integers(0, 2**32))
    def check(scenario: Scenario, seed: int) -> None:
        model = TsetseModel(scenario, seed=seed, fly_class=fly_class, pupa_class=pupa_class)
        while model.running and model.day < days:
            step_checked(model)
        model.close()

    check()


@st.composite
def scenarios(draw: st.DrawFn, /, *, with_disease: bool = False, **fly: Any) -> Scenario:
    """A Hypothesis strategy for small, varied campaigns. Other keywords fix keys of `[fly]`."""
    width = draw(st.integers(1, 4))
    rows = draw(st.lists(st.text("SSTN", min_size=width, max_size=width), max_size=3))
    switches = ("individual_variation", "density_dependence", "mate_finding", "heat_and_cold")
    life = {name: draw(st.booleans()) for name in switches} | {
        "species": draw(st.sampled_from(["morsitans", "austeni", "brevipalpis"])),
        "life_history": draw(st.sampled_from(["standard", "vale-torr-2005"])),
        "females_per_km2": draw(st.integers(4, 12)),
    }
    control: list[dict[str, Any]] = [
        {
            "kind": "aerial-spray",
            "dates": sorted(draw(st.sets(st.integers(0, 30), min_size=1, max_size=4))),
            "kill": draw(_SHARES),
            "missed_swaths": draw(st.sampled_from([0, 0.2])),
            "late_pregnancy_protection": draw(_SHARES),
        }
    ]
    if draw(st.booleans()) and "mate_finding" not in fly:
        control.append({"kind": "sterile-males", "release_rate": 2, "duration_days": 20})
        control.append({"kind": "treated-cattle", "daily_kill": 0.05, "stop_at_suppression": 0.5})
    disease: dict[str, Any] = {"trypanosome": "vivax", "first_meal": 0.8, "later_meals": 0.3}
    disease |= {"incubation_days": draw(st.integers(1, 12))}
    if with_disease:
        control.append({"kind": "cattle-drugs", "cover": draw(_SHARES), "start": 3, "end": 9})
    land = {
        "map": [list(row) for row in ("S" * width, *rows)],
        "classes": pd.DataFrame(_MORTALITY),
        "map_cell_km": 1,
        "cell_km": draw(st.sampled_from([0.5, 1])),
        "preferred_vegetation": draw(st.sampled_from([None, "T"])),
    }
    return load_scenario(
        {
            "days": 400,
            "fly": life | fly,
            "landscape": land,
            "pockets": {"share": draw(st.sampled_from([0.0, 0.3]))},
            "weather": {"temperature": draw(st.integers(20, 29))},
            "disease": disease if with_disease else None,
            "control": control,
        }
    )


def step_checked(model: Stepper) -> None:
    """Live one day, and raise AssertionError if it broke a law of tsetse life.

    All are counted and accounted for. Adults come from pupae, and pupae from mated females. Pupae
    stay put, clocks never run back, and nobody stands on no-go land. Hosts are conserved, and no
    fly is infective before it has incubated.
    """
    flies, pupae = _by_identity(model)
    model.step()
    flies_now, pupae_now = _by_identity(model)
    _check_numbers(model, len(flies), len(pupae))
    habitable = model.surroundings.site.land.habitable
    _hold(all(habitable[rows["cell"]].all() for rows in model.rows()), "one is on no-go land")
    wild = {
        key for key in flies_now.keys() - flies - pupae.keys() if flies_now[key]["sex"] != STERILE
    }
    arrived = model.events[EVENTS.index("arrived")]
    _hold(len(wild) <= arrived, "a fly came from no pupa")
    if (herds := model.surroundings.herds) and (hosts := model.surroundings.site.disease_hosts):
        whole = np.array_equal(herds.state.sum(axis=0), hosts.whole)
        _hold(whole and herds.state.min() >= 0, "a host came or went")
    for key in (flies_now.keys() - flies) & pupae.keys():
        _hold(flies_now[key]["infection"] < INFECTIVE, "a fly emerged infected")
    for key in pupae.keys() & pupae_now.keys():
        _hold(pupae_now[key]["cell"] == pupae[key]["cell"], "a pupa moved")
        _hold(pupae_now[key]["clock"] >= pupae[key]["clock"], "a pupa's clock ran back")
    for key in flies.keys() & flies_now.keys():
        _check_fly(model, flies[key], flies_now[key], flies)
    # A mother may have died since, and so is looked for as she was this morning too.
    larvae = {
        branch(fly["identity"], int(fly["cycles"]) + ahead)
        for ahead, rows in enumerate((flies_now, flies))
        for fly in rows.values()
        if fly["status"] == BREEDING
    }
    _hold(pupae_now.keys() - pupae <= larvae, "a pupa came from no breeding female")


def _hold(law: Any, breach: str) -> None:
    if not law:
        raise AssertionError(breach)


def _by_identity(model: Stepper) -> tuple[Rows, Rows]:
    females, males, pupae = ({int(row["identity"]): row for row in rows} for rows in model.rows())
    return females | males, pupae


def _check_numbers(model: Stepper, flies: int, pupae: int) -> None:
    events = dict(zip(EVENTS, model.events.tolist(), strict=True))
    females, _, males, sterile, *in_ground = model.totals()
    counted = [females, males + sterile, sum(in_ground)]
    _hold(counted == [rows.size for rows in model.rows()], "the census is wrong")
    flies += events["emerged"] + events["released"] + events["arrived"]
    flies -= events["sprayed"] + events["fly_deaths"] + events["left"]
    _hold(flies == females + males + sterile, "a fly came or went uncounted: use die()")
    pupae += events["larvae"] - events["emerged"] - events["pupal_deaths"]
    _hold(pupae == sum(in_ground), "a pupa came or went uncounted: use die()")


def _check_fly(model: Stepper, old: Row, new: Row, flies: Rows) -> None:
    _hold((new["cycles"], new["clock"]) >= (old["cycles"], old["clock"]), "a fly's clock ran back")
    _hold(new["age"] == old["age"] + 1, "a fly did not age by one day")
    _hold(new["sprays"] >= old["sprays"], "a fly forgot a spray")
    _hold(old["status"] != STERILE_MATED or new["status"] == STERILE_MATED, "she mated twice")
    site, before, now = model.surroundings.site, int(old["infection"]), int(new["infection"])
    if before >= INFECTIVE:
        _hold(max(INFECTIVE, before - 1) <= now <= before, "a fly skipped incubation, or was cured")
    elif now >= INFECTIVE:
        days = site.scenario.disease.parasite.incubation_days if site.scenario.disease else None
        _hold(now - INFECTIVE == days, "a fly skipped incubation")
    if old["status"] == VIRGIN and new["status"] == MATED and site.scenario.fly.mate_finding:
        nearby = site.neighbourhoods
        cells = nearby.cells[nearby.starts[old["cell"]] : nearby.starts[old["cell"] + 1]]
        near = (fly["sex"] == MALE and fly["cell"] in cells for fly in flies.values())
        _hold(any(near), "she mated with no male near")
