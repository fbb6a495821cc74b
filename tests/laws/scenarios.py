"""Small whole scenarios, as plain keys, that mix every feature."""

import tempfile
from copy import deepcopy
from functools import cache
from pathlib import Path

import numpy as np
from hypothesis import strategies as st

from glossina.biology.species import RIVERINE
from tests.helpers import write_map

WIDTH_KM = 6
_FOLDER = tempfile.TemporaryDirectory(prefix="glossina-laws-")
_MONTHS = [27, 27, 26, 25, 23, 21, 21, 22, 25, 28, 28, 27]
_CLASSES = "S,Savannah,100,100\nT,Thicket,90,90\nG,Grass,210,170\nN,Lake,999,999"
_DISEASE = {
    "trypanosome": "rhodesiense",
    "cattle": {"meals": 0.4},
    "people": {"meals": 0.1},
}
# Each kind's effort, and some values for it.
EFFORTS = {
    "aerial-spray": ("kill", [0.6, 0.95, 0.999]),
    "ground-spray": ("daily_kill", [0.02, 0.2]),
    "targets": ("mortality_per_day", [0.005, 0.1]),
    "traps": ("per_km2", [2.0, 20.0]),
    "tiny-targets": ("per_km2", [1.0, 12.0]),
    "treated-cattle": ("daily_kill", [0.01, 0.15]),
    "tethered-cattle": ("per_km2", [2.0, 20.0]),
    "treated-herds": ("tonnes", [2.0, 50.0]),
    "sterile-males": ("release_rate", [0.5, 3.0]),
    "host-reduction": ("share", [0.3, 0.7]),
}
MEDICINE = ("cattle-drugs", "screening")


def sometimes(draw, one_in=3):
    return draw(st.integers(1, one_in)) == one_in


@cache
def rivers(mirrored=False, tributary="Birch"):
    """The main river bends, and so leaves by the west side while it heads more south."""
    lines = {"Amber": [(0, 2), (1.5, 4), (WIDTH_KM, 4)], tributary: [(4, 4), (4, 7)]}
    rows = [
        f"{name},{WIDTH_KM - x if mirrored else x},{y}"
        for name, points in lines.items()
        for x, y in points
    ]
    file = Path(_FOLDER.name, f"{tributary}-{mirrored}.csv")
    file.write_text("\n".join(["river,x_km,y_km", *rows]))
    return str(file)


def on_rivers(keys):
    return "rivers" in keys["landscape"]


@st.composite
def controls(draw, keys, kinds=tuple(EFFORTS), triggers=True):
    kind = draw(st.sampled_from([k for k in kinds if "hosts" in keys or k != "host-reduction"]))
    key, values = EFFORTS.get(kind, ("cover", [0.3, 0.8]))
    control = {"kind": kind, key: draw(st.sampled_from(values))}
    control["start"] = draw(st.sampled_from([0, 0, 20]))
    if kind == "aerial-spray":
        control |= {"sprays": draw(st.integers(1, 4)), "missed_swaths": 0.1 * sometimes(draw)}
    elif days := draw(st.sampled_from([30, 90, None])):
        control["duration_days"] = days
    if kind == "host-reduction":
        control["removes"] = "groups"
    if triggers and sometimes(draw, 4):
        control[draw(st.sampled_from(["stop_at_suppression", "start_at_suppression"]))] = 0.5
    areas = [{}, {}, {"x_km": [2, WIDTH_KM]}, *[{"reaches": "river = Birch"}] * on_rivers(keys)]
    return control | {"area": deepcopy(draw(st.sampled_from(areas)))}


def with_disease(keys):
    disease, unit = deepcopy(_DISEASE), "per_km" if on_rivers(keys) else "per_km2"
    for host in ("cattle", "people"):
        disease[host][unit] = 30
    return keys | {"disease": disease}


def with_sentinels(keys):
    return keys | {"sentinels": {"points": [[4.2, 4]] if on_rivers(keys) else [[4.2, 0.5]]}}


