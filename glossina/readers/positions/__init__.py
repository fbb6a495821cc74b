"""Where targets, traps and catches are, in whatever notation."""
