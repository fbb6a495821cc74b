"""Whether pydantic reads each key's docstring from the source, which takes a fifth of a `check`."""

# Only the page and the manual show them. It is read once, when the first model is defined.
wanted = True
