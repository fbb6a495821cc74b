"""Worker processes, and a cluster."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "died": (
        _("a worker process died, most likely for want of memory"),
        _("Run the same command again, with fewer --workers."),
    ),
    "no_scheduler": (
        _("no Dask scheduler answers at {address} ({reason:term})"),
        _("Start one with 'dask scheduler', or leave the option out."),
    ),
    "other_release": (
        _("a worker has another Glossina ({there}) than this one ({here})"),
        _("Install the very same there, and start the worker again."),
    ),
}
