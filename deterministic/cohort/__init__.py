"""The cohort model: the agents' biology in expected numbers, by day of emergence and cell."""
