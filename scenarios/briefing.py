"""What the trainee is told on taking over. It is the same whatever is going to go wrong."""

from rulebook.procedures.fog import THICK_WEATHER_METRES
from rulebook.wording import clock
from scenarios.library import Exercise
from scenarios.plan import Plan
from scenarios.posts import post_for

_GRADED = "Work every train on the Controller's list, and deal with whatever happens."
_FREE = "Nothing is marked. Call up trains and faults as you please."


def _team_mates(exercise: Exercise, plan: Plan) -> list[str]:
    mates = exercise.file.team_mates
    stations = [key.removeprefix("sm-") for key in mates if key.startswith("sm-")]
    lines = [f"A team-mate is the Station Master at {code}." for code in stations]
    if "gateman" in mates:
        lines.append("A team-mate is the gateman.")
    if "lp" in mates:
        lines.append(f"A team-mate is the Loco Pilot of {plan.trains[0].number}.")
    if exercise.file.post == "lp" and len(stations) > 1:
        lines.append("Your part ends soon after you leave the first station.")
    return lines


def briefing(exercise: Exercise, plan: Plan, language: str | None = None) -> list[str]:
    weather, kind = plan.weather, exercise.file.post
    sky = "The weather is thick." if weather.visibility < THICK_WEATHER_METRES else "The weather is clear."
    lines = [
        f"You take over as Station Master at {exercise.yard.station.name} at {clock(plan.start)[:5]}.",
        f"It is {'night' if weather.night else 'day'}. {sky}",
        _FREE if exercise.file.free else _GRADED,
    ]
    if kind != "sm":
        post = post_for(kind)
        who, *rest = (post.team if post.team and exercise.file.team_mates else post).briefing(exercise, plan)
        lines = [who, lines[1], *rest]
    lines += _team_mates(exercise, plan)
    if weather.fog_safe_devices:
        lines.append(
            "Notice from the Division: every locomotive on this section carries a reliable Fog Safe Device."
        )
    own = exercise.file.in_language(language)
    lines += filter(None, map(str.strip, own.briefing.splitlines()))
    return lines + [(language == "hi" and duty.hindi) or duty.says for duty in own.local_duties]
