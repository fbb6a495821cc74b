"""The command line: its arguments, its plugins, and how it ends."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "error": _("Error: {error}"),
    "out_of_memory": (_("memory ran out"), _("Use fewer --workers or a smaller area.")),
    "stopped": _("Stopped."),
    "stopped_and_kept": _(
        "Stopped. Finished replicates are in {folder}; the same command carries on."
    ),
    "no_such_command": _("there is no command {name:quoted}"),
    "no_such_option": _("there is no such option here"),
    "bad_value": _("its value is missing, or is not of the kind that it takes"),
    "not_understood": _("the command has too many words, or too few"),
    "see_help": _("Type {command} --help to see what it takes."),
    "not_a_setting": (_("{text:quoted} is not KEY=VALUE"), _("Write it as days=365.")),
    "not_a_range": (_("{text:quoted} is not KEY=LOW..HIGH"), _("Write it as {example}.")),
    "varied_twice": (_("a key is given twice"), _("List its values together.")),
    "own_doses": (_("--each-method chooses its own doses"), _("Leave it out.")),
    "unequal_replicates": (_("plans need equal replicates"), _("Give --replicates.")),
    "track_with_agents": (_("track cannot use a plugin's agents"), _("Leave them out.")),
    "example_has_land": (_("an example has its own land"), _("Leave out --example.")),
    "needs_place": (_("it needs a place"), _("Add --at LAT,LON.")),
    "cannot_write": (_("the file cannot be written ({reason:term})"), _("Choose another name.")),
    "no_such_plugin": (_("there is no such Python file"), _("Check the path.")),
    "bad_plugin_name": (_("its name is taken, or is not one for a module"), _("Rename the file.")),
    "several_classes": (
        _("only one of {first} and {others:comma} can be used"),
        _("Choose with one line such as: {variable} = {first}"),
    ),
    "no_such_paper": _("there is no paper {name:quoted}"),
    "no_such_study": _("there is no study {name:quoted}"),
    "needs_nagupande_data": (
        _("this study needs the catches and animals shot"),
        _("Give --data FILE, from the repository jenniesuz/nagupande."),
    ),
}
