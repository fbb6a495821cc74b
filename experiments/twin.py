"""The deterministic twin as a set of results that can be saved."""

import time

from deterministic.expectation import expect_from, prepare
from deterministic.start import settle
from experiments.provenance import provenance
from experiments.results import FORMAT_VERSION, Results
from glossina.scenario import Scenario


def twin_results(scenario: Scenario) -> Results:
    began, site = time.time(), prepare(scenario)
    twin = expect_from(settle(site))
    summary = {
        "format_version": FORMAT_VERSION,
        "title": scenario.title,
        "days": scenario.days,
        **twin.summary,
        "notes": [*site.climate.notes, *site.cautions],
        "provenance": provenance(scenario, began),
    }
    tables = {"deterministic": twin.daily, "survivors": twin.survivors, "origins": twin.origins}
    return Results(scenario, summary, tables)
