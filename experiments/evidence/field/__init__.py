"""Real campaigns, and what the model says of them."""
