"""The few facts about a desk that the instructor's wall shows. They are kept as each move is stored."""

from collections.abc import Sequence
from typing import Any

from django.utils import timezone

from interlocking.events import Event, Refused
from scenarios.runner import Run

Glance = dict[str, Any]  # real times are in seconds since the epoch. The trainee is never sent it
_REFUSALS_KEPT = 3
_DUE_SOON = 60  # railway seconds
_ASK_EVERY = 5  # real seconds. The adviser is slow, and the wall waits far longer to call anyone idle


def glance_at(run: Run, events: Sequence[Event], before: Glance, *, acted: bool) -> Glance:
    real = int(timezone.now().timestamp())
    findings = run.result.findings if run.result else run.findings
    critical = [each for each in findings if each.severity == "critical"]
    worst = (critical or findings)[-1] if findings else None
    refused = [real for event in events if isinstance(event, Refused) and event.post == run.post]
    wanted_since, asked_at = before.get("wanted_since"), before.get("asked_at", 0)
    if acted:
        wanted_since = real
    elif not 0 <= real - asked_at < _ASK_EVERY:
        wanted_since, asked_at = (wanted_since or real) if run.advice() else None, real
    return before | {
        "now": run.now,
        "critical": len(critical),
        "minor": len(findings) - len(critical),
        "worst": worst and {"rule": worst.rule, "did": worst.did},
        "refusals": [*before.get("refusals", ()), *refused][-_REFUSALS_KEPT:],
        "due": any(owed.due is not None and owed.due - run.now <= _DUE_SOON for owed in run.sheet.owed),
        "wanted_since": wanted_since,  # there has been something to do since then
        "asked_at": asked_at,
        "ran_at": real if acted or run.now != before.get("now") else before["ran_at"],
    }
