"""What to do next, after a run."""

from experiments.answers.chances import Chance
from experiments.answers.run import RunAnswer
from experiments.report.page import Advice
from experiments.report.sentences.names import plain_name
from glossina.scenario import Scenario
from glossina.wording.figures import number

LIKELY, SAFE = 0.5, 0.9  # chances at which the words change
_IN_THE_FIELD = Advice("Get the chance in the field", "run without --as-given")
_MOST_STEPS = 3
_PLENTY = 1000  # females, as in the default test of recovery
_WIDE = 0.25  # an interval on which no decision should rest
_VERY_WIDE = 0.45  # as under 16 campaigns give


def far_from_gone(answer: RunAnswer) -> bool:
    """Under a control that never stops, campaigns stay undecided however many flies are left."""
    if answer.invasion or answer.outcomes.undecided < answer.replicates:
        return False
    return answer.deterministic.females_at_end >= _PLENTY


def too_few(chance: Chance) -> bool:
    """Whether the campaigns leave it open if success is likely, by more than a little."""
    return chance.low < LIKELY <= chance.high and chance.high - chance.low > _VERY_WIDE


def next_steps(answer: RunAnswer, scenario: Scenario) -> list[str | Advice]:
    if not scenario.control:
        return ["Add a control, to see what it would do."]
    if not scenario.fly_controls:
        return ["To reduce the flies, add a control that kills them, with an effort above 0."]
    if (answer.unaided or 0) > answer.replicates / 2:
        return ["Check the weather and the habitat, under which the flies die out without control."]
    chance, how = answer.field or answer.success, " --field" * bool(answer.field)
    skipped = (
        answer.robustness and answer.robustness.reason == "as given" and not scenario.field_doubt
    )
    steps: list[str | Advice] = [_IN_THE_FIELD] if skipped else []
    if scenario.landscape.lets_flies_in and not answer.invasion:
        steps = [
            "Budget for as long as the flies must be kept down: they return once control stops.",
            Advice(
                "Find the cheapest plan that gives the fall you need", f"plan{how} --suppression"
            ),
        ]
    elif answer.untreated_km2 and not (scenario.invasion or chance.probability):
        steps = [
            f"Treat the other {number(answer.untreated_km2)} km² of habitat too, since flies "
            "can come back from there. Or mark it as a source of invasion, behind a barrier.",
            Advice(
                "If fewer flies will do, find the cheapest way there", f"plan{how} --suppression"
            ),
        ]
    elif far_from_gone(answer):
        steps = ["To end the flies, strengthen the plan or follow it for longer."]
    else:
        if chance.most - chance.probability >= 0.1:
            steps.append("Follow the flies for longer, to settle the undecided campaigns.")
        if chance.most < SAFE and not too_few(chance):
            steps.append(Advice("Strengthen the plan, or find the best for its cost", f"plan{how}"))
        if chance.high - chance.low > _WIDE and chance.high > LIKELY:
            steps.append("Simulate more campaigns, to narrow the interval.")
    watch = "Keep trapping during and after control: the model has often misjudged elimination."
    ranges = [] if answer.field else _about_ranges(answer, scenario)  # or it has named a doubt
    return [*steps, *ranges, watch][:_MOST_STEPS]


def _about_ranges(answer: RunAnswer, scenario: Scenario) -> list[str]:
    doubt = answer.uncertainty
    if doubt and (found := doubt.ignorance_share_of_outcome) and found.share >= LIKELY:
        gaps = {
            key: abs(thirds[-1].probability - thirds[0].probability)
            for key, thirds in doubt.by_third.items()
        }
        most = sorted(gaps, key=gaps.__getitem__)[-1:]
        return [
            f"Measure the {plain_name(key, scenario)} if you can: it matters most." for key in most
        ]
    if not (scenario.uncertain or scenario.field_doubt):
        return ["Give the kill and the density as ranges: neither is ever known exactly."]
    return []
