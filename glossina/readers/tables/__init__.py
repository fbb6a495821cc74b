"""What every table shares: its rows, its headings, its numbers and its dates."""
