"""Expected numbers where flies are many, and individuals where they are few."""
