"""Many replicates: workers, the journal, the tally and the risk."""
