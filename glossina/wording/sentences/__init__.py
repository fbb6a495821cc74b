"""A file for each topic. The message `weather.gap` has its sentence under `gap` in weather.py."""
