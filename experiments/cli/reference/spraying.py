"""References for aerial spraying (Childs 2011)."""

from typing import Annotated

from experiments.cli.reference.shared import Values, between

Temperature = Annotated[float, between(16, 30, "A constant daily mean, in °C.")]
Margin = Annotated[float, between(0, 8, "Days of safety before the first larva.")]
Kill = Annotated[float, between(0, 1, "Share of adults that one spray kills.")]
Females = Annotated[float, between(1, 1e12, "Before spraying.")]
_STARTS = {"at_papers_emergence": False, "from_balance": True}


def spray_strategy(temperature: Temperature, margin_days: Margin = 2) -> Values:
    """The days between sprays, and how many are needed."""
    from deterministic.closed_forms.spraying import cycle_length, number_of_sprays

    interval, sprays = (ask(temperature, margin_days) for ask in (cycle_length, number_of_sprays))
    return {"interval_days": interval, "sprays": sprays}


def key_temperatures(margin_days: Margin = 2) -> Values:
    """The temperatures above which one spray fewer is needed."""
    from deterministic.closed_forms import spraying

    return {"temperatures": spraying.key_temperatures(margin_days)}


def spray_estimate(kill: Kill, females: Females = 8e6) -> Values:
    """The hand estimate of survivors for four sprays at 24 °C (Table 4)."""
    from deterministic.closed_forms.spraying import SprayCampaign

    values = {}
    for name, balanced in _STARTS.items():
        flies, pupae = SprayCampaign(24, kill, females, balanced).simple_estimate()
        values[name] = {"females": flies, "female_pupae_to_emerge": pupae}
    return values


def spray_survivors(
    temperature: Temperature,
    kill: Kill,
    females: Females = 8e6,
    sprays: Annotated[int | None, between(1, 100, "By default, as the strategy has it.")] = None,
) -> Values:
    """Survivors by origin, and the formula of Section 7."""
    from deterministic.closed_forms.spraying import SprayCampaign
    from glossina.support.terms import ORIGINS

    values: dict[str, object] = {}
    for name, balanced in _STARTS.items():
        campaign = SprayCampaign(temperature, kill, females, balanced, sprays)
        flies, pupae = campaign.survivors_by_origin().tolist()
        values[f"section_7_{name}"] = campaign.daughters_of_pre_spray_pupae()
        for key, counts in ((f"females_{name}", flies), (f"female_pupae_{name}", pupae)):
            values[key] = dict(zip(ORIGINS, counts, strict=True))
    return values


COMMANDS = (spray_strategy, key_temperatures, spray_estimate, spray_survivors)
