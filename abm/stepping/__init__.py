"""What both steppers share: the starting individuals, the census and the day's surroundings."""
