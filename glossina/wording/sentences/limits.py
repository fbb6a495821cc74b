"""Runs that memory cannot hold."""

from glossina.wording.catalogue import Sentences, _, ngettext

SENTENCES: Sentences = {
    "too_many_cells": (
        _(
            "the cohort model needs about {needed_gb:,.1f} GB for {cells:,} cells, and "
            "{free_gb:.1f} GB is free"
        ),
        _("Use larger cells or a smaller area."),
    ),
    "too_many_individuals": ngettext(
        "about {individuals:,.0f} individuals need {needed_gb:,.1f} GB of memory with {workers} "
        "worker, and {free_gb:.1f} GB is free",
        "about {individuals:,.0f} individuals need {needed_gb:,.1f} GB of memory with {workers} "
        "workers, and {free_gb:.1f} GB is free",
        "workers",
    ),
    "use_fewer_workers": _("Use --workers {workers}."),
    "use_compiled": _("Use the compiled engine, --agents-below, or a smaller area or density."),
    "use_less": _(
        "Use a smaller area or density, or 'glossina expect', which holds no individuals."
    ),
}
