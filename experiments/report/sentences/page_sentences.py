"""The page's own sentences, by code, where the usual one is for a command line or a file."""

from glossina.wording.catalogue import MEND, Sentence, _, ngettext

# Where the field at fault takes percent.
IN_PERCENT: dict[str, Sentence] = {
    "general.percent_for_share": _("Give more than 0 %, and less than 100 %."),
    "options.not_a_probability": _("{value:entry} is not allowed here"),
    "options.not_a_share": _("{value:entry} is not allowed here"),
    "entries.not_allowed": _("this is not allowed here"),
    "distributions.reaches_too_far": _("its range reaches {value:.3g%}, which is not allowed"),
}

_CAUSES_AND_NOTES: dict[str, Sentence] = {
    "catch_doubts.dates_unused": _(
        "The dates under {columns:comma} were not used. To use a column, name it in "
        "{@page.date-column}; or two, as SET..EMPTIED, for the days that each trap stood."
    ),
    "catch_doubts.counts_unused": _(
        "The catch is {used}, and {columns:comma} was not used. To choose, give {@page.column}."
    ),
    "catch_doubts.total_differs": _(
        "{total} was used as the catch, but it is not the sum of {parts:and} on {rows}. If it "
        "counts other flies too, give the columns of tsetse in {@page.column}."
    ),
    "catch_doubts.total_of_unknowns": _(
        "{total} was used as the catch, and it adds up {parts:and}. If some of those are other "
        "flies, give the columns of tsetse in {@page.column}."
    ),
    "catch_doubts.effort_unused": _(
        "The effort does not include {columns:comma}. To choose, give {@page.effort-column}."
    ),
    "catch_doubts.positions_unnamed": _(
        "The traps' positions were not used, so each catch stands for the whole map. If "
        "{columns:comma} holds them, head the columns latitude and longitude, or x_km and y_km."
    ),
    "catch_doubts.taken_for_species": _(
        "{labels} was taken for {species}. To choose, list the labels to keep in the table's "
        "{@page.species}, with commas between."
    ),
    "catch_doubts.no_tsetse": _(
        "{labels} is no tsetse that we know, and was left out. To choose, list the labels to keep "
        "in the table's {@page.species}, with commas between."
    ),
    "catch_doubts.repeated": ngettext(
        "{dates:,} date or month is repeated: {date:date}, on lines {line} and {other_line}. Each "
        "row is taken as its own sample. That is right for separate traps, which "
        "{@page.trap-column} can name, but not for a slip of the year or for parts of one catch.",
        "{dates:,} dates or months are repeated, such as {date:date} on lines {line} and "
        "{other_line}. Each row is taken as its own sample. That is right for separate traps, "
        "which {@page.trap-column} can name, but not for a slip of the year or for parts of one "
        "catch.",
        "dates",
    ),
    "catch_doubts.repeated_but_differing": ngettext(
        "{dates:,} date or month is repeated: {date:date}, on lines {line} and {other_line}. Each "
        "row is taken as its own sample. That is right for separate traps, which "
        "{@page.trap-column} can name, but not for a slip of the year or for parts of one catch. "
        "Those two differ in {columns}.",
        "{dates:,} dates or months are repeated, such as {date:date} on lines {line} and "
        "{other_line}. Each row is taken as its own sample. That is right for separate traps, "
        "which {@page.trap-column} can name, but not for a slip of the year or for parts of one "
        "catch. Those two differ in {columns}.",
        "dates",
    ),
    "catches.row_for_each_fly": _("If each row is one fly, write {none} in {@page.column}."),
    "check.too_little_memory": _("This computer has too little free memory to run this."),
    "distributions.reaches_too_far": _("its range reaches {value:.4g}, which is not allowed"),
    "gis.all_as_one": _(
        "all {count:,} of its features as one. To choose among them, write {condition:quoted} in "
        "{key:key}"
    ),
    "gis.layer_as_one": _(
        "{layer}, and all {count:,} of its features as one. To choose among them, write "
        "{condition:quoted} in {key:key}"
    ),
    "gis.choice": _("{condition:quoted} in {key:key}"),
    "gis.other_crs": _("the file says that it is in {marked}, but {@landscape.crs} says {stated}"),
    "gis.state_crs": _("Give its {@landscape.crs}, such as EPSG:32736."),
    "limits.use_fewer_workers": _("Use a smaller area or density."),
    "limits.use_less": _("Use a smaller area or density."),
    "positions.several_kinds": _(
        "{file} has points of several kinds under {attribute:quoted}, and all were used at once. "
        "To choose, give '{attribute} = {value}' as the file's layer."
    ),
    "river_files.roads": _(
        "{file}: lines with no 'waterway', which may be roads, count as river. To leave them out, "
        "write 'waterway = river' in {@landscape.reaches}."
    ),
    "rivers.main_may_run_on": _(
        "If the main river runs on, set {@landscape.open_ends} to "
        "{points_km:typed:semicolon:comma}."
    ),
    "rivers.gaps": ngettext(
        "The rivers have {gaps:,} gap of {low_m:,.0f} m, which few flies cross. If the water runs "
        "on there, as under a road, set {@landscape.join_km} to {join_km:g}.",
        "The rivers have {gaps:,} gaps of {low_m:,.0f} m, which few flies cross. If the water "
        "runs on there, as under a road, set {@landscape.join_km} to {join_km:g}.",
        "gaps",
    ),
    "rivers.unequal_gaps": _(
        "The rivers have {gaps:,} gaps of {low_m:,.0f} to {high_m:,.0f} m, which few flies cross. "
        "If the water runs on there, as under a road, set {@landscape.join_km} to {join_km:g}."
    ),
    "rivers.cut_ends": ngettext(
        "One end of the rivers is closed to flies, but the water seems to run on beyond the "
        "map there, which would make the answer too hopeful. If it does, add "
        "{points_km:typed:semicolon:comma} to {@landscape.open_ends}; if not, to "
        "{@landscape.closed_ends}.",
        "{ends:,} ends of the rivers are closed to flies, but the water seems to run on beyond the "
        "map there, which would make the answer too hopeful. If it does, add "
        "{points_km:typed:semicolon:comma} to {@landscape.open_ends}; if not, to "
        "{@landscape.closed_ends}.",
        "ends",
    ),
    "rivers.many_cut_ends": _(
        "{ends:,} ends of the rivers are closed to flies, but the water seems to run on beyond "
        "the map there, which would make the answer too hopeful. If it does, say that the area is "
        "not isolated."
    ),
    "run.expected_numbers": _(
        "Flies were followed in expected numbers where they were many, and one by one where they "
        "were few. So counts in crowded land vary less than real ones would."
    ),
    "traps.off_the_map": _(
        "The traps' positions were not used, so each catch stands for the whole map. They are off "
        "the map. If they are in km, head their columns x_km and y_km."
    ),
    "weather.write_monthly": _(
        "Bring the daily export, or give the weather as monthly means: {means_c:typed:comma:.1f}."
    ),
    "weather.set_unit": _("If they are {unit}, say so in {@weather.unit}."),
    "weather.set_tenths": _("If they are tenths of a degree, say so in {@weather.unit}."),
    "weather.set_kelvin": _("If they are kelvin, say so in {@weather.unit}."),
    "weather.leave_out_humidity": _("To leave it out, write none in {@weather.humidity_column}."),
}

