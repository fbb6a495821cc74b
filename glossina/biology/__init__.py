"""The published biology, as functions of numbers alone."""
