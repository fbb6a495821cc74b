"""Land, climate, hosts and pupal sites, laid out from a scenario and its files."""
