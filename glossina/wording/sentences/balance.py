"""Sites at which the flies, or their infection, cannot be in balance."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "no_pupa_lives": (_("no pupa lives to emerge at this site"), _("Check the pupal death rates.")),
    "too_few_males": (
        _("at so low a density the seasons leave too few males, and the population dies out"),
        _("Raise it, or set {@fly.mate_finding:short_key} = false."),
    ),
    "too_few_mate": _(
        "no mortality can balance this site. Even if almost no adult died young, females would "
        "not replace themselves: at {females_per_km2:g} per km² too few find a mate"
    ),
    "starving": _(
        "no mortality can balance this site. Even if almost no adult died young, females would "
        "not replace themselves: at a mean of {mean_c:.1f} °C, too many flies starve"
    ),
    "drying": _(
        "no mortality can balance this site. Even if almost no adult died young, females would "
        "not replace themselves: at a mean of {mean_c:.1f} °C, too many pupae dry out"
    ),
    "starving_or_drying": _(
        "no mortality can balance this site. Even if almost no adult died young, females would "
        "not replace themselves: at a mean of {mean_c:.1f} °C, too many flies starve or pupae "
        "dry out"
    ),
    "slow_breeding": _(
        "no mortality can balance this site. Even if almost no adult died young, females would "
        "not replace themselves: at a mean of {mean_c:.1f} °C they breed too slowly for the "
        "share of their pupae that die"
    ),
    "fix_mortality": _(
        "Check these values, or fix {@fly.adult_mortality_per_day} to follow a population in "
        "decline."
    ),
    "prevalence_too_high": (
        _("no rate of transmission gives {share:entry}: the most is {most:entry}"),
        _("Check the flies, and these hosts' meals. Or lower their {@host.immune_days:short_key}."),
    ),
    "too_few_flies": _(
        "There are too few flies for so many hosts. Give more flies, or count only the hosts that "
        "visit the flies' habitat, or give them more of the meals."
    ),
}
