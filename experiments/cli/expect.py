"""`expect`."""

from experiments.cli.groups import with_groups
from experiments.cli.options import (
    Model,
    Output,
    Source,
)
from experiments.cli.terminal import progress_bar, titled
from experiments.run_options import check_model
from glossina.wording.formats import own_name
from glossina.wording.message import Message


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
    check_model(model)
    if model == "cohort":
        from experiments.questions.expect import twin_results
        from experiments.report.sentences.lead import in_words

        with progress_bar(None) as progress:
            progress.stage(Message("run.expecting"))
            twin = twin_results(scenario)
        output.deliver(twin, titled(in_words(twin), details=True))
    else:
        from experiments.questions.expect import finite_element_results
        from experiments.report.commands.elements import finite_elements_in_words

        results = finite_element_results(scenario, model)
        output.deliver(
            results, [own_name(scenario.title), "", *finite_elements_in_words(results.answer)]
        )
