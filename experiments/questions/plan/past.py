"""What a running campaign has done already, which no plan can change."""

from glossina.campaign import Campaign
from glossina.controls.operation import Operation
from glossina.errors import InputError
from glossina.site import Site
from glossina.wording.message import Message

# Keys that only say when a control ends. The days that it has acted are compared instead.
LENGTHS = {"end", "duration_days", "sprays", "extra_sprays", "dates", "applications", "name"}


def has_begun(operation: Operation) -> bool:
    """Or may have, if it waits for a trigger."""
    first = operation.days[0] if operation.days else operation.earliest
    return first < operation.site.first_free_day


def check_same_past(site: Site, past: list[object]) -> None:
    if past_of(site) != past:
        cause = Message("plan.changes_the_past", today=site.scenario.replan_from)
        raise InputError(cause, place="replan_from")


def past_of(site: Site) -> list[object]:
    today = site.first_free_day
    return [
        (
            {k: v for k, v in one.control if k not in LENGTHS and not k.startswith("stop_")},
            [day for day in one.days if day < today],
        )
        for one in (Campaign(site).operations if today else ())
        if has_begun(one)
    ]
