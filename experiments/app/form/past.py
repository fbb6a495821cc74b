"""The work that a running campaign has done, which the page locks."""

from contextlib import suppress
from datetime import date, timedelta

from experiments.app.form.parts import Form


def is_done(form: Form, control: str) -> bool:
    """Read from the text alone, so that a fault elsewhere in the form unlocks nothing."""

    def day(name: str) -> date:
        text = form.get(f"{control}.{name}", "").strip() or "0"
        if text.isdecimal():
            return date.fromisoformat(form["start"]) + timedelta(int(text))
        return date.fromisoformat(text)

    # One that waits for another is given its last day only once it has begun.
    waits = form.get(f"{control}.start_after") and not form.get(f"{control}.end")
    with suppress(KeyError, ValueError, OverflowError):
        today = date.fromisoformat(form["replan_from"].strip())
        return not waits and max(day("start"), day("resumes")) < today
    return False
