"""The models against published results."""
