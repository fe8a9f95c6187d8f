"""Dealing people into teams, and giving each of them a desk on their team's railway."""

import secrets
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from assessments.attempts import services
from assessments.attempts.models import Mode
from assessments.live.models import Desk, Member, Round, Team
from assessments.live.team_play import exercise_of, open_sitting
from assessments.live.team_sitting import Sitting
from scenarios.team.library import TeamExercise
from scenarios.team.run import TeamRun
from scenarios.team.snapshot import save_team


class Place(NamedTuple):
    team: int
    post: str


def deal(exercise: TeamExercise, members: Iterable[Member], *, shuffled: bool = False) -> dict[Member, Place]:
    """Into as few teams as will hold them, as nearly equal as can be."""
    people = list(members)
    order = secrets.SystemRandom().sample(people, len(people)) if shuffled else people
    teams = -(-len(people) // len(exercise.posts))
    sizes = [len(range(team, len(people), teams)) for team in range(teams)]
    places = [Place(team, post.key) for team, size in enumerate(sizes, 1) for post in exercise.posts[:size]]
    return dict(zip(order, places, strict=True))


def form_teams(round_: Round, places: Mapping[Member, Place]) -> None:
    for number in sorted({place.team for place in places.values()}):
        _form_team(
            round_, number, {place.post: each for each, place in places.items() if place.team == number}
        )


def _form_team(round_: Round, number: int, holders: Mapping[str, Member]) -> None:
    seed = services.draw_seed(round_.mode) if round_.seed is None else round_.seed
    run = TeamRun.start(exercise_of(round_), seed, held=holders)
    sitting = Sitting(round_.teams.create(number=number, seed=seed, snapshot=save_team(run)), run, [])
    for key, member in holders.items():
        _seat(sitting, key, member)
    sitting.store()


def _seat(sitting: Sitting, key: str, member: Member) -> None:
    team, exercise = sitting.team, sitting.run.exercise
    round_ = team.round
    attempt = services.create_attempt(
        member.user,
        exercise.post(key).exercise,
        round_.mode,
        team.seed,
        exercise=exercise.file.id,
        title=exercise.file.title,
        guided=False,
        team_post=key,
        glance={},
        paused=round_.paused,
        withheld=round_.mode == Mode.ASSESSED,
        return_to=member.live_class.lobby_url,
    )
    sitting.seat(Desk.objects.create(round=round_, member=member, attempt=attempt, team=team), opening=True)


def place_latecomer(round_: Round, member: Member) -> Desk:
    """At the first empty post whose part is not over, or else in a new team. The caller holds the round."""
    keys = [post.key for post in exercise_of(round_).posts]
    for team in Team.objects.select_for_update().filter(round=round_, ended=False).defer("snapshot"):
        taken = set(team.desks.values_list("attempt__team_post", flat=True))
        if taken.issuperset(keys):
            continue
        sitting = open_sitting(team)
        free = (key for key in keys if key not in taken and not sitting.run.view(key).member.relieved)
        if key := next(free, None):
            sitting.run.take(key)
            _seat(sitting, key, member)
            sitting.store()
            break
    else:
        number = max(round_.teams.values_list("number", flat=True), default=0) + 1
        _form_team(round_, number, {keys[0]: member})
    return round_.desks.get(member=member)
