"""Rivers as habitat: cells strung along their banks."""
