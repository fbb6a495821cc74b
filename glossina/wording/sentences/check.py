"""What only `check` has to say."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "valid": _("{title}: valid."),
    "unfinished": _("{title}: its files can be read, but it cannot be run yet."),
    "no_density": _(
        "The scenario cannot be run until it gives {key:key} or {@fly.catch_per_trap_day}. The "
        "figures here take it to be {females}."
    ),
    "too_little_memory": _("This computer has too little free memory for 'glossina run'."),
    "traps_not_placed": _("The traps cannot be placed as they stand. {error}"),
}
