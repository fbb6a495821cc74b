"""`plan`: the cheapest plan that reaches a goal."""
