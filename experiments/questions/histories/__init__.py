"""The past of a running campaign, as its catches show it. Every question shares it."""
