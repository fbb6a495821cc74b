"""One replicate, many, and their workers. It knows no measure by name."""
