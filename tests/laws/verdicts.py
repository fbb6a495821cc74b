"""A run's short answer, held against its own tables."""

from experiments.answers.field import TRACK_RECORD
from experiments.report.sentences.lead import in_words


def assert_the_verdict_agrees(results):
    answer, aim, said = results.answer, results.answer.aim, in_words(results)
    table = results.tables.get("field_replicates", results.tables["replicates"])
    if aim.goal == "fall":
        reached = table["aim_fall"] >= aim.fall
        assert aim.probability <= 0.5 or aim.likely_fall.median >= aim.fall
        assert aim.probability >= 0.5 or not aim.likely_fall or aim.likely_fall.median < aim.fall
    elif aim.goal == "end-transmission":
        reached = (
            (table["transmission"] == "ended")
            & answer.disease.present
            & ~table.get("unaided", table["success"] & False)
        )
    else:
        reached = table["success"]
        assert aim.probability == (answer.field or answer.success).probability
        assert "a coin" in said.record[0]
    assert aim.probability == reached.mean()
    verdict, (step,) = said.headline.code, map(str, said.next_steps)
    bounds = {"answer.reaches": (0.7, 1), "answer.misses": (0, 0.35), "answer.cannot": (0, 0)}
    least, most = bounds.get(verdict, (0, 1))
    assert least <= aim.probability <= most
    assert verdict != "answer.either" or (aim.probability < 0.7 and aim.most >= 0.35)
    if "support funding" in step:
        assert aim.probability >= (aim.confidence or 0.7) and not aim.overspends
    assert aim.overspends == ("aim.overspends" in [one.code for one in answer.messages])
    assert (
        any(f"{TRACK_RECORD.falls_in_range} of {TRACK_RECORD.falls}" in one for one in said.record)
        or len(said.key_figures) < 3
        or not aim.likely_fall
    )
