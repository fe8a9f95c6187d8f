"""An exercise's `at_post` for a gateman. See docs/gateman.md."""

from collections.abc import Sequence
from typing import Annotated, Literal

from pydantic import Field

from interlocking.gateman_post.commands import Sign, Trouble
from interlocking.world import Yard
from rulebook.gateman_post.gates import GateRules, rules_for
from scenarios.files.document import Part
from scenarios.files.exercise_file import Choice, TrainPart

FORTUNE = "gate-fortune"  # the colleague who brings these about
Happening = Literal[Trouble, "cancelled", "rolling-seen", "rolling-reported"]
When = Literal["start", "advised", "assured", "passed"]
_NEEDS: dict[Happening, tuple[str, ...]] = {
    "key-open": ("traffic",),
    "key-closed": ("traffic",),
    "signal-at-on": ("signalled",),
    "signal-stuck-off": ("signalled",),
    "smash": ("normally-closed", "normally-open", "signalled"),
    "cancelled": ("normally-closed", "normally-open"),
    "telephone": ("normally-closed", "normally-open", "traffic"),
}
_WITHOUT_A_TELEPHONE: tuple[Happening, ...] = ("cart", "lorry", "tree", "barrier")
_IN_A_TEAM: tuple[Happening, ...] = ("lorry", "barrier", "telephone")  # the SM is graded on these


class SignPart(Part):
    train: str
    shows: Choice[Sign]
    crew_notices: Choice[bool] = (False,)


class TroublePart(Part):
    what: Happening
    when: When = "start"
    train: str = ""
    after: Choice[Annotated[int, Field(ge=0, le=3600)]] = (0,)  # seconds


class GateSettings(Part):
    gate: str
    telephone: bool = True
    signs: Annotated[tuple[SignPart, ...], Field(max_length=60)] = ()
    troubles: Annotated[tuple[TroublePart, ...], Field(max_length=20)] = ()


def _trouble_error(part: TroublePart, rules: GateRules) -> str:
    what = part.what
    if rules.kind not in _NEEDS.get(what, (rules.kind,)):
        return f"'{what}' cannot happen at this kind of gate"
    if rules.kind == "no-telephone" and (
        what not in _WITHOUT_A_TELEPHONE or part.when in ("advised", "assured")
    ):
        return f"'{what}' at '{part.when}' needs a gate with a telephone"
    if what in ("wire", "mast") and "wire" not in rules.paragraphs:
        return "this gate's rules say nothing of overhead equipment"
    if what in ("rolling-seen", "rolling-reported") and "rolling" not in rules.paragraphs:
        return "this gate's rules say nothing of vehicles rolling down"
    return "'cancelled' goes with 'when: assured'" if what == "cancelled" and part.when != "assured" else ""


def check(settings: GateSettings, trains: Sequence[TrainPart], yard: Yard) -> str:
    gates = [gate.name for gate in yard.station.gates]
    if settings.gate not in gates:
        return (
            f"{yard.station.name} has no gate '{settings.gate}'; its gates are: {', '.join(gates) or 'none'}"
        )
    if any(section.instrument in ("token", "automatic") for section in yard.layout.sections.values()):
        return "the gateman's post needs a station without tokens or automatic block"
    if not settings.telephone and rules_for(yard, settings.gate).kind != "normally-closed":
        return "only a gate that is normally closed and not interlocked can be without a telephone"
    named = [each.train for each in settings.signs]
    named += [each.train for each in settings.troubles if each.when != "start"]
    for name in named:
        if all(train.name != name for train in trains):
            return f"there is no train '{name}'"
    rules = rules_for(yard, settings.gate, telephone=settings.telephone)
    return next(filter(None, (_trouble_error(part, rules) for part in settings.troubles)), "")


def check_in_team(settings: GateSettings, trains: Sequence[TrainPart], yard: Yard) -> str:
    if cause := check(settings, trains, yard):
        return cause
    if not settings.telephone:
        return "in a team, the gate needs a telephone"
    if settings.signs:
        return "in a team, leave out 'signs': the Station Master is not graded on a gateman's report of one"
    if any(part.what not in _IN_A_TEAM for part in settings.troubles):
        return f"in a team, the troubles at a gate are: {', '.join(_IN_A_TEAM)}"
    if settings.troubles and rules_for(yard, settings.gate).interlocked:
        return "in a team, troubles need a gate that is not interlocked"
    return ""
