"""How replicates are to be run, and which keys are to be varied."""

from glossina.wording.catalogue import Sentences, _, ngettext

SENTENCES: Sentences = {
    "no_such_model": _("there is no model {name:quoted}"),
    "no_such_engine": _("there is no engine {name:quoted}"),
    "negative_seed": (_("{seed} is negative"), _("Give 0 or more.")),
    "no_workers": (_("{workers} workers can do nothing"), _("Give 1 or more.")),
    "too_few_agents": (
        _("{individuals} is too few"),
        _("Give a number of flies and pupae, such as 20000."),
    ),
    "replicates_out_of_range": (_("{replicates} is out of range"), _("Give 1 to {most:,}.")),
    "precision_out_of_range": (
        _("{precision:g} is out of range"),
        _("Give {low} to {high}; 2 points is 0.02."),
    ),
    "not_a_probability": _("{value:entry} is not a probability"),
    "not_a_share": _("{value:entry} is not a share"),
    "unusable_range": (_("{text:quoted} is no usable range"), _("Write LOW..HIGH..STEP.")),
    "combinations_out_of_range": (
        ngettext("there is {count:,} combination", "there are {count:,} combinations", "count"),
        _("Give 1 to {most:,}, as in --vary {example}."),
    ),
}
