"""Questions that weigh one choice against another."""
