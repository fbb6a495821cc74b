"""The page's own sentences, where the usual one speaks of a flag or of a scenario file."""

from glossina.wording.catalogue import Sentence

OWN: dict[str, Sentence] = {}
# These apply only where a share is typed as a percentage.
IN_PERCENT: dict[str, Sentence] = {}
