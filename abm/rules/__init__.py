"""The biology of one individual's day. Both steppers call these rules."""
