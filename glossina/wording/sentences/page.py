"""The planner's page: its faults, remarks, captions and progress."""

from glossina.wording.catalogue import Sentences, _, ngettext

SENTENCES: Sentences = {
    # The form
    "needed": _("this is needed"),
    "choose_catches": _("Choose your table of catches."),
    "needs_classes": _("the map needs this too"),
    "no_sides": (_("say which sides"), _("As in: north, east.")),
    "not_marked": (_("it is not marked"), _("Draw it on the map.")),
    "bad_brackets": (_("this is not as a scenario file would have it"), _("Check its brackets.")),
    "unclear_comma": (
        _("the comma in {text} could mark thousands or decimals"),
        _("Write {digits}, or use a point for decimals."),
    ),
    "not_a_percentage": (_("{text} is not a percentage"), _("Give 0 to 100.")),
    "bad_varied": _("for {name}, {cause}"),
    "not_drawn": _("find the place on the map, and draw a block or trace its rivers"),
    "too_wide": (_("this is over 400 km across"), _("Zoom in, and draw again.")),
    "sides_cross": (_("the block's sides cross"), _("Move a corner, or draw again.")),
    # Files that are opened
    "not_a_section": (_("this must be a section"), _("Correct the file.")),
    "no_scenario": (
        _("there is no scenario here"),
        _("Choose a .toml file with the files that it names, a zip, or a folder of results."),
    ),
    "several_scenarios": (_("there are several scenarios, such as {files:and}"), _("Choose one.")),
    "several_plans": (
        _("these results compare several plans"),
        _("Open plan-1 or another within."),
    ),
    "not_a_scenario": (_("it is not laid out as a scenario"), _("Run glossina check on it.")),
    "file_not_kept": (_("it cannot be kept ({reason:term})"), _("Try again.")),
    "file_missing": (_("the page does not have the file {file}"), _("Choose it here.")),
    "file_too_large": (_("it is over {most_mb} MB"), _("Cut it down.")),
    # The server
    "serving": _(
        "Glossina is at {address}\nYour work is saved in {folder}\nPress Ctrl-C to stop it."
    ),
    "bad_folder": (_("work cannot be saved here ({reason:term})"), _("Choose another --folder.")),
    "bad_port": (
        _("port {port} cannot be used ({reason:term})"),
        _("Choose another, or 0 for any free one."),
    ),
    "not_saved": (
        _("your work cannot be saved ({reason:term})"),
        _("Free some space on the disk."),
    ),
    "bad_address": (_("this is not the address of a campaign"), _("Press New campaign.")),
    "not_the_form": (_("this is not the page's form"), _("Reload the page.")),
    "no_such_help": _("There is no such page of help."),
    "failed": (_("Glossina failed ({error})"), _("The window that started it has the details.")),
    # Saved work
    "untitled": _("Untitled"),
    "copy": _("Copy of {title}"),
    "version": _("{title}, version {number}"),
    "search_of_version": _("{title}: the cheapest plan, from version {number}"),
    "methods_of_version": _("{title}: the methods compared, from version {number}"),
    "not_as_seen": (
        _("this campaign has just been changed in another tab"),
        _("Look at it, and then press the button again."),
    ),
    "mended_from_a_copy": _(
        "This campaign's saved file was damaged, so it was opened from its last good copy."
    ),
    "mended_in_part": _(
        "This campaign's saved file was damaged, and had no good copy. It was rebuilt from what "
        "could be read, and from any answers. Check each value."
    ),
    "answer_mended": _(
        "This answer's files were damaged, so it was opened from its last good copy."
    ),
    "answer_lost": _(
        "A stored answer is damaged and has no good copy, so it cannot be shown. "
        "Your plan is whole: run it again."
    ),
    # What differs between two versions
    "changed_from": _("{label}: from {was} to {now}"),
    "changed": _("{label}: changed"),
    "empty": _("empty"),
    "of_control": _("Control {number}, {label}"),
    "control_added": _("Control {number} was added: {kind}"),
    "control_removed": _("Control {number} was removed: {kind}"),
    "priced_control_removed": _("Control {number} was removed, with its prices: {kind}"),
    "file_held": (
        _("your work cannot be saved, since another program holds {file}"),
        _("Close that file."),
    ),
    "tiles_blocked": (
        _("The server {server} refuses to send its pictures to this page"),
        _("The plain map still works. The help says how to use another server."),
    ),
    "weather_from": _("{weather}, from {source}"),
    "choose": _("{label}: choose one"),
    "redrawn": _("The drawing of the land: changed"),
    "aim_changed": _("The aim: changed"),
    "changed_out_of_view": _("The name, or a value that is out of view: changed"),
    "more_changes": ngettext("And {count} more change", "And {count} more changes", "count"),
    "b_differs": _("From A to B, these changed. {changes:semicolon}."),
    "b_is_alike": _("Nothing changed from A to B."),
    # Runs and their answers
    "of_a_run": _("The odds"),
    "of_a_stopped_run": _("The odds so far"),
    "of_a_search": _("The cheapest plan"),
    "of_methods": _("The methods compared"),
    "of_tracking": _("Is it working?"),
    "answer_of_version": _("{answer} (version {number})"),
    "under_way": (_("a run is under way"), _("Wait for it, or cancel it.")),
    "nothing_run": _("nothing has been run yet"),
    "no_report": _("Nothing has been run yet."),
    "nothing_to_play": (_("there is no run to play"), _("Run the plan first.")),
    "no_budget": (_("this answer has no budget"), _("Add a control, and press Run.")),
    "unlike_sampling": _("they need the same number of campaigns, and the same seed"),
    "not_compared": _("The plans were not compared: {cause}."),
    # Progress
    "preparing": _("Preparing"),
    "compiling": _("Getting ready: about a minute, the first time only"),
    "simulated": ngettext(
        "{done:,} of {total:,} campaign simulated",
        "{done:,} of {total:,} campaigns simulated",
        "total",
    ),
    "simulated_in_the_field": ngettext(
        "{done:,} of {total:,} campaign simulated in the field",
        "{done:,} of {total:,} campaigns simulated in the field",
        "total",
    ),
    "with_wait": _("{stage}, about {minutes:,.0f} min left"),
    "following_one": _("Following one campaign"),
    "drawing_report": _("Drawing the report"),
    "cancelled": _("Cancelled."),
    # Remarks beside a field
    "converted": _("This is converted from {price} {currency:currency}."),
    "not_yet_converted": _(
        "This is still {price} {currency:currency}. Give the rate, to convert it."
    ),
    "kill_as_share": _("Each spray kills only {kill:g%} of the flies. Did you mean {meant:g%}?"),
    "not_riverine": _("G. {species} does not keep to rivers. Is that right?"),
    "sprays": ngettext(
        "{sprays} spray, on {first}.",
        "{sprays} sprays, from {first} to {last}.",
        "sprays",
    ),
    "females_on_land": _("That is about {females_per_km2:number} females per km²."),
    "females_on_rivers": _("That is about {females_per_km:number} females per km."),
    # Captions of the weather and the map
    "daily_weather": _("{first:date} to {last:date}, with a mean of {mean_c:.1f} °C"),
    "monthly_weather": _("monthly means from {low_c:g} to {high_c:g} °C"),
    "constant_weather": _("a constant {temperature_c:g} °C"),
    "habitat": _("{area_km2:number} km² of habitat"),
    "habitat_key": _("{area_km2:number} km² of habitat:"),
    "river": _("{length_km:number} km of river"),
    "river_in_pieces": ngettext(
        "{length_km:number} km of river",
        "{length_km:number} km of river, in {pieces:,} pieces",
        "pieces",
    ),
    "land_density_key": _("Females and pupae per km²:"),
    "river_density_key": _("Females and pupae per km:"),
}
