"""What the finite-element model cannot express or solve."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "too_many_cells": (_("finite elements are limited to {most:,} cells"), _("Use larger cells.")),
    "cannot_express": (
        _("the equation cannot express it"),
        _("Use the cohort model, or remove this key."),
    ),
    "cannot_change": (
        _("the equation's growth and capacity cannot change with time"),
        _("Use the cohort model, or remove this key."),
    ),
    "no_sprays": _("the equation has no ages, sexes or pupae, so it cannot express sprays"),
    "no_sterile_males": _(
        "the equation has no ages, sexes or pupae, so it cannot express sterile males"
    ),
    "no_hosts": _("the equation has no ages, sexes or pupae, so it cannot express hosts"),
    "use_daily_kills": _("Use the cohort model, or only controls that kill adults daily."),
    "unstable": (
        _("the delayed equation became unstable"),
        _("Its growth turns negative above capacity. Use the cohort model here."),
    ),
    "no_convergence": (_("Fisher's equation did not converge"), _("Lower the growth rate.")),
}
