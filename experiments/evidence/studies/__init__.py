"""Questions that the papers raise and could not answer. Each is a module with `conduct`."""

STUDIES = ("spray-margin", "nagupande", "stopping-rule", "reserve")
