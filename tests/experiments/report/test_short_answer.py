"""The short answer, and the report's first page."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from experiments import estimate_risk
from experiments.answers.aim import AimChance, LikelyFall, SpeciesAim
from experiments.answers.intervals import open_proportion
from experiments.answers.track import TrackAnswer
from experiments.report.sentences.advice import next_step
from experiments.report.sentences.aim import chance_words, on_species, verdict_on
from experiments.report.sentences.short_answer import _likely
from experiments.report.sentences.tracking import despite_status
from glossina import load_scenario
from glossina.loading import EXAMPLES
from tests.helpers import scenario, spray
from tests.laws.verdicts import assert_the_verdict_agrees

CLOSED = scenario(control=spray())


def aim(successes, undecided=0, replicates=100, **keys):
    chance = dict(open_proportion(successes, undecided, replicates))
    return AimChance(**{"goal": "eliminate", "implied": False, "field": True} | chance | keys)


@pytest.mark.parametrize(
    ("found", "verdict", "chance", "advice"),
    [
        (aim(100), "probably reach", "over 9 in 10", "support funding"),
        (aim(70), "probably reach", "about 7 in 10", "support funding"),
        (aim(69), "may or may not", "just under 7 in 10", "a gamble"),
        (aim(35), "may or may not", "about 4 in 10", "a gamble"),
        (aim(34), "probably miss", "about 3 in 10", "Do not fund"),
        (aim(0), "probably miss", "under 1 in 10", "Do not fund"),
        (aim(30, 10), "may or may not", "30 % to 40 %", "a gamble"),
        (aim(65, 20), "too soon", "65 % to 85 %", "Do not decide"),
        (aim(30, 20), "too soon", "30 % to 50 %", "Follow the flies for longer"),
        (aim(2, replicates=2), "Too few", "anywhere from 34 % to 100 %", "Simulate more"),
        (aim(79, confidence=0.8), "probably reach", "79 %; you need 80 %", "Do not fund"),
        (aim(50, confidence=0.5), "may or may not", "50 %; you need 50 %", "support funding"),
        (aim(100, money=5, spending=6), "probably reach", "over 9", "costs more than you have"),
        (aim(100, field=False), "probably reach", "over 9", "get the chance in the field"),
    ],
)
def test_each_verdict_begins_where_the_manual_says(found, verdict, chance, advice):
    assert verdict in verdict_on(found, CLOSED)
    assert chance in chance_words(found, CLOSED)
    assert advice in str(next_step(found, CLOSED))


@pytest.mark.parametrize(
    ("found", "advice"),
    [
        (aim(90), "shown to be gone (glossina track)"),
        (aim(90, goal="fall", fall=0.9, by_month=12), "These odds support this plan"),
        (aim(50), "a gamble"),
        (aim(10), "Do not rely"),
        (aim(100, money=5, spending=6), "Do not rely"),
    ],
)
def test_a_running_campaign_is_never_told_to_withhold_its_funds(tmp_path, found, advice):
    (file := tmp_path / "c.csv").write_text("date,catch\n2027-01-13,1\n")
    step = str(next_step(found, load_scenario(CLOSED, {"catches.file": str(file)})))
    assert advice in step and "fund" not in step


@given(st.integers(1, 200), st.floats(0, 1), st.floats(0, 1), st.sampled_from([None, 0.5, 0.9]))
def test_funding_is_advised_only_if_the_chance_is_reached(count, won, left, bar):
    successes = round(won * count)
    found = aim(successes, round(left * (count - successes)), count, confidence=bar)
    advised = "support funding" in str(next_step(found, CLOSED))
    assert not advised or found.probability >= (bar or 0.7)


@pytest.mark.parametrize(("chance", "median", "short"), [(40, 0.85, True), (60, 0.92, False)])
def test_a_plan_is_said_to_fall_short_only_if_its_likely_fall_does(chance, median, short):
    likely = LikelyFall(day=365, month=12, median=median, p05=0.1, p95=0.99)
    found = aim(chance, goal="fall", fall=0.9, by_month=12, likely_fall=likely)
    assert ("short of the aim" in str(next_step(found, CLOSED))) == short


@pytest.mark.parametrize(
    ("ends", "words"),
    [
        ((-0.05, -0.01, 0.11), "a rise of 1 % (from a rise of 5 % to a fall of 11 %)"),
        ((-0.05, 0.4, 0.8), "a fall of 40 % (from a rise of 5 % to a fall of 80 %)"),
        ((0.05, 0.4, 0.8), "40 % (5 % to 80 %)"),
    ],
)
def test_a_range_from_a_rise_to_a_fall_says_which_end_is_which(ends, words):
    low, median, high = ends
    assert _likely(LikelyFall(day=365, month=12, median=median, p05=low, p95=high), None) == words


@pytest.mark.parametrize(("median", "words"), [(0.8, "suffers least"), (0.99, "lowest chance")])
def test_the_deciding_species_is_said_to_suffer_least_only_if_it_does(median, words):
    def species(name, successes, median):
        likely = LikelyFall(day=365, month=12, median=median, p05=0.1, p95=1)
        return SpeciesAim(name=name, likely_fall=likely, **dict(open_proportion(successes, 0, 20)))

    each = [species("austeni", 8, median), species("brevipalpis", 12, 0.92)]
    (line,) = on_species(aim(40, species=each, decided_by="austeni"), load_scenario("zululand"))
    assert line.startswith("G. austeni") and words in line


def test_elimination_is_impossible_while_flies_come_in():
    open_land = load_scenario(CLOSED, {"landscape.open_edges": "west"})
    assert "cannot reach" in verdict_on(aim(0, replicates=2), open_land)


@pytest.mark.usefixtures("no_charts")
def test_a_river_programmes_answer_is_at_most_120_words(cli):
    asked = "run", "river", "--replicates", 20, "--workers", 1, "--set", "days=430"
    short = cli(*asked).out
    assert len(short.split()) <= 120
    marks = "(G. fuscipes) on 114 km of river", "its aim: a fall of 90 %", "Chance", "Likely fall"
    places = [short.index(mark) for mark in (*marks, "Cost", "in real campaigns", "Report:")]
    assert places == sorted(places) and not re.search("limination|Brier|interval|Note", short)
    assert re.search("95 % interval.*Note: ", cli(*asked, "--details").out, re.S)


@pytest.mark.slow
@pytest.mark.parametrize("name", EXAMPLES)
def test_each_examples_verdict_agrees_with_its_details(name):
    """Each is cut short and thinned, which alters its verdict and not the rule."""
    chosen = load_scenario(name)
    key = chosen._density_key.removeprefix("fly.")
    thinned = {f"{at}.{key}": min(getattr(fly, key), 20) for at, fly in chosen._flies.items()}
    thinned["surveillance"] = None
    last = max(one.start if isinstance(one.start, int) else 400 for one in chosen.control)
    chosen = load_scenario(chosen, thinned | {"days": min(chosen.days, last + 400)})
    assert_the_verdict_agrees(estimate_risk(chosen, replicates=4, workers=1, as_given=True))


def test_the_first_page_is_the_answer_with_a_map_and_one_chart(cli, page, tmp_path):
    keys = {"days": 400, "fly.females_per_km2": 5, "landscape.width_km": 4, "budget": {}}
    found = estimate_risk(load_scenario("starter", keys), replicates=4, workers=1)
    found.save(tmp_path / "python")
    page.goto((tmp_path / "python/report.html").as_uri())
    assert page.locator("#cover img").count() == 2 and page.locator("#cover table").count() == 1
    first, whole = (" ".join(page.inner_text(one).split()) for one in ("#cover", "body"))
    assert not re.search(r"glossina [a-z]| --[a-z]|\.(toml|csv|xlsx|json)", whole)
    short = cli("run", "python/scenario.toml", "--workers", 1, "--out", "command").out
    assert [line for line in short.splitlines()[1:-1] if " ".join(line.split()) not in first] == []
    assert "budget.xlsx" in (tmp_path / "command/report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("status", "successes", "month", "codes"),
    [
        ("on track", 5, 16, ["status.aim_missed"]),
        ("ahead", 5, 6, ["answer.misses"]),
        ("on track", 50, 16, []),
        ("behind", 5, 16, []),
    ],
)
def test_a_good_status_does_not_hide_a_missed_aim(status, successes, month, codes):
    own = aim(successes, goal="fall", fall=0.9, by_month=12)
    answer = TrackAnswer.model_construct(status=status, month=month, aim=own)
    assert [one.code for one in despite_status(answer, CLOSED)] == codes