_GIVE_START = _("Give the {@start}.")
_CHOOSE_SPECIES = _("Give the table's {@page.species} as one of these: {known:comma}.")
_MENDS: dict[str, Sentence] = {
    "gis.namesakes": _("Choose one from the list, or the last entry for all of them."),
    "weather.several_stations": _("Choose one from the list."),
    "balance.too_few_males": _("Raise it, or set {@fly.mate_finding} to No."),
    "catches.no_dates": _("Name it in {@page.date-column}."),
    "catches.not_one_sample": _(
        "Name the traps in {@page.trap-column}, and give both sexes the same effort."
    ),
    "catches.several_species": _CHOOSE_SPECIES,
    "catches.no_species_column": _(
        "Add its column, or correct the species. If one of {known:comma:quoted} is for it, name "
        "that in {@catches.column}; or in {@catches.by_species}, for several species."
    ),
    "catches.species_absent": _CHOOSE_SPECIES,
    "climate.file_needs_start": _("Give a {@start} from {first:date} to {last:date}."),
    "climate.months_need_start": _GIVE_START,
    "climate.beyond_record": _(
        "Change {@start} or {@days}, or set {@weather.beyond_record} to draw years from the record."
    ),
    "controls.no_hosts": _("Fill in {@hosts:section}, and leave {@fly.hunger} on."),
    "controls.weekdays_need_start": _GIVE_START,
    "distributions.reaches_too_far": _("Narrow it."),
    "distributions.must_be_fixed": _("Give one value."),
    "gis.other_crs": _("Empty that field. If it is the file that is wrong, correct it in a GIS."),
    "gis.several_layers": _("Name one in {key:key}, such as {first:quoted}."),
    "land.header_in_metres": _(
        "If so, set {@landscape.map_cell_km} to {cell_km:g}, and a coarser {@landscape.cell_km} "
        "that tiles it."
    ),
    "options.combinations_out_of_range": _("Give 1 to {most:,}, as in {example}."),
    "aim.no_disease": _("Choose a {@disease.trypanosome}."),
    "rivers.no_such_end": _("Point at an end on the map to see its place."),
    "settings.founders_need_males": _("Set {@fly.mate_finding} to No."),
    "settings.growth_needs_crowding": _("Set {@fly.density_dependence} to Yes."),
    "site.no_start": _GIVE_START,
    "species.no_emergence_curve": _("Set {@fly.water_loss} to No, or choose another species."),
    "storage.incomplete": _("Choose a whole folder of results, or its zip."),
    "tables.two_sheets": _("Name one in {@page.sheet}, or keep only one."),
    "tables.unclear_order": _("Choose the {@page.date-order}."),
    "track.no_catches": _("Choose your table of catches."),
    "track.no_start": _("Give the {@start}, so that the catches' dates can be laid on it."),
    "workers.died": _("Close other programs, or use a smaller area or density, and try again."),
}

OWN = _CAUSES_AND_NOTES | {code + MEND: sentence for code, sentence in _MENDS.items()}
