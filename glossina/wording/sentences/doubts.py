"""Each cautious case, as a clause that follows `if`."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "mating": _("the last females always find mates"),
    "growth": _("survivors breed back quickly"),
    "pockets": _("control barely reaches lasting pockets"),
    "tiny_targets": _("tiny targets kill less well"),
}
