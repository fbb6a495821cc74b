"""Errors, warnings and notes as values, and the sentences that put them into words."""
