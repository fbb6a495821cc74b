"""`expect`."""

from experiments.cli import options
from experiments.cli.options import load, tell
from experiments.storage.folders import check_folder


def expect(
    source: options.Source,
    model: options.Model = "cohort",
    settings: options.Settings = None,
    out: options.Out = None,
    overwrite: options.Overwrite = False,
    as_json: options.Json = False,
) -> None:
    """Show what happens on average, by a deterministic model."""
    scenario = load(source, settings)
    check_folder(out, overwrite)
    from experiments.preparation import check_model

    check_model(model)
    if model == "cohort":
        from experiments.expectation import twin_results
        from experiments.report.answer import expectation_in_words

        results = twin_results(scenario)
        words = expectation_in_words(results.summary, scenario)
    else:
        from experiments.validation.finite_elements import (
            finite_element_results,
            finite_elements_in_words,
        )

        results = finite_element_results(scenario, model)
        words = finite_elements_in_words(results.summary)
    tell(as_json, results.summary, [scenario.title, "", *words])
    options.save(results, out, overwrite, as_json)
