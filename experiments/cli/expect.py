"""`expect`."""

from experiments.cli.groups import with_groups
from experiments.cli.options import (
    Model,
    Output,
    Source,
)
from experiments.cli.terminal import progress_bar


@with_groups()
def expect(
    *,
    source: Source,
    model: Model = "cohort",
    output: Output,
) -> None:
    """Show what happens on average, by a deterministic model."""
    scenario = source.load()
    output.check()
    from experiments.preparation import check_model

    check_model(model)
    if model == "cohort":
        from experiments.expectation import twin_results
        from experiments.report.lead import in_words

        with progress_bar(None) as progress:
            progress.stage("Running the deterministic model")
            results = twin_results(scenario)
        words = in_words(results).lines()
    else:
        from experiments.expectation import finite_element_results
        from experiments.report.commands.finite_elements import finite_elements_in_words

        results = finite_element_results(scenario, model)
        words = finite_elements_in_words(results.summary)
    output.deliver(results, [scenario.title, "", *words])
