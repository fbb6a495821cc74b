"""What a reader has to tell of a file, beside its data."""

from typing import NamedTuple


class Reading(NamedTuple):
    how: str = ""  # which of its layers, features or columns were used, to follow "was read with"
    doubts: tuple[str, ...] = ()  # warnings of what was left out or put right


NOT_READ = Reading()
Readings = dict[str, Reading]  # by the key that gives each file
