"""Each campaign's versions and answers, what it is running, and how they are kept on disk."""
