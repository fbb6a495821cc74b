import numpy as np
import pytest

from deterministic.closed_forms.averaging import averaged_duration
from deterministic.closed_forms.branching import Lineage
from deterministic.closed_forms.spraying import SprayCampaign
from deterministic.closed_forms.williams import VitalRates, solve_williams
from glossina import InputError
from tests.helpers import write_seasons


def test_section_7_against_an_independent_calculation_and_the_recursion():
    recomputed = (4567, 5561, 6118, 4497, 5302, 5490, 5267, 5229)
    for degrees, expected in zip(range(16, 31, 2), recomputed, strict=True):
        campaign = SprayCampaign(degrees, 0.99)
        formula = campaign.daughters_of_pre_spray_pupae()
        # Those used Table 2's mortalities, which are rounded to 0.5 %.
        assert formula == pytest.approx(expected, rel=0.005)
        assert formula == pytest.approx(campaign.survivors_by_origin()[1, 3])


@pytest.mark.parametrize(
    "unknown", ["adult_mortality", "pupal_mortality", "young_mortality", "fecundity"]
)
def test_williams_gives_back_any_rate_that_is_taken_away(unknown):
    rates = solve_williams("growth", 22, VitalRates(0.015, 0.008, 0.04, 0.45))
    assert rates.growth > 0
    spoilt = VitalRates(**vars(rates) | {unknown: 0.3})
    assert vars(solve_williams(unknown, 22, spoilt)) == pytest.approx(vars(rates))


def test_williams_says_when_nothing_balances():
    with pytest.raises(InputError, match="no possible pupal mortality"):
        solve_williams("pupal_mortality", 24, VitalRates(adult_mortality=0.2))


def test_averaging_durations():
    assert averaged_duration(np.full(50, 28.2)) == pytest.approx(28.2)
    # Ten days that each promise 20, then 40s: τ² = 200 + 40 (τ − 10).
    assert averaged_duration(np.repeat([20.0, 40.0], [10, 50])) == pytest.approx(20 + 200**0.5)
    assert averaged_duration(np.full(5, 28.2)) == np.inf


def test_generations_converge_on_the_chance_of_extinction():
    line = Lineage(0.01, 0.005, insemination=0.8)
    assert line.extinct_by_generation(3, 200)[-1] == pytest.approx(line.extinction(3))
    assert Lineage(0.05, 0.01).extinction(1000) == 1


@pytest.mark.parametrize(
    ("arguments", "key", "expected"),
    [
        (
            "extinction --adult-mortality .01 --pupal-mortality .005 --founders 1",
            "probability",
            0.2832,
        ),
        ("williams --temperature 24", "adult_mortality", 0.0240),
        ("durations --temperature 24", "first_larva_days", 16.3934),
        ("spray-strategy --temperature 24", "sprays", 4),
        ("key-temperatures", "temperatures", [17.1462, 19.2782, 23.6446]),
    ],
)
def test_reference_commands(cli, arguments, key, expected):
    assert cli("reference", *arguments.split(), "--json").json[key] == pytest.approx(
        expected, abs=5e-5
    )


def test_survivors_are_given_for_both_emergence_rates(cli):
    estimate = cli("reference", "spray-estimate", "--kill", 0.99, "--json").json
    starts = estimate["at_papers_emergence"], estimate["from_balance"]
    papers, balanced = (one["female_pupae_to_emerge"] for one in starts)
    assert balanced / papers == pytest.approx(2.4, abs=0.05)
    assert (
        "pre-spray pupa"
        in cli("reference", "spray-survivors", "--temperature", 20, "--kill", 0.99).out
    )
    assert "write 0.99" in cli("reference", "spray-estimate", "--kill", 99).err


def test_under_varying_weather_averaged_durations_are_the_longer(cli, tmp_path):
    file = write_seasons(tmp_path, swing=8)["file"]
    found = cli("reference", "durations", "--weather", file, "--start", "2001-04-01", "--json").json
    assert found["by_averaging_durations"]["female_puparial_days"] > found["female_puparial_days"]
