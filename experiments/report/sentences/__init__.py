"""What an answer says, in a planner's words. Nothing here draws."""
