"""The ranking of a scenario's unknowns."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "nothing_uncertain": (
        _("no number in the scenario is uncertain"),
        _('Write one as kill = {{ distribution = "uniform", low = 0.95, high = 0.99 }}.'),
    ),
    "bad_samples": (_("{samples} is not a power of two from 8"), _("Try 64.")),
    "all_alike": (
        _("every run ended alike, so nothing can be ranked"),
        _("Widen the distributions."),
    ),
}
