"""The agents against a deterministic model."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "own_agents": (
        _("finite elements are compared with agents of their own"),
        _("Use the cohort model, or leave out your own classes."),
    ),
    "no_males": (
        _("the agents that match the equation have no males to count"),
        _("Use dates, or a trigger on females."),
    ),
    "fewer_by_mating": _(
        "Mate finding among few flies: by day {day} the agents have {percent:.0f}% fewer {measure} "
        "than the twin. The twin gives every female a fraction of a male; real ones may have none "
        "nearby."
    ),
    "more_by_mating": _(
        "Mate finding among few flies: by day {day} the agents have {percent:.0f}% more {measure} "
        "than the twin. The twin gives every female a fraction of a male; real ones may have none "
        "nearby."
    ),
    "chance_extinction": _(
        "Chance extinction: {percent:.0f}% of replicates died out (95 % interval "
        "{low_percent:.0f}% to {high_percent:.0f}%), while the twin ends with {females:,.3g} "
        "females, counting pupae."
    ),
    "movement_only": _(
        "These agents move and meet controls by the usual rules, but are born and die by the "
        "equation's growth term. So this tests movement and the solver, not the life history."
    ),
}
