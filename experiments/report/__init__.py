"""Reports: single HTML files that need no network."""

from experiments.report.risk import render

__all__ = ["render"]
