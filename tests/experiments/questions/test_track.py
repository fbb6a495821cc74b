"""`track` on catches whose course is known because it was written down."""

from datetime import date

import numpy as np
import pandas as pd
import pytest
from scipy import integrate as quadrature
from scipy import stats

from experiments.app.manual import TEMPLATE
from experiments.evidence.studies.looks import Looks
from experiments.montecarlo.workers import WorkerPool
from experiments.questions.histories import latent
from experiments.questions.histories.cautions import odd_rows, warnings_on
from experiments.questions.histories.draws import Draws
from experiments.questions.histories.planned import PLACES
from experiments.questions.histories.rounds import add_up
from experiments.questions.histories.search import courses_of
from experiments.questions.histories.visits import read_visits
from experiments.questions.track.lagging import standings
from experiments.questions.track.next_visits import next_catches
from experiments.questions.track.status import expected_course, judge
from experiments.questions.track.stopping import can_stop
from experiments.questions.track.tracking import _untreated_fall, track
from experiments.run_options import RunOptions
from glossina import load_scenario
from glossina.campaign import Campaign
from glossina.errors import InputError
from glossina.loading import EXAMPLES
from glossina.site import build_site
from glossina.support.arrays import days_after
from glossina.unknowns.draws import changed

START, BEGINS = np.datetime64("2027-01-01"), 182
MONTHS = np.arange(-6, 31)  # of control, at each visit
KM = np.array([0.5, 3, 4.5, 6, 7.5, 9, 11.5, 13])  # the first is at an edge, and the last too


def river(folder, **changes):
    (file := folder / "river.csv").write_text("river,x_km,y_km\nA,0,1\nA,14,1\n")
    keys = {
        "start": date(2027, 1, 1),
        "days": 1400,
        "fly": {"species": "fuscipes", "females_per_km": 60},
        "landscape": {"rivers": str(file)},
        "weather": {"temperature": 25},
        "control": [{"kind": "tiny-targets", "per_km": 20, "start": BEGINS, "duration_days": 1100}],
    }
    return load_scenario(keys, changes)


@pytest.fixture(scope="module")
def looks(tmp_path_factory):
    site = build_site(river(tmp_path_factory.mktemp("river")))
    made = Looks(site, pd.Series(np.arange(site.land.cells)), BEGINS + 913, 200)
    with made.held_by(WorkerPool(), RunOptions()):
        yield made


def visits_in(file, site, **keys):
    return read_visits(build_site(changed(site.scenario, {"catches": keys | {"file": file}}), site))


class Found:
    """What `track` would say."""

    def __init__(self, looks, visits):
        self._looks, self.past = looks, looks.past(visits, visits.rows["day"].max())
        self.verdict = judge(self.past, expected_course(self.past, None), None)
        self.fall, self.rounds, self.model_fits = (
            self.past.fall,
            self.past.rounds,
            self.past.model_fits,
        )

    def futures(self, count, only_the_aim=False):
        return self._looks.futures(self.past, count, 0, only_the_aim=only_the_aim)

    @property
    def chance(self):
        """At the start it is about 0.6."""
        return np.mean([one.success for one in self.futures(20, only_the_aim=True)])


def catches(left, until=18, since=-6, rate=5.0):
    """Negative binomial, round `left`: the share at each [month, trap]. Traps differ fourfold."""
    luck = np.random.default_rng(0)
    shares = np.broadcast_to(np.reshape(left, (MONTHS.size, -1)), (MONTHS.size, KM.size))
    effort = luck.integers(2, 5, shares.shape)
    means = rate * shares * effort * np.geomspace(0.5, 2, KM.size)
    month, trap = np.nonzero(np.outer((since <= MONTHS) & (until >= MONTHS), KM))
    return pd.DataFrame(
        {
            "date": days_after(START, BEGINS + np.round(MONTHS[month] * 365 / 12)),
            "trap": [f"T{number}" for number in trap],
            "x_km": KM[trap],
            "y_km": 1,
            "trap-days": effort[month, trap],
            "catch": luck.negative_binomial(4, 4 / (4 + means))[month, trap],
        }
    )


def as_planned(looks, power=1):
    return looks.simulator(BEGINS + 913).planned.share(BEGINS + MONTHS * 365 / 12) ** power


def levelling(floor):
    return floor + (1 - floor) * np.exp(-0.6 * MONTHS.clip(0))


