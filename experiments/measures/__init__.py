"""One class for each thing that a run tells."""
