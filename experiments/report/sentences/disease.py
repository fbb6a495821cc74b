"""What control does for the disease, in words."""

from experiments.answers.measured import Disease
from experiments.report.sentences.words import HOST_NAMES, chance_range, interval, money, when
from glossina.scenario import Scenario
from glossina.wording.figures import rounded, small_percent


def _share(share: float) -> str:
    return small_percent(share) if share >= 1e-5 else "under 0.001 %" if share else "none"


def _cases(r0: float) -> str:
    return f"{r0:.2f}" if r0 < 10 else rounded(r0)


def transmission_in_words(found: Disease | None, scenario: Scenario) -> list[str]:
    if not (found and found.present and (chance := found.transmission_ends)):
        return []
    text = (
        f"The chance that transmission of T. {found.trypanosome} ends is {chance_range(chance)} "
        f"(95 % interval {interval(chance)})"
    )
    if days := found.days_to_last_infection:
        text += f", typically on {when(days.median, scenario)}"
    paused = " The higher figure counts those with no new infection for a year, but carriers left."
    return [f"{text}.{paused * chance.is_open}"]


def disease_in_words(found: Disease | None, scenario: Scenario) -> list[str]:
    if not found:
        return []
    r0, lines = found.r0, []
    if not found.present:
        return [
            f"T. {found.trypanosome} is absent from the start: each case would cause only "
            f"{_cases(r0.before)} more (R₀). If it is there, give its prevalence."
        ]
    for name, host in found.hosts.items():
        text = (
            f"Of {HOST_NAMES[name]}, {_share(host.prevalence_at_start)} are infectious at the "
            f"start and {_share(host.prevalence_at_end)} at the end."
        )
        if (
            name != "wild"
            and host.averted
            and (each := host.cost_per_infection_averted) is not None
        ):
            text += (
                f" Control averts {rounded(host.averted)} infections of them, which "
                f"puts its whole cost at {money(each, scenario.costs.currency)} for each."
            )
        elif name != "wild" and host.averted is not None:
            text += " Control averts no infection of them."
        lines.append(text)
    text = f"Among healthy hosts, each case would cause {_cases(r0.before)} more (R₀)"
    if r0.during is not None:
        text += f" before control, and {_cases(r0.during)} in its last year"
    return [*lines, f"{text}. Below 1, infection dies out."]
