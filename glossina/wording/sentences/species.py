"""The species, what was never measured of them, and several on one land."""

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
    "name": _("G. {species}"),
    "of": _("For {species:and}: {message}"),
    "heading": _("{heading}: G. {species}"),
    "twice": (
        _("G. {species} is listed twice"),
        _("Subspecies take their species' numbers, so list it once, with their flies added up."),
    ),
    "given_twice": (_("it gives G. {species} twice, under two names"), _("Keep one of them.")),
    "no_disease": (
        _("the disease can be followed for only one species of fly"),
        _("Leave the disease out, or keep only the species that carries most of it."),
    ),
    "other_land": (
        _("G. {riverine} lives along rivers and G. {other} does not, so they need different land"),
        _("Give each a scenario of its own."),
    ),
    "whose_males": (
        _("sterile males mate only with their own species, and there are several"),
        _("Give one of these: {species:comma}."),
    ),
    "not_listed": (
        _("G. {name} is not among the flies"),
        _("Give one of these: {species:comma}."),
    ),
    "only_one": (
        _("there is only one species"),
        _("Give these values in the section itself, or add a species."),
    ),
    "one_at_a_time": (
        _("{command} takes one species at a time"),
        _("Give it a scenario with a single species."),
    ),
    "which": (
        _("a model holds one species, and the scenario has several"),
        _("Give one of these: {species:comma}."),
    ),
    "sprays_differ": (
        _("the species' own rates give them different days for the sprays"),
        _("Give the dates, or the number of sprays and the days between them."),
    ),
    "not_told_apart": (
        _("it gives the same catches for G. {first} and G. {second}"),
        _(
            "Give each species columns of its own, or add a column of species. If the table has "
            "them, name them in {@catches.by_species}, and not once for all species."
        ),
    ),
    "alike": _(
        "{species:and} have the same default breeding, movement and response to control. Here "
        "they differ only by what you entered, and by luck."
    ),
    "riverine_on_a_map": _(
        "G. {riverine} keeps to rivers and G. {other} does not, but both are given the same "
        "habitat here."
    ),
    "dearest_dose": _(
        "For {control:term}, each species suffers the kill that you gave. The cost is that of the "
        "species which needs most for it."
    ),
    "cattle_assumed": _(
        "No kill of G. {species} by treated cattle is known to us. One animal in a km² is assumed "
        "to kill {percent:.1f} % a day, and in the field from a fifth to five times as many."
    ),
    "decides": _("G. {species} suffers least from this plan, so it decides the answer."),
    "lowest_chance": _("G. {species} has the lowest chance, so it decides the answer."),
    "decides_narrowly": _("The species fare about alike. G. {species} decides, but only just."),
    "only_these": _(
        "The aim is only for {species:and}. Any figure that is not about the aim, and names no "
        "species, is for them all."
    ),
    "untouched": _("No control acts on G. {species}, though the aim is for it too."),
    "cannot": _("This plan cannot eliminate G. {species}, since no control acts on it."),
    "add_control": _("Add a control for G. {species}, or leave that species out of the aim."),
    "last_catches_differ": _(
        "The catches of G. {species} end on {date:date}, though those of others go on to "
        "{last:date}. Its status and its fall so far are of that earlier date, in any total too."
    ),
    "chance_at_start": _("Chance of {aim} at the start, for {species:and}"),
    "vegetation_decides": _(
        "For {control:term}, the kill that is given by vegetation holds for every species there, "
        "in place of their own kills."
    ),
    "hardest": _("In the strongest plan that was tried, G. {species} missed the aim most often."),
    "so_far": _(
        "This goes on from the catches up to {date}, when all species together were {fall}."
    ),
    "chance": _("That chance for G. {species}"),
    "chance_unasked": _("That chance for G. {species}, which is not in the aim"),
    "fall": _("Likely fall of G. {species} by month {month}"),
    "status": _("G. {species}. {status}"),
    "no_emergence_curve": (
        _(
            "no emergence curve was ever measured for G. {species}, so its water loss cannot be "
            "turned into deaths"
        ),
        _("Set {@fly.water_loss} = false, or choose another species."),
    ),
}
