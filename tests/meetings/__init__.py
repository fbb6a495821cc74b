"""Where two features meet: one file for each kind of fault."""
