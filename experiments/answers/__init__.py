"""What each question returns. These models are the schema of the JSON."""