@pytest.fixture
def assess(looks, tmp_path):
    def of(table):
        table.to_csv(file := tmp_path / "catches.csv", index=False)
        return Found(looks, visits_in(file, looks.site))

    return of


def covers(found, left):
    return found.fall.p05 <= 1 - left <= found.fall.p95


@pytest.mark.parametrize(
    ("power", "until", "status"),
    [(1, 9, "on track"), (1.8, 6, "ahead"), (0.5, 6, "behind"), (1, 0, "too early")],
)
def test_the_status_compares_the_catches_with_the_plan(looks, assess, power, until, status):
    left = as_planned(looks, power)
    found = assess(catches(left, until, rate=20))
    assert found.verdict.status == status
    assert covers(found, left[until == MONTHS][0])
    assert found.model_fits


@pytest.mark.parametrize(("until", "most"), [(3, 0.3), (18, 0.1)])
def test_catches_that_never_fall_are_behind(assess, until, most):
    found = assess(catches(np.ones(MONTHS.size), until))
    assert found.verdict.status == "behind"
    assert covers(found, 1)
    assert found.model_fits and found.chance <= most


def test_control_that_was_given_up_is_explained_and_has_no_chance(assess):
    found = assess(catches(np.where(MONTHS < 7, levelling(0.1), 0.05 * 1.25 ** (MONTHS - 4)), 16))
    assert found.verdict.status == "levelled off"
    assert covers(found, 0.05 * 1.25**12)
    assert found.model_fits and found.chance <= 0.1


def test_catches_that_no_campaign_explains_get_a_status_and_a_warning(assess):
    found = assess(catches(np.where(MONTHS < 4, 1, np.where(MONTHS % 6 < 3, 0.01, 1)), 17, rate=40))
    assert found.verdict.status in ("behind", "levelled off")
    assert not found.model_fits
    assert "track.no_fit" in [one.code for one in warnings_on(found.past)]


def test_a_plateau_is_named_and_ten_times_the_catch_changes_nothing(assess):
    table = catches(levelling(0.1))
    found, larger = assess(table), assess(table.assign(catch=10 * table["catch"]))
    assert found.verdict.status == larger.verdict.status == "levelled off"
    assert covers(found, 0.1)
    assert found.chance <= 0.3
    assert larger.fall.mean == pytest.approx(found.fall.mean, abs=0.02)  # a fifth of what is left
    low, high = (
        next_catches(found.past, courses_of(found.futures(10))).iloc[:, 0].quantile([0.05, 0.95])
    )
    assert low < 0.1 * 5 * 3 * np.geomspace(0.5, 2, KM.size).sum() < high


def test_without_a_baseline_a_plateau_shows_but_its_depth_does_not(assess):
    found, known = (assess(catches(levelling(0.1), since=since)) for since in (2, -6))
    assert found.verdict.status == "levelled off"
    assert not found.rounds.has_baseline
    left = [np.log((1 - one.fall.p05) / (1 - one.fall.p95)) for one in (found, known)]
    assert left[0] > left[1]


def test_good_traps_that_are_dropped_or_added_do_not_pass_for_a_change_in_flies(assess):
    table = catches(np.ones(MONTHS.size), 6)
    after, best = table["date"] > days_after(START, BEGINS), table["x_km"] > 5
    scaled = table.assign(catch=table["catch"] * np.where(best, 5, 1))
    for missing in (after & best, ~after & best):  # the raw catch moves eightfold
        assert covers(assess(scaled[~missing]), 1)


def test_untreated_traps_tell_a_bad_year_from_control(assess):
    drought = np.exp(-0.3 * MONTHS.clip(0))  # to a sixth, in both lands
    table = catches(drought, 6, rate=20)
    table["treated"] = np.where(table["trap"].isin(["T1", "T3", "T5"]), "no", "yes")
    table.loc[table["treated"] == "no", ["x_km", "y_km"]] = [[90, 70]]
    compared = assess(table)
    assert covers(compared, 1)
    assert compared.verdict.status == "behind"
    assert assess(table[table["treated"] == "yes"]).fall.mean > compared.fall.mean + 0.3


