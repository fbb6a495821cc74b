"""Reading GIS files: their layers, shapes, pixels and coordinate systems."""

from glossina.wording.catalogue import Sentences, _, ngettext

SENTENCES: Sentences = {
    # Files
    "unknown_format": (
        _("this is not GeoJSON, a GeoPackage, a shapefile, KML, KMZ or GPX"),
        _("Convert it."),
    ),
    "no_shx": (
        _("the shapefile's .shx is missing"),
        _("Keep all the files of a shapefile together: .shp, .shx, .dbf and .prj."),
    ),
    "no_dbf": (
        _("the shapefile's .dbf, which would hold {attribute:quoted}, is missing"),
        _("Put it beside the .shp, under the same name."),
    ),
    "unreadable": (_("the file cannot be read ({error})"), _("Save it again from a GIS.")),
    "empty_archive": (_("the archive holds no shapefile or other shapes"), _("Check the file.")),
    "not_that_format": (_("this is not {format} ({error})"), _("Export it again.")),
    "entities": (_("this is not {format} (it defines entities)"), _("Export it again.")),
    # Layers and features
    "no_shapes": (_("the file holds no shapes"), _("Check the layer.")),
    "none_in_window": (
        _("none of its rivers lies inside the outline"),
        _("Check that the two files are of one place, and their coordinate systems."),
    ),
    "unlike_parts": (
        _("its zips each hold a layer {layer:quoted}, but with other attributes or coordinates"),
        _("Unzip it, and give the one that you need."),
    ),
    "namesakes": (
        _("{count} places have the same name, {name:quoted}, and lie {km:,.0f} km apart or more"),
        _('Write {choices}. For all of them, write {key:key} = "{condition}".'),
    ),
    "namesakes_joined": _(
        "{file}: {count} places have the same name, {name:quoted}, and lie {km:,.0f} km apart or "
        "more. All of them were used."
    ),
    "spike": _(
        "{file}: a corner lies far from its neighbours ({rows}). It was kept, so check whether its "
        "position is mistyped."
    ),
    "choose_namesake": _("To use only one, write {choices}."),
    "no_shape": _("no shape, or a damaged one"),
    "mend_shapes": _("Mend or delete them in a GIS."),
    "no_layers": (_("it has no layers"), _("Check the file.")),
    "several_layers": (
        ngettext(
            "it has {count} layer: {layers:comma}", "it has {count} layers: {layers:comma}", "count"
        ),
        _('Choose one, as in {key:key} = "{first}".'),
    ),
    "no_attribute": (_("there is no attribute {attribute:quoted}"), _("Its features have none.")),
    "no_feature_left": (_("no feature is left with {condition}"), _("Change {key:key}.")),
    "no_such_name": _("it has no layer or feature named {name:quoted}"),
    "nothing_named": _("nothing in it is named {name:quoted}"),
    "several_named": (_("several things in it are named {name:quoted}"), _("Write {choices}.")),
    "choice": _('{key:key} = "{condition}"'),
    # What a file "was read with"
    "layer": _("its layer {layer:quoted}"),
    "features": ngettext(
        "{count:,} of its {total:,} feature, by {conditions}",
        "{count:,} of its {total:,} features, by {conditions}",
        "total",
    ),
    "features_of_layer": ngettext(
        "its layer {layer:quoted}, and {count:,} of its {total:,} feature, by {conditions}",
        "its layer {layer:quoted}, and {count:,} of its {total:,} features, by {conditions}",
        "total",
    ),
    "all_as_one": _(
        "all {count:,} of its features as one. To choose among them, write "
        '{key:key} = "{condition}"'
    ),
    "layer_as_one": _(
        "{layer}, and all {count:,} of its features as one. To choose among them, write "
        '{key:key} = "{condition}"'
    ),
    # Outlines
    "open_lines": (
        _("its lines do not close, so it has no inside"),
        _("Draw a polygon, or a line that ends where it began."),
    ),
    "only_points": (
        _("it holds only points, so it has no inside"),
        _("Draw a polygon, or a line that ends where it began."),
    ),
    "for_a_barrier": _("For a barrier, give {@area.buffer_km:short_key}."),
    "far_from_map": (_("the shape lies far from the map"), _("Check both coordinate systems.")),
    # Coordinate systems
    "state_crs": _('Say which it is beside the file in the scenario, as in crs = "EPSG:32736".'),
    "no_crs": _("the file does not say what its coordinates mean"),
    "unknown_crs": _("{crs:quoted} is not a known coordinate system"),
    "not_degrees": _("its coordinates are marked as degrees, but cannot be"),
    "not_tied": _("its coordinates are not tied to the Earth"),
    "other_crs": (
        _("the file says that it is in {marked}, but crs says {stated}"),
        _("Remove crs. If it is the file that is wrong, correct it in a GIS, or delete its .prj."),
    ),
    "off_the_earth": (_("the coordinates lie off the Earth"), _("Check the coordinate system.")),
    # Rasters
    "image_not_placed": (_("the image is not placed on the Earth"), _("Georeference it in a GIS.")),
    "not_geotiff": (_("this is not a GeoTIFF ({error})"), _("Save it again from a GIS.")),
    "unknown_value": (
        _("the value {value} is not in {table}"),
        _("Add a row for it there, or sort the values into classes in a GIS."),
    ),
    "window_outside": (
        _("the outline or window lies wholly outside it"),
        _("Check that the two are of one place, and their coordinate systems."),
    ),
    "too_many_pixels": _(
        "{pixels:,} of its pixels would be read, over the limit of {most_pixels:,}"
    ),
    "shrink_window": _("Make the outline or window smaller, or the pixels coarser."),
    "choose_window": _(
        "Choose a window, with {@landscape.outline}, or with {@landscape.south_west:short_key}, "
        "{@landscape.width_km:short_key} and {@landscape.height_km:short_key}."
    ),
}
