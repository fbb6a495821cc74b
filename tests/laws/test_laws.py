import time
from itertools import count

import pytest
from hypothesis import Phase, given, seed, settings
from hypothesis import strategies as st

from tests.laws.laws import LAWS, catches_correct_every_forecast, workers_change_nothing

pytestmark = pytest.mark.usefixtures("no_charts")
VERIFY_MINUTES = 30


def hold(law, examples, luck=0):
    """A failure is not shrunk, which would take many runs: its scenario is small already."""
    examples = 2 if law is workers_change_nothing else examples  # workers are slow to start
    examples -= examples // 3 * (law is catches_correct_every_forecast)  # it searches thrice

    @seed(luck)
    @settings(max_examples=examples, phases=[Phase.generate], report_multiple_bugs=False)
    @given(st.data())
    def check(data):
        law(data.draw)

    check()


@pytest.mark.slow
@pytest.mark.parametrize("law", LAWS)
def test_the_law_holds(law):
    hold(law, 6)


@pytest.mark.verify
def test_the_laws_hold_for_half_an_hour():
    end = time.monotonic() + 60 * VERIFY_MINUTES
    for luck, law in ((luck, law) for luck in count(1) for law in LAWS):
        hold(law, 10, luck)
        print(f"seed {luck}: {law.__name__}")
        if time.monotonic() > end:
            break