@pytest.mark.parametrize(("traps", "place"), [([0, 1], "edge"), ([4], "inside"), ([], None)])
def test_lagging_traps_are_found_and_placed(looks, tmp_path, traps, place):
    left = np.tile(levelling(0.02)[:, None], KM.size)
    for trap, floor in zip(traps, (0.6, 0.25), strict=False):
        left[:, trap] = levelling(floor)
    catches(left).to_csv(file := tmp_path / "catches.csv", index=False)
    planned = looks.simulator(BEGINS + 548).planned
    table = standings(add_up(visits_in(file, looks.site), planned))
    assert np.flatnonzero(table["lags"]).tolist() == traps
    assert {PLACES[one] for one in table["place"][table["lags"]]} == {place} - {None}


def test_the_longer_traps_are_empty_the_less_is_left_to_do(looks, assess):
    left = as_planned(looks) * (MONTHS < 16)
    early, late = (assess(catches(left, until)) for until in (17, 30))
    assert early.verdict.status == late.verdict.status == "no flies caught"
    first, last = (can_stop(one.past, looks.site) for one in (early, late))
    assert first.gone < 0.5 < last.gone and first.trap_days is None
    assert late.chance >= 0.7


def test_laplaces_approximation_is_near_the_integral():
    for count, mean in ((0, 3.0), (0, 1e-9), (7, 2.0), (400, 20.0)):
        found = latent.integrate(
            np.array([count]), np.array([5.0]), np.log([[mean]]), 0.4 * np.eye(1), np.array([[0.6]])
        )

        def density(error, count=count, mean=mean):
            chance = 5 / (5 + mean * np.exp(error))
            return stats.nbinom.pmf(count, 5, chance) * stats.norm.pdf(error)

        exact = quadrature.quad(density, -9, 9, points=[-1, 1, 3])[0]
        # Its error is of the order of Stirling's, 1 / (12 × 5).
        assert found.log_evidence[0] == pytest.approx(np.log(exact), abs=0.05)
        middle = quadrature.quad(lambda x: x * density(x), -9, 9, points=[-1, 1, 3])[0] / exact
        spread = np.full((2, 2), 0.4), np.full((1, 2), 0.6)
        drawn = latent.sample(found, np.zeros(4000, int), *spread, np.random.default_rng(0))
        assert drawn.mean() == pytest.approx(middle, abs=0.15)  # the mode is not quite the mean


def test_draws_that_are_aimed_at_the_catches_keep_the_answer_and_sharpen_it():
    """A normal prior and likelihood, whose posterior has the mean 2 / (1 + 0.3²)."""

    def simulate(first, quantiles):
        return [None] * len(quantiles)

    def log_weights(draws):
        return draws.log_priors + stats.norm.logpdf(2, draws.scores[:, 0], 0.3)

    luck = np.random.default_rng(0)
    draws = Draws.first(200, 6, [1], simulate, luck)
    for _ in range(3):
        draws = draws.with_more(200, log_weights(draws), simulate, luck)
    weights = np.exp(log_weights(draws))
    effective = weights.sum() ** 2 / (weights @ weights)
    assert effective > 2 * 800 * 0.07  # plain draws would be worth 7 % of their number
    mean = weights @ draws.scores / weights.sum()
    assert mean[0] == pytest.approx(2 / 1.09, abs=4 * 0.29 / effective**0.5)
    assert np.abs(mean[1:]).max() < 4 / effective**0.5
    assert weights.sum() == pytest.approx(stats.norm.pdf(2, 0, 1.09**0.5), rel=4 / effective**0.5)


@pytest.mark.parametrize(
    ("row", "says"),
    [
        ("2027-09-01,T1,3,1,3,-2", "line 4.*not possible"),
        ("2027-09-01,T1,3,1,3,many", "line 4.*not a number"),
        ("2027-09-41,T1,3,1,3,2", "line 4.*not a date"),
        ("2027-09-01,T1,3,1,0,2", "line 4.*no effort"),
        ("2037-09-01,T1,3,1,3,2", "line 4.*after the scenario's last day"),
    ],
)
def test_a_row_that_cannot_be_used_is_named(tmp_path, row, says):
    head = "date,trap,x_km,y_km,trap-days,catch\n2027-02-01,T1,3,1,3,9\n2027-03-01,T1,3,1,3,9\n"
    (file := tmp_path / "catches.csv").write_text(f"{head}{row}\n")
    with pytest.raises(InputError, match=says):
        track(river(tmp_path), file)


