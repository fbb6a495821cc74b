"""The page in the browser. Call `extras.require("app")` before importing from here."""
