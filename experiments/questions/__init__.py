"""One file or folder for each command. Each returns its answer, and no sentences."""
