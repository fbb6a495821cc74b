"""The compiled stepper: the rules, swept over packed arrays."""
