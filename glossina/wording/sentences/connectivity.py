"""The habitat as a graph, and its refuges."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "barrier_out_of_range": (_("{barrier_km:g} is out of range"), _("Give up to {most_km} km.")),
    "needs_grid": (_("the graph is of a grid"), _("Use a map.")),
    "open_edges": (
        _("the graph ends at the map's edge"),
        _("Close the edges, and put the source on the map as {@invasion.source}."),
    ),
    "too_many_cells": (_("the graph is limited to {most_cells:,} cells"), _("Use larger cells.")),
    "no_room": (
        _("it touches the source, so there is no room for a barrier"),
        _("Leave land between them."),
    ),
    "no_humidity": (_("it is missing"), _("Give it, or a weather file with that column.")),
}
