"""Figures, and the parts of a report that are mainly figures."""
