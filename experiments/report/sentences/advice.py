"""Whether to fund a plan, why, and the one thing to do next."""

from math import inf

from experiments.answers.aim import AimChance
from experiments.answers.field import CostliestDoubt
from experiments.report.page import Advice
from experiments.report.sentences.aim import LIKELY, Outlook, outlook_of, spared
from glossina.campaign.aim import CONFIDENCE
from glossina.scenario import Scenario
from glossina.unknowns import doubts
from glossina.wording.message import Message, together

_WATCH = {
    "eliminate": Message("answer.keep_trapping"),
    "end-transmission": Message("answer.keep_testing"),
}
_AS_IF_AIMED = f"plan --field --confidence {CONFIDENCE}"
_RISKS = {
    doubts.REFUGE: Message("answer.risk_refuge"),
    doubts.ISOLATION: Message("answer.risk_isolation"),
    doubts.INVASION: Message("answer.risk_invasion"),
    doubts.LOST: Message("answer.risk_lost"),
    doubts.LIFETIME: Message("answer.risk_lifetime"),
}


def refusal(scenario: Scenario) -> str:
    """Of a running campaign, "do not fund it" would read as advice to stop with flies left."""
    return Message("answer.do_not_rely" if scenario.catches else "answer.do_not_fund")


def next_step(aim: AimChance, scenario: Scenario, untreated_km2: float = 0) -> str | Advice:
    outlook, wait = outlook_of(aim, scenario), Message("answer.not_yet")
    refuse = refusal(scenario)
    if outlook is Outlook.NO_CONTROL or not scenario.control:
        return Message("answer.add_fly_control" if scenario.control else "answer.add_control")
    if aim.overspends:
        return Advice(together(refuse, Message("answer.too_dear")), "plan")
    if species := spared(aim, scenario):
        return together(refuse, Message("species.add_control", species=species))
    if outlook is Outlook.CANNOT:
        return together(refuse, Message("answer.aim_at_a_fall"))
    if outlook is Outlook.TOO_SOON:
        return together(wait, Message("answer.follow_longer"))
    if outlook is Outlook.TOO_FEW:
        return together(wait, Message("answer.simulate_more"))
    enough = aim.probability >= aim.confidence if aim.confidence else outlook is Outlook.REACHES
    if not aim.field and scenario.fly_controls and (enough or outlook is not Outlook.MISSES):
        return Advice(together(wait, Message("answer.get_the_field")), "run", without="--as-given")
    own_bar = scenario.aim.confidence if scenario.aim else None
    if enough and own_bar and (scenario.replicates or inf) * (1 - own_bar) < 1 - 1e-9:
        return together(wait, Message("answer.simulate_more"))
    if enough and aim.may_overspend:
        return together(wait, Message("answer.firm_up_costs"))
    if enough:
        return _support(aim, scenario, own_bar)
    if outlook is Outlook.EITHER and not aim.confidence:
        refuse = Message("answer.gamble_under_way" if scenario.catches else "answer.gamble")
    why, to_search = _why_not(aim, untreated_km2)
    text = together(refuse, why)
    return Advice(text, "plan" if scenario.aim else _AS_IF_AIMED) if to_search else text


def _support(aim: AimChance, scenario: Scenario, own_bar: float | None) -> str | Advice:
    watch = _WATCH.get(aim.goal, Message("answer.keep_paying"))
    if not scenario.catches:
        fund = Message("answer.fund_by_bar" if own_bar else "answer.fund", confidence=own_bar)
        return together(fund, watch)
    rely = Message("answer.rely_by_bar" if own_bar else "answer.rely", confidence=own_bar)
    if aim.goal != "eliminate":
        return together(rely, watch)
    return Advice(together(rely, watch, Message("answer.ask_when_to_stop")), "track")


def _why_not(aim: AimChance, untreated_km2: float) -> tuple[str, bool]:
    """And whether a search would help."""
    if aim.goal == "eliminate" and untreated_km2 and not aim.probability:
        return Message("answer.treat_the_rest", km2=untreated_km2), False
    if (aim.as_entered or aim).probability < LIKELY and (aim.as_entered or not aim.field):
        barrier = aim.goal == "keep-out"
        return Message("answer.barrier_too_weak" if barrier else "answer.too_weak"), True
    short = aim.fall and aim.likely_fall and aim.likely_fall.median < aim.fall
    if short and not (aim.as_entered or aim.costliest_doubt):
        return Message("answer.falls_short"), True
    return _risk(aim.costliest_doubt, fall=bool(aim.fall))


def _risk(found: CostliestDoubt | None, *, fall: bool) -> tuple[str, bool]:
    """Treating for longer does nothing for a fall by a given month."""
    if found and found.doubt == doubts.KILL:
        return Message("answer.risk_kill", control=found.control), True
    if not found or (fall and found.doubt not in _RISKS.keys() - {doubts.REFUGE}):
        return Message("answer.no_margin"), True
    return _RISKS.get(found.doubt) or Message("answer.risk_survivors"), False
