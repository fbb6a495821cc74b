"""Where a scenario asks more than the model, or the computer, can give."""

from glossina.cautions.of_site import notes_for, warnings_for

__all__ = ["notes_for", "warnings_for"]
