"""The map's open edges, and the borders between kinds of vegetation."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "no_go_edge": (
        _("only no-go land lies along it"),
        _("Open another side, or add habitat that reaches the edge."),
    ),
    "no_rank": (
        _("{vegetation:quoted} has no rank"),
        _("List every class that flies enter, and prefer one of those."),
    ),
}
