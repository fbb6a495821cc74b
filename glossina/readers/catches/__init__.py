"""Tables of catches. `series.read_catches` reads one."""
