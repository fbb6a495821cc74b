"""Fitting the cohort model to catches."""
