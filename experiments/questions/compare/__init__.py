"""The agents against the deterministic models."""