@st.composite
def scenarios(draw, triggers=True, doubt=True):
    keys = {"days": draw(st.sampled_from([130, 200, 400])), "start": "2027-03-01"}
    keys["weather"] = {"monthly": _MONTHS} if sometimes(draw) else {"temperature": 25}
    females = draw(st.sampled_from([40, 400]))
    if draw(st.booleans()):
        keys["landscape"], keys["fly"] = {"rivers": rivers()}, {"females_per_km": females}
        keys["fly"]["species"] = "fuscipes"
    else:
        keys["landscape"] = {"width_km": WIDTH_KM, "height_km": 2}
        keys["fly"] = {"females_per_km2": females}
    if sometimes(draw):
        keys["landscape"]["open_edges"] = draw(st.sampled_from([["west"], ["east", "west"]]))
    if sometimes(draw, 5):
        keys["hosts"] = {"encounter": 0.9}
    if sometimes(draw, 5):
        keys["invasion"] = {"source": {"x_km": [0, 1]}, "protected": {"x_km": [4, WIDTH_KM]}}
    keys["control"] = draw(st.lists(controls(keys, triggers=triggers), min_size=1, max_size=2))
    if triggers and len(keys["control"]) == 2 and sometimes(draw):
        keys["control"][0]["name"] = keys["control"][1]["start_after"] = "first"
    if sometimes(draw, 4):
        keys["surveillance"] = {"traps": draw(st.sampled_from([1, 10, 100]))}
        keys["surveillance"] |= draw(st.sampled_from([{}, {"start": 0}, {"duration_days": 60}]))
    keys = with_sentinels(keys) if sometimes(draw, 4) else keys
    if sometimes(draw, 5):
        keys = with_disease(keys)
        keys["control"] += [draw(controls(keys, MEDICINE, triggers))] * draw(st.booleans())
    if sometimes(draw, 5):
        keys["pockets"] = {"share": 0.2}
    if doubt and sometimes(draw, 6):  # each draw is balanced anew, which seasons make slow
        keys |= {"field_doubt": True, "weather": {"temperature": 25}}
    if doubt and sometimes(draw, 4):
        first = keys["control"][0]
        key, values = EFFORTS[first["kind"]]
        first[key] = {"distribution": "uniform", "low": values[0], "high": values[-1]}
    return keys


@st.composite
def mixtures(draw):
    """Keys with no trigger, and two species for them. Sterile males would act on only one."""
    keys = draw(scenarios(triggers=False).filter(lambda one: "disease" not in one))
    kinds = [kind for kind in EFFORTS if kind != "sterile-males"]
    keys["control"] = [
        one if one["kind"] in kinds else draw(controls(keys, kinds, triggers=False))
        for one in keys["control"]
    ]
    names = RIVERINE if on_rivers(keys) else ("austeni", "brevipalpis", "morsitans", "pallidipes")
    first, second = draw(st.permutations(names))[:2]
    density = "females_per_km" if on_rivers(keys) else "females_per_km2"
    other = {"species": second, density: draw(st.sampled_from([30, 300]))}
    return keys, [keys["fly"] | {"species": first}, other]


@st.composite
def baselines(draw):
    """Land and weather of every kind, with so many flies that luck hardly moves a fall."""
    keys = {"days": 250, "start": "2027-03-01", "field_doubt": draw(st.booleans())}
    keys["weather"] = {"monthly": draw(st.sampled_from([_MONTHS, [24] * 12]))}
    keys["fly"], land = {"females_per_km2": 2000}, {"width_km": WIDTH_KM, "height_km": 3}
    if (kind := draw(st.sampled_from(["even", "rivers", "patchy", "patchy"]))) == "rivers":
        keys["fly"], land = {"species": "fuscipes", "females_per_km": 4000}, {"rivers": rivers()}
    elif kind == "patchy":  # a wood, among land that may be better or a sink
        east = draw(st.lists(st.text("STGGN", min_size=3, max_size=3), min_size=5, max_size=5))
        folder = Path(tempfile.mkdtemp(dir=_FOLDER.name))
        land = write_map(folder, ["SSSSSSS" + row for row in east], _CLASSES)
    keys["landscape"] = land | {"open_edges": draw(st.sampled_from([[], ["west"]]))}
    return keys


# The flies of each round, 20 days apart. The first round is on day 0.
catches = st.sampled_from(
    [[90, 80, 60, 30, 20], [90, 85, 95, 80], [90, 40, 9, 2, 0, 0, 0], [90, 30, 3, 0, 0, 1]]
)


def sheet(folder, keys, totals):
    first = np.datetime64(keys["start"])
    rows = [f"{first + 20 * number},T,6,{total}" for number, total in enumerate(totals)]
    (file := Path(folder, "catches.csv")).write_text(
        "\n".join(["date,trap,trap-days,catch", *rows])
    )
    return str(file)


def mirrored(keys):
    """East for west."""
    keys = deepcopy(keys)
    land = keys["landscape"]
    if on_rivers(keys):
        land["rivers"] = rivers(mirrored=True)
    land["open_edges"] = [{"east": "west", "west": "east"}[s] for s in land.get("open_edges", [])]
    for area in [*(one["area"] for one in keys["control"]), *keys.get("invasion", {}).values()]:
        if "x_km" in area:
            area["x_km"] = [WIDTH_KM - x for x in area["x_km"][::-1]]
    for point in keys.get("sentinels", {}).get("points", []):
        point[0] = WIDTH_KM - point[0]
    return keys


def renamed(keys):
    keys = deepcopy(keys)
    keys["landscape"]["rivers"] = rivers(tributary="Alder")
    for area in (one["area"] for one in keys["control"] if "reaches" in one["area"]):
        area["reaches"] = "river = Alder"
    return keys
