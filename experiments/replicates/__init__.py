"""One replicate, and the watchers that follow it."""
