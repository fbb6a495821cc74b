"""Childs (2009), Mathematical Biosciences 221: 77-90: pupal water loss."""

from collections.abc import Iterator

from deterministic.closed_forms.water_loss_integral import WaterLoss
from experiments.evidence.papers.claims import Claim, above, below, within
from experiments.report.charts.water_loss import surfaces
from experiments.report.page import Part
from glossina.biology.water_loss_rates import WATER_BALANCE, puparium_rate


def rows() -> Iterator[Claim]:
    for species, balance in WATER_BALANCE.items():
        if balance.reserve_mg:
            # The paper's own test. Its fitted surface is unpublished, so ours is the linear one.
            quantity = f"Table 3: reserve of {species} (mg), against the loss that half survive"
            yield within(0.15, quantity, balance.reserve_mg, WaterLoss(species).median_loss_mg())
    for species, mass, published in (("brevipalpis", 78, 4.51e-3), ("palpalis", 32, 2.70e-3)):
        rate = puparium_rate(24.7) * WATER_BALANCE[species].puparium * 31 / mass
        # The paper rounds the rate to three figures on the way.
        yield within(
            0.01, f"Addendum: first-day loss of {species} (masses an hour)", published, rate
        )
    morsitans = WaterLoss("morsitans")
    best = morsitans.emergence(morsitans.loss_mg(24, 70))
    yield above(
        "Section 8: emergence of morsitans at 24 °C and 70 %, against the field's", 0.87, best
    )
    for degrees in (16, 32):
        ratio = morsitans.loss_mg(degrees, 50) / morsitans.loss_mg(24, 50)
        yield above(f"Section 9: loss at {degrees} °C over that at 24 °C", 1, ratio)
    for species, humidity, claim in (("brevipalpis", 65, above), ("brevipalpis", 95, below)):
        pupae = WaterLoss(species)
        females, males = (pupae.emergence(pupae.loss_mg(24, humidity, m)) for m in (False, True))
        yield claim(f"Figure 12: {species} females per male at {humidity} %", 1, females / males)


def figures() -> Iterator[Part]:
    species = ("morsitans", "pallidipes", "palpalis", "brevipalpis", "swynnertoni", "austeni")
    yield Part(
        "Childs (2009), Figures 8 to 12",
        ["Mortality and the sex ratio are blank where under 1 % emerge."],
        [surfaces(WaterLoss(name)) for name in species],
    )
