"""Results on disk: folders, tables and provenance."""