def test_tables_of_other_shapes_give_the_same_visits(looks, tmp_path):
    def visits(text, untreated=(), **reading):
        (file := tmp_path / "catches.csv").write_text(text)
        found = visits_in(file, looks.site, untreated=untreated, **reading)
        rows = found.rows.assign(marked=found.traps["marked"].to_numpy()[found.rows["trap"]])
        return sorted(rows[["day", "catch", "effort", "marked"]].itertuples(index=False, name=None))

    wanted = [(45, 4, 2, True), (45, 9, 2, False)]
    long = "date,trap,{},catch,zone\n2027-02-15,A,{},9,{}\n2027-02-15,B,{},4,{}\n"
    assert visits(long.format("trap-days", 2, "x", 2, "x"), ["b"]) == wanted
    assert visits(long.format("effort (hours)", 48, "intervention", 48, "control")) == wanted
    assert visits(long.format("trap-days", 2, "control", 2, "untreated")) == wanted
    assert visits("year,month,effort,A,B\n2027,2,2,9,4\n", ["B"], column=("A",))[0][1:] == (
        4,
        2,
        True,
    )
    spans = "set,collected,trap,catch\n2027-02-14,2027-02-16,A,9\n2027-02-14,2027-02-16,B,4\n"
    assert visits(spans, ["B"]) == wanted
    with pytest.raises(InputError, match="no trap or column is named 'C'"):
        visits(spans, ["C"])
    assert len(visits(TEMPLATE.read_text())) == 3


def test_a_slip_of_the_pen_is_named(looks, tmp_path):
    def warnings(table):
        table.to_csv(file := tmp_path / "catches.csv", index=False)
        visits = visits_in(file, looks.site)
        return " ".join([*visits.warnings, *odd_rows(visits)]), visits.traps["marked"].any()

    table = catches(levelling(0.05), 12).assign(treated="yes")
    assert warnings(table) == ("", False)
    site, file = (
        build_site(load_scenario("monitored-river")),
        EXAMPLES["monitored-river"].with_name("monitored-river-catches.csv"),
    )
    assert not odd_rows(visits_in(file, site))
    for column, value in (("catch", 400), ("date", pd.Timestamp("2029-03-01")), ("treated", "no")):
        slipped = table.copy()
        slipped.loc[120, column] = value
        said, marked = warnings(slipped)
        assert "line 122" in said
        assert not marked


def test_flies_that_come_back_are_said_to_rise(assess):
    found = assess(catches(np.where(MONTHS < 8, levelling(0.02), 0.02 * 1.3 ** (MONTHS - 8)), 18))
    assert (found.verdict.status, found.verdict.rising) == ("levelled off", True)
    assert not assess(catches(levelling(0.1))).verdict.rising


def test_flat_catches_with_no_baseline_are_not_said_to_have_fallen(assess):
    assert assess(catches(np.ones(MONTHS.size), since=3)).verdict.status == "behind"


@pytest.mark.parametrize("waits", [{"start_after": "first"}, {"start_at_suppression": 0.9}])
def test_a_control_that_waits_does_not_move_the_start_of_control(tmp_path, waits):
    first = {"kind": "treated-cattle", "daily_kill": 0.03, "start": 100, "duration_days": 200}
    controls = [first | {"name": "first"}, {"kind": "targets", "per_km2": 2} | waits]
    assert Campaign(build_site(river(tmp_path, control=controls))).months[0] == 100


def test_traps_are_not_empty_because_those_that_catch_were_lost(assess):
    table = catches(np.column_stack([levelling(0.5), *[levelling(0)] * 7]), 24)
    last_two = table["date"] >= np.unique(table["date"])[-2]
    assert not table["catch"][last_two & (table["trap"] != "T0")].any()
    found = assess(table[~(last_two & (table["trap"] == "T0"))])
    assert found.verdict.status != "no flies caught"
    assert any("two rounds: T0." in text for text in warnings_on(found.past))
    assert (
        assess(table.assign(catch=table["catch"] * ~last_two)).verdict.status == "no flies caught"
    )


@pytest.mark.parametrize(("before", "lately", "fall"), [(1, 8, None), (40, 20, 0.75)])
def test_a_change_in_untreated_land_needs_more_than_a_few_flies(before, lately, fall):
    trap = {"place": "untreated", "effort_before": 9, "effort_lately": 18}
    traps = pd.DataFrame([trap | {"catch_before": before, "catch_lately": lately}])
    assert _untreated_fall(traps) == pytest.approx(fall)
