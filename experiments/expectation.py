"""The deterministic twin as a set of results that can be saved."""

import time

from deterministic.expectation import expect_from, prepare
from deterministic.start import settle
from experiments.storage.provenance import summary_of
from experiments.storage.results import Results
from glossina.scenario import Scenario


def twin_results(scenario: Scenario) -> Results:
    began, site = time.time(), prepare(scenario)
    twin = expect_from(settle(site))
    summary = summary_of("expect", site, began, twin.summary)
    tables = {"deterministic": twin.daily, "survivors": twin.survivors, "origins": twin.origins}
    return Results(scenario, summary, tables)
