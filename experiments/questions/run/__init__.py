"""`run`: the chance of success, and what it rests on."""
