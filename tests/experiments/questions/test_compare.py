"""`compare` passes correct agents, and catches errors planted in the agents alone."""

from dataclasses import dataclass

import numpy as np
import pytest

from abm.compiled.model import CompiledModel
from abm.rules.state import PUPAE
from deterministic.closed_forms.branching import Lineage
from deterministic.start import settle
from experiments import compare
from experiments.answers.evidence import MANY
from experiments.answers.intervals import proportion
from experiments.montecarlo.holding import Holding
from experiments.montecarlo.workers import WorkerPool
from experiments.questions.compare import comparison
from experiments.questions.compare.comparison import weigh
from experiments.run_options import RunOptions
from glossina.campaign import Campaign
from glossina.site import build_site
from glossina.support.terms import FEMALE, MALE
from tests.abm.test_branching import lineage_job, outcomes
from tests.helpers import SIGMAS, assert_share, scenario, slow, spray


def campaign(first_spray=40):
    """Half of a strip is sprayed, so that flies spread back over a steep edge."""
    control = spray(start=first_spray, interval_days=14, sprays=3, area={"x_km": [0, 4]})
    land = {"width_km": 8, "height_km": 2}
    return scenario(days=100, fly__females_per_km2=1500, landscape=land, control=control)


class Flawed(CompiledModel):
    def __init__(self, flaw, *arguments):
        super().__init__(*arguments)
        self.flaw, self.rng, around = flaw, np.random.default_rng(arguments[-1]), self.surroundings
        if flaw == "adult mortality 10 % high":
            around.ages["death"] *= 1.1
        elif flaw == "movement variance halved":
            around.ages["per_hop"] *= 2
        elif flaw == "pupal clock a day slow":
            around.pupal_days = around.pupal_days.copy()
            around.pupal_days["rate"] = 1 / (1 / around.pupal_days["rate"] + 1)
        elif flaw == "spray one day late":
            around.campaign = Campaign(build_site(campaign(first_spray=41)))

    def step(self):
        super().step()
        pupae, around = self.rows()[2], self.surroundings
        luck = self.rng.random(pupae.size)
        if self.flaw == "sex ratio 0.55":
            pupae["sex"][(pupae["age"] == 1) & (pupae["sex"] == MALE) & (luck < 0.1)] = FEMALE
        elif self.flaw == "spray reaches pupae" and around.spraying:
            pupae = pupae[luck >= around.places["pulse_kill"][pupae["cell"], 0]]
        self.partitions[0].empty(PUPAE)
        self.partitions[0].add(PUPAE, pupae)


@dataclass(frozen=True, eq=False)
class Planted(Holding):
    flaw: str = ""

    def hold(self, replicate):
        return Flawed(self.flaw, self.start.site, self._population, self.options.seed, replicate)


@pytest.fixture(scope="module")
def start():
    return settle(build_site(campaign()))


def verdict(start, flaw, replicates):
    planted = Planted(start, RunOptions(), flaw=flaw)
    return weigh(start, planted, replicates, 0.05, WorkerPool())[0].verdict


@pytest.mark.slow
def test_correct_agents_agree(start):
    """The noisiest measure varies by 6.6 %, so 100 runs leave five standard errors to spare."""
    assert verdict(start, "none", 100) == "agrees"


@pytest.mark.parametrize(
    "flaw",
    [
        "adult mortality 10 % high",
        slow("pupal clock a day slow"),
        slow("sex ratio 0.55"),
        slow("movement variance halved"),
        slow("spray reaches pupae"),
        slow("spray one day late"),
    ],
)
def test_a_planted_error_is_caught(start, flaw):
    assert verdict(start, flaw, 30) == "disagrees"


@pytest.mark.parametrize("replicates", [1, 4])
def test_too_few_replicates_are_inconclusive(start, replicates):
    assert verdict(start, "none", replicates) == "inconclusive"


def test_too_few_flies_are_inconclusive():
    assert compare(scenario(fly__females_per_km2=3), workers=1).summary["verdict"] == "inconclusive"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("days", "density", "finding"),
    # The first leaves some hundreds of survivors, so the gap can be measured; the second, too few.
    [(700, 200, "Mate finding among few flies"), (1500, 40, "Chance extinction")],
)
def test_mating_luck_and_extinction_are_findings_not_failures(
    cli, tmp_path, days, density, finding
):
    options = [
        "--set",
        f"days={days}",
        "--set",
        f"fly.females_per_km2={density}",
        "--replicates",
        30,
    ]
    summary = cli("compare", "starter", *options, "--workers", 1, "--json", "--out", "out").json
    assert summary["verdict"] != "disagrees"
    assert finding in [text.split(":")[0] for text in summary["findings"]]
    assert (tmp_path / "out/report.html").read_text(encoding="utf-8").count("<img") == 2


def test_disagreement_exits_1(cli, monkeypatch):
    monkeypatch.setattr(
        comparison, "Holding", lambda *given: Planted(*given, flaw="sex ratio 0.55")
    )
    keys = ["--set", "days=30", "--set", "control=[]"]
    assert cli("compare", "starter", *keys, "--replicates", 6, "--workers", 1).code == 1


@pytest.mark.slow
def test_false_alarms_and_coverage_over_200_seeds():
    # Without crowding or mate finding the twin is exact, so every alarm is false.
    fly = {"females_per_km2": 100, "density_dependence": False, "mate_finding": False}
    start = settle(build_site(scenario(days=80, fly=fly, control=spray(kill=0.5, sprays=2))))
    alarms, covered = {0.0: 0, 0.05: 0}, []
    for seed in range(200):
        factory = Holding(start, RunOptions(seed, exact=True))
        for margin in alarms:
            findings, table = weigh(start, factory, 20, margin, WorkerPool())
            alarms[margin] += findings.verdict == "disagrees"
        many = table[table["expected"] >= MANY]
        covered.append(((many["low"] <= 0) & (many["high"] >= 0)).mean())
    error = np.std(covered) / np.sqrt(200)
    print(f"alarms in 200 seeds: {alarms}; coverage {np.mean(covered):.3f} ± {error:.3f}")
    # A true rate of 5 % gives more than 21 alarms in 200 once in 2,000 tries.
    assert alarms[0.05] <= alarms[0.0] <= 21
    assert abs(np.mean(covered) - 0.95) < SIGMAS * error


@pytest.mark.slow
def test_the_interval_for_elimination_covers_over_200_runs():
    job, truth = lineage_job(0.015, 1), Lineage(0.015, 0.005).extinction()
    runs = (outcomes(job, range(30 * n, 30 * n + 30)) for n in range(200))
    intervals = [proportion(run["eliminated"], 30) for run in runs]
    covered = sum(one.low <= truth <= one.high for one in intervals)
    print(f"{covered} of 200 intervals cover {truth:.3f}")
    assert_share(covered, 200, 0.95)


def test_it_warns_of_no_key_that_the_user_left_alone():
    assert not compare(scenario(days=20), replicates=2, workers=1).summary.get("warnings")
