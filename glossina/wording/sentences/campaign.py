"""What a planner calls the controls, their work, and a longer campaign."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "aerial_spray": _("aerial spraying"),
    "ground_spray": _("ground spraying"),
    "targets": _("targets"),
    "traps": _("traps"),
    "tiny_targets": _("tiny targets"),
    "treated_cattle": _("treated cattle"),
    "tethered_cattle": _("tethered cattle"),
    "treated_herds": _("treated herds"),
    "sterile_males": _("sterile males"),
    "host_reduction": _("host reduction"),
    "cattle_drugs": _("cattle drugs"),
    "screening": _("screening"),
    # What would make it go on for longer
    "until_last_day": _("{control:term} until the last day"),
    "for_longer": _("{control:term} for {times:g} times as long"),
    "until_scarcer": _("{control:term} until flies are {times:,} times scarcer"),
    "one_more_spray": _("one more spray"),
    "two_more_sprays": _("two more sprays"),
    "three_more_sprays": _("three more sprays"),
    # Entries of the calendar
    "begin": _("Begin"),
    "end": _("End"),
    "spray": _("Spray"),
    "put_out": _("Put out"),
    "service": _("Service"),
    "begin_to_treat": _("Begin to treat"),
    "test": _("Test"),
    "release": _("Release"),
    "finish_survey": _("Finish the baseline survey"),
    "begin_to_monitor": _("Begin to monitor with traps"),
    "inform": _("Inform the community"),
    "last_monitoring": _("Last monitoring"),
}
