"""The species, and what was never measured of them."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "unknown": _("there is no species {name:quoted}"),
    "unknown_subspecies": (
        _("there is no subspecies {name:quoted}"),
        _("Did you mean {nearest:quoted}?"),
    ),
    "borrows_breeding": _(
        "its breeding and its response to heat from G. morsitans and G. pallidipes"
    ),
    "borrows_water_loss": _(
        "its breeding and its response to heat from G. morsitans and G. pallidipes, and any water "
        "loss from G. palpalis"
    ),
    "borrows_movement": _(
        "its breeding and its response to heat from G. morsitans and G. pallidipes, and any "
        "movement along rivers from G. p. gambiensis"
    ),
    "no_emergence_curve": (
        _(
            "no emergence curve was ever measured for G. {species}, so its water loss cannot be "
            "turned into deaths"
        ),
        _("Set {@fly.water_loss} = false, or choose another species."),
    ),
}
