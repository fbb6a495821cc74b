"""Folders of results: writing them, opening them, and carrying on in them."""

from glossina.wording.catalogue import Sentences, _, ngettext

SENTENCES: Sentences = {
    "not_a_folder": (_("this is a file, not a folder"), _("Choose another --out.")),
    "holds_results": (
        _("it holds another run's results"),
        _("Choose another --out, or add --overwrite."),
    ),
    "holds_files": (_("it holds other files"), _("Choose a new or empty folder.")),
    "in_use": (
        _("the folder is in use by another run"),
        _("Wait for it to finish, or choose another --out."),
    ),
    "cannot_write": (
        _("results cannot be written here ({reason:term})"),
        _("Free some space, close any program that has them open, or choose another --out."),
    ),
    "cannot_replace": (
        _("it cannot be replaced ({reason:term}), so the earlier results are untouched"),
        _(
            "The new ones are in {folder}. Close any program that has the file open before you "
            "write here again."
        ),
    ),
    "not_a_picture": (_("this is not a picture's name"), _("End it in .png, .svg or .pdf.")),
    "file_exists": (_("this file exists already"), _("Choose another name.")),
    "later_release": (_("a later release wrote these results"), _("Upgrade Glossina.")),
    "incomplete": (
        _("these are not complete results ({reason:term})"),
        _("Give a folder that --out wrote."),
    ),
    "only_a_file": (
        _("this is a file, and not a folder of results"),
        _("Give a folder that --out wrote. If this is a zip from the page, unpack it first."),
    ),
    "unset_keys": _("Not set, so they follow {@fly.life_history:short_key} or are drawn:"),
    "code_left_out": _(
        "The results stored with this scenario used your own code in {file}, and this run does "
        "not. To repeat them, give --plugin {file}."
    ),
    "holds_longer_run": ngettext(
        "it holds a longer run, of {replicates} replicate",
        "it holds a longer run, of {replicates} replicates",
        "replicates",
    ),
    "holds_fuller_run": _("it holds this run with what nobody has measured"),
    "holds_other_run": _("it holds another run: {changed:comma} changed"),
    "start_again": _("Choose another --out, or add --overwrite to start again."),
    # What may have changed.
    "seed": _("the seed"),
    "exact": _("--exact or --engine"),
    "agents_below": _("--agents-below"),
    "version": _("Glossina's version"),
    "code": _("Glossina's code"),
    "plans": _("the number of plans"),
    "plugins": _("the --plugin files"),
    "scenario": _("the scenario"),
    "input_file": _("the {key:key}"),
    "own_code": _("the code in {file}"),
    "of_plan": _("{input} of plan {plan}"),
}
