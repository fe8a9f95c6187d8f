"""The team exercise file, format 1: an exercise file with `stations` and `posts`."""

import json
from typing import Annotated, Any, Literal

from pydantic import Field

from scenarios.files.document import Part
from scenarios.files.exercise_file import Choice, FaultPart, MishapPart, QuirkPart, TrainPart, Weather
from scenarios.files.local_parts import HindiPart

_TRAVELS_WITH_THE_TRAIN = ("no-tail-mark", "day-mark")


class TeamFault(FaultPart):
    at: str = ""  # the station; the first, unless named


class TeamMishap(MishapPart):
    at: str = ""


class TeamQuirk(QuirkPart):
    at: str = ""


class PostPart(Part):
    post: Literal["gateman", "lp"]
    at: str = ""
    at_post: dict[str, Any] = {}


class TeamCase(Part):
    weight: Annotated[int, Field(ge=1, le=100)] = 1
    light: Choice[Literal["day", "night"]] | None = None
    faults: tuple[TeamFault, ...] = ()
    mishaps: tuple[TeamMishap, ...] = ()
    colleagues: tuple[TeamQuirk, ...] = ()


class TeamFile(Part):
    format: Literal["1"]
    id: Annotated[str, Field(pattern=r"^[a-z0-9][a-z0-9-]{0,63}$")]
    title: Annotated[str, Field(min_length=1, max_length=120)]
    topic: str = ""
    order: int = 100
    summary: str = ""
    stations: Annotated[tuple[str, ...], Field(min_length=1, max_length=2)]
    posts: Annotated[tuple[PostPart, ...], Field(max_length=2)] = ()  # besides each station's SM
    procedures: tuple[str, ...] = ()
    minutes: Annotated[int, Field(ge=10, le=480)] = 180
    pass_mark: Annotated[int, Field(ge=1, le=100)] = 75
    light: Choice[Literal["day", "night"]] = ("day", "night")
    weather: Weather = "clear"
    trains: Annotated[tuple[TrainPart, ...], Field(min_length=1, max_length=60)]
    faults: tuple[TeamFault, ...] = ()
    mishaps: tuple[TeamMishap, ...] = ()
    colleagues: tuple[TeamQuirk, ...] = ()
    cases: Annotated[tuple[TeamCase, ...], Field(min_length=1, max_length=50)] = (TeamCase(),)
    briefing: str = ""
    hindi: HindiPart = HindiPart()

    def as_seen_from(self, codes: tuple[str, ...], station: str, post: PostPart | None = None) -> str:
        """One member's part, as an ordinary exercise's text. One seed draws the same trains for each."""

        def own(part: TeamFile | TeamCase) -> dict[str, Any]:
            told = part.model_dump(exclude={"stations", "posts"}, exclude_defaults=True)
            for key in ("faults", "mishaps", "colleagues"):
                told[key] = [
                    each.model_dump(exclude={"at"}, exclude_defaults=True)
                    for each in getattr(part, key)
                    if (each.at or codes[0]) == station
                    or (isinstance(each, TeamFault) and each.fault in _TRAVELS_WITH_THE_TRAIN)
                ]
            return told

        whole = own(self) | {"station": station, "cases": [own(case) for case in self.cases]}
        keys = [*(f"sm-{code}" for code in codes), *(each.post for each in self.posts)]
        keys.remove(post.post if post else f"sm-{station}")
        whole |= {"team_mates": keys} | (post.model_dump(exclude={"at"}) if post else {})
        return json.dumps(whole, ensure_ascii=False, indent=1) + "\n"  # JSON is YAML
