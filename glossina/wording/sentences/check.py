"""What only `check` has to say."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "too_little_memory": _("This computer has too little free memory for 'glossina run'."),
    "traps_not_placed": _("The traps cannot be placed as they stand. {error}"),
}
