"""A scenario's `[fly]` section, worked out into the tables that the models read."""
