"""The wall of desks. It is polled, so it reads only each attempt's glance, in a fixed number of queries."""

from collections import Counter
from datetime import datetime
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from assessments.attempts.models import Attempt
from assessments.debrief.truth import fault_titles
from assessments.language import shown
from assessments.live.faults import outcome_words
from assessments.live.models import Delivery, Desk, LiveClass, Round
from assessments.live.rounds import unmarked
from assessments.live.selectors import members_of, running_round
from rulebook.wording import clock

# In real seconds, and our own judgement.
GONE = 15  # with no call from the page
IDLE = 60  # with something to do and nothing done, or with the clock left stopped
SLOW = 20  # the same, with a duty about to be overdue
REFUSED_LATELY = 120  # within which three refusals show someone who is stuck
_TONES = ("bad", "warn", "neutral", "good", "")  # the worst first
_OF_AN_ATTEMPT = "glance moves_made seen_at started_at ended_at passed score accident untested"
_READ = ("round", "member", *(f"attempt__{name}" for name in _OF_AN_ATTEMPT.split()))

Flag = tuple[str, str]  # a tone, and words


def phase_of(live_class: LiveClass, round_: Round | None) -> str:
    """It changes whenever the instructor's controls must."""
    if live_class.closed_at or round_ is None:
        return "closed" if live_class.closed_at else "lobby"
    return f"{round_.number} {'paused' if round_.paused else 'running'}"


def wall_of(live_class: LiveClass) -> dict[str, Any]:
    round_, now = running_round(live_class), timezone.now()
    desks = (
        {desk.member_id: desk for desk in round_.desks.select_related("attempt").only(*_READ)}
        if round_
        else {}
    )
    deliveries = list(
        Delivery.objects.filter(fault__round=round_)
        .order_by("fault")
        .values_list("fault", "fault__name", "desk", "outcome")
        if round_
        else ()
    )
    titles, outcomes = fault_titles(), outcome_words()
    latest = {desk: f"{titles[name]}: {outcomes[outcome]}" for _fault, name, desk, outcome in deliveries}
    tiles = []
    for member in members_of(live_class):
        tile: dict[str, Any] = {"member": member.pk, "name": member.user.name}
        if round_ and (desk := desks.get(member.pk)):
            tile |= _tile(desk, round_, now) | {"fault": latest.get(desk.pk, "")}
        elif round_ and member.pk in round_.sitting_out:
            tile["flags"] = [("neutral", _("Sits out"))]
        elif (now - member.seen_at).total_seconds() > GONE:
            tile["flags"] = [("warn" if round_ else "neutral", _("Not connected"))]
        else:
            tile["flags"] = [("", _("In the lobby"))]
        tiles.append(
            tile | {"tone": min((tone for tone, _words in tile["flags"]), key=_TONES.index, default="")}
        )
    counts: dict[tuple[int, str], Counter[str]] = {}
    for fault, name, _desk, outcome in deliveries:
        counts.setdefault((fault, name), Counter())[outcome] += 1
    return {
        "phase": phase_of(live_class, round_),
        "tiles": sorted(tiles, key=lambda tile: tile.get("team", 0)),
        "faults": [
            {
                "title": titles[name],
                "outcomes": [(outcomes[each], count, each) for each, count in tally.items()],
            }
            for (_fault, name), tally in reversed(counts.items())
        ],
        "unmarked": unmarked(live_class).count(),
    }


def _tile(desk: Desk, round_: Round, now: datetime) -> dict[str, Any]:
    attempt = desk.attempt
    glance = attempt.glance
    worst, team = glance["worst"], glance.get("team")
    flags = _findings(attempt) + (_ending(attempt) if attempt.ended_at else _troubles(attempt, round_, now))
    return {
        "desk": desk.pk,
        "team": team["number"] if team else 0,
        "post": shown(team["title"]) if team else "",
        "clock": clock(glance["now"])[:5],
        "ended": attempt.ended_at is not None,
        "flags": flags,
        "worst": f"{shown(worst['did'])} ({shown(worst['rule'])})" if worst else "",
    }


def _findings(attempt: Attempt) -> list[Flag]:
    critical, minor = attempt.glance["critical"], attempt.glance["minor"]
    return [
        *([("bad", _("Critical findings: %s") % critical)] if critical else ()),
        *([("", _("Minor findings: %s") % minor)] if minor else ()),
    ]


def _ending(attempt: Attempt) -> list[Flag]:
    return [(attempt.tone, attempt.outcome if attempt.untested else f"{attempt.outcome} · {attempt.score}")]


def _troubles(attempt: Attempt, round_: Round, now: datetime) -> list[Flag]:
    glance, real = attempt.glance, now.timestamp()
    team = glance.get("team", {})
    if team.get("left"):
        return [("neutral", _("Handed over to a simulated colleague"))]
    if (now - (attempt.seen_at or attempt.started_at)).total_seconds() > GONE or team.get("away"):
        return [
            ("warn", _("Not connected")),
            *([("warn", _("A simulated colleague has the post"))] if team.get("away") else ()),
        ]
    flags: list[Flag] = [] if attempt.moves_made else [("", _("Reading the briefing"))]
    refusals = glance["refusals"]
    if len(refusals) >= 3 and real - refusals[0] <= REFUSED_LATELY:
        flags.append(("warn", _("Refused again and again")))
    if not round_.paused:
        since = max(min(glance["wanted_since"] or real, glance["ran_at"]), round_.resumed_at.timestamp())
        if real - since > IDLE:
            flags.append(("warn", _("Idle for %s min") % int((real - since) // 60)))
        if glance["due"] and real - since > SLOW:
            flags.append(("warn", _("A duty is falling due")))
    return flags
