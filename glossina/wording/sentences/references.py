"""The closed forms and the barrier solver."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    # Williams' equation
    "not_in_equation": _("{name:quoted} is not in the equation"),
    "no_adult_mortality": (_("the adults' mortality is missing"), _("Give it, or solve for it.")),
    "unbalanced_adults": _("no possible adult mortality balances the other rates"),
    "unbalanced_pupae": _("no possible pupal mortality balances the other rates"),
    "unbalanced_young": _("no possible young mortality balances the other rates"),
    "unbalanced_fecundity": _("no possible fecundity balances the other rates"),
    "unbalanced_growth": _("no possible growth balances the other rates"),
    "lower_a_rate": _("Lower a mortality or the growth rate."),
    # The barrier
    "two_unknowns": (
        _("one can be solved for, but not both"),
        _("Give the width or the mortality."),
    ),
    "no_capacities": (
        _("the paper's reserve has no carrying capacities for G. {species}"),
        _("Choose austeni or brevipalpis, or write a scenario and use 'expect --model kpp'."),
    ),
    "no_width_isolates": _("no width up to {most_km:g} isolates the reserve"),
    "no_mortality_isolates": _("no mortality up to {most:g} isolates the reserve"),
    "raise_the_other": _("Raise the other of width and mortality."),
    "capacities_assumed": _("The carrying capacities are assumed."),
    "negative_density": _("The density went negative, down to {percent:.2g} %."),
    # The others
    "weather_too_short": (_("the weather ends before the pupa emerges"), _("Start earlier.")),
    "not_in_village": _("his village has no {trypanosome:quoted}"),
}
