"""The hosts of trypanosomes: where they live, and how infection runs through them."""
