"""What control does for the disease, in words."""

from experiments.answers.measured import Disease
from experiments.report.sentences.words import chance_range, interval, money, when
from glossina.scenario import Scenario
from glossina.wording.catalogue import _
from glossina.wording.figures import rounded, small_percent
from glossina.wording.formats import local
from glossina.wording.voice import say

HOST_NAMES = {"people": _("people"), "cattle": _("cattle"), "wild": _("wild hosts")}


def _share(share: float) -> str:
    if share >= 1e-5:
        return small_percent(share)
    return say("under 0.001 %") if share else small_percent(0.0)


def _cases(r0: float) -> str:
    return local(f"{r0:.2f}") if r0 < 10 else rounded(r0)


def transmission_in_words(found: Disease | None, scenario: Scenario) -> list[str]:
    if not (found and found.present and (chance := found.transmission_ends)):
        return []
    days = found.days_to_last_infection
    text = say(
        "The chance that transmission of T. {trypanosome} ends is {chance} (95 % interval "
        "{range}), typically on {date}."
        if days
        else "The chance that transmission of T. {trypanosome} ends is {chance} (95 % interval "
        "{range}).",
        trypanosome=found.trypanosome,
        chance=chance_range(chance),
        range=interval(chance),
        date=days and when(days.median, scenario),
    )
    paused = say(
        "The higher figure counts those with no new infection for a year, but carriers left."
    )
    return [text + f" {paused}" * chance.is_open]


def disease_in_words(found: Disease | None, scenario: Scenario) -> list[str]:
    if not found:
        return []
    r0, lines = found.r0, []
    if not found.present:
        return [
            say(
                "T. {trypanosome} is absent from the start: each case would cause only {cases} "
                "more (R₀). If it is there, give its prevalence.",
                trypanosome=found.trypanosome,
                cases=_cases(r0.before),
            )
        ]
    for name, host in found.hosts.items():
        text = say(
            "Of {hosts}, {first} are infectious at the start and {last} at the end.",
            hosts=say(HOST_NAMES[name]),
            first=_share(host.prevalence_at_start),
            last=_share(host.prevalence_at_end),
        )
        each = host.cost_per_infection_averted
        if name != "wild" and host.averted and each is not None:
            text += " " + say(
                "Control averts {infections:rounded} infections of them, which puts its whole "
                "cost at {cost} for each.",
                infections=host.averted,
                cost=money(each, scenario.costs.currency),
            )
        elif name != "wild" and host.averted is not None:
            text += " " + say("Control averts no infection of them.")
        lines.append(text)
    spread = say(
        "Among healthy hosts, each case would cause {before} more (R₀). Below 1, infection dies "
        "out."
        if r0.during is None
        else "Among healthy hosts, each case would cause {before} more (R₀) before control, and "
        "{during} in its last year. Below 1, infection dies out.",
        before=_cases(r0.before),
        during=_cases(r0.during or 0),
    )
    return [*lines, spread]
