"""A number that is given as a distribution."""

from glossina.wording.catalogue import Sentences, _, ngettext

SENTENCES: Sentences = {
    "meaningless": _("it has no meaning here"),
    "takes": _("A {distribution} one takes {keys:comma}."),
    "out_of_order": (_("low, mode and high are out of order"), _("Put the least first.")),
    "too_wide": (_("no share has a mean of {mean:entry} and this spread"), _("Lower sd.")),
    "mean_not_a_share": (
        _("a beta distribution cannot have a mean of {mean:g}"),
        _("Within its braces, give the mean and sd as shares between 0 and 1."),
    ),
    "mean_not_positive": (_("it must be above 0"), _("Use a normal distribution.")),
    "low_not_positive": (_("it must be above 0"), _("Use a uniform distribution.")),
    "all_cut_off": (_("low and high leave none of the distribution"), _("Widen them.")),
    "reaches_too_far": (
        _("its distribution reaches {value:.4g}, which is not allowed"),
        _("Cut it off with low and high, or use a beta distribution for a share."),
    ),
    "must_be_fixed": (
        _("the grid and the horizon must be the same in every replicate"),
        _("Give one value. 'glossina sweep' can try several."),
    ),
    "values": ngettext(
        "{count} value from {low:.4g} to {high:.4g}",
        "{count} values from {low:.4g} to {high:.4g}",
        "count",
    ),
}
