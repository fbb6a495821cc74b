"""What a user of the Mesa model may be told."""

from glossina.wording.catalogue import Sentences, _, ngettext

SENTENCES: Sentences = {
    "not_a_subclass": (
        _("{given} cannot be used here"),
        _("Give a subclass of abm.{base}, and not an instance."),
    ),
    "not_a_scenario": (
        _("this is not a scenario"),
        _("Use load_scenario. To mesa.batch_run, give a list: {example}."),
    ),
    "arguments": "{names:and}",
    "two_seeds": (_("they mean the same"), _("Give one of the two.")),
    "negative_seed": (_("one is negative"), _("Give 0 or more.")),
    "batch_run_changed": _(
        "batch_run has changed in this version of Mesa. "
        "Make each TsetseModel yourself, with its seed and replicate."
    ),
    "past_horizon": ngettext(
        "the scenario ends after {days} day; raise {@days} to go on",
        "the scenario ends after {days} days; raise {@days} to go on",
        "days",
    ),
}
