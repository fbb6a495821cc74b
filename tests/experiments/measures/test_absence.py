import numpy as np
import pandas as pd

from experiments.measures.absence import proof_of_absence
from experiments.report.sentences.absence import absence_in_words
from glossina.site import build_site
from tests.helpers import scenario

SITE = build_site(scenario(days=1000, surveillance={"traps": 20, "duration_days": 365}))


def survey(*groups):
    """Each group is a count, the first day of trapping, and the day of the last fly if any."""
    rows = [
        (began, np.nan, "eliminated" if gone else "undecided", gone or 1000)
        for count, began, gone in groups
        for _ in range(count)
    ]
    table = pd.DataFrame(rows, columns=["survey_day", "first_catch_day", "outcome", "outcome_day"])
    found = proof_of_absence(SITE, table)[0]
    return found.summary(), " ".join(absence_in_words(found, SITE.scenario))


def test_one_late_replicate_does_not_cut_the_others_surveys():
    found, words = survey((39, 200, 300), (1, 1000, None))
    assert (found["trap_days"], found["gone"]["probability"]) == (20 * 365, 1)
    assert "control ran to the last day: 1" in words
    found, words = survey((39, 200, 300), (1, 999, None))
    assert (found["gone"]["probability"], found["cut_short"]) == (39 / 40, 1)


def test_the_days_to_trap_rest_on_the_interval():
    found, words = survey((5, 200, 247))
    assert found["days_to_declare_interval"] == {"low": 47, "high": None}
    assert "trap for" not in words
    # Wilson's interval for 96 of 100 runs from 90 to 98 %, and for 100 of 100 from 96 %.
    found, words = survey((96, 200, 250), (4, 200, 400))
    assert found["days_to_declare"] == 50
    assert "trap for 200 days" in words
