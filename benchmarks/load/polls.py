"""What one poll costs on an idle server, at each post and in teams. The class is of SMs who work alone."""

import asyncio
from statistics import mean

from assessments.attempts import services
from assessments.attempts.models import Mode
from assessments.live import joining, rounds, team_forming
from benchmarks.load.browser import Browser, Tally
from benchmarks.load.desks import Desk, model_answer, wind_on
from scenarios.library import built_in_exercises
from scenarios.team.library import load_team
from training.accounts.models import Role, User

POSTS = ("sm", "lp", "gateman", "guard", "pointsman")
TEAMS = {"team-two-stations": 2, "team-four-posts": 4}
PEOPLE = len(POSTS) + sum(TEAMS.values())
_POLLS = 15


def _alone(browser: Browser, post: str) -> Desk:
    """Half way through the post's first exercise that is not guided."""
    exercise = next(each for each in built_in_exercises() if each.file.post == post and not each.file.guided)
    user = User.objects.get(username=browser.name)
    attempt = services.start_attempt(user, exercise, Mode.PRACTICE, seed=1, in_class=True)
    actions = model_answer(attempt)
    wind_on(attempt, actions[: len(actions) // 2])
    return Desk(browser, attempt.get_absolute_url())


def _team(browsers: list[Browser], name: str) -> list[Desk]:
    """At its start."""
    instructor = User.objects.create_user(name, role=Role.INSTRUCTOR)
    live_class, exercise = joining.open_class(instructor, None), load_team(name)
    members = [joining.join(User.objects.get(username=each.name), live_class.code) for each in browsers]
    round_ = rounds.start_round(
        live_class, exercise, Mode.PRACTICE, places=team_forming.deal(exercise, members)
    )
    return [
        Desk(browser, round_.desks.get(member=member).attempt.get_absolute_url())
        for browser, member in zip(browsers, members, strict=True)
    ]


async def measure(browsers: list[Browser]) -> None:
    free = iter(browsers)
    kinds = {post: [_alone(next(free), post)] for post in POSTS}
    kinds |= {name: _team([next(free) for _post in range(size)], name) for name, size in TEAMS.items()}
    desks = [desk for some in kinds.values() for desk in some]
    for desk in desks:
        await desk.open()
    for desk in desks:
        await desk.move("speed", ["1"])
        desk.browser.tally = Tally()
    for _poll in range(_POLLS):
        for desk in desks:
            await asyncio.gather(desk.poll(), asyncio.sleep(1 / len(desks)))
    print("One poll at a time, with the clock running: mean milliseconds")
    for name, some in kinds.items():
        taken = mean(each for desk in some for each in desk.browser.tally.seconds["poll"])
        print(
            f"  {name:<18}{1000 * taken:6.1f}", "" if all(desk.state["speed"] for desk in some) else "STOPPED"
        )
