"""Each command's sentences, tables and page."""
