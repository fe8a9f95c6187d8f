"""The tokens of a single line. Only one of a section is ever out of its instruments."""

from interlocking.commands import WriteForm
from interlocking.events import FormWritten, TokenMoved, TokenPlace
from interlocking.layout import Section
from interlocking.refusals import Reason, RefusedError
from interlocking.world import World

TOKEN = "token"  # on the table it is kept among the forms, under this name
_TOKENS_IN_A_SET = 36  # our estimate


def _move(world: World, section: str, place: TokenPlace) -> None:
    state = world.state.sections[section]
    state.token = place
    world.events.append(TokenMoved(world.state.now, section, state.token_number, place))


def draw(world: World, section: Section, train: str) -> None:
    state, office = world.state.sections[section.name], world.state.office
    if section.instrument != "token":
        raise RefusedError(Reason.NOT_FITTED, f"token instrument for {section.neighbour}")
    if state.token != "instrument":
        raise RefusedError(Reason.TOKEN_OUT, section.name)
    if state.position != "line-clear" or state.used:
        raise RefusedError(Reason.NO_LINE_CLEAR, section.signal, section.receiver)
    world.state.tokens_drawn += 1
    state.token_number, state.token_train = world.state.tokens_drawn * 7 % _TOKENS_IN_A_SET + 1, train
    _move(world, section.name, "train" if section.inward else "table")
    if not section.inward:
        office.forms_written += 1
        token = WriteForm(
            TOKEN, train, section.direction, station=section.neighbour, pn=state.token_number, signed=True
        )
        office.forms[str(office.forms_written)] = token
        world.events.append(FormWritten(world.state.now, office.forms_written, token))


def handed_up(world: World, token: WriteForm) -> None:
    _move(world, world.layout.section_to(token.station).name, "train")


def surrender(world: World, train: str, *, leaving: bool = False) -> None:
    """The Loco Pilot drops the token of the section behind: at our building, or at the station ahead."""
    for name, state in world.state.sections.items():
        if (
            state.token == "train"
            and state.token_train == train
            and (leaving or world.layout.sections[name].inward)
        ):
            _move(world, name, "surrendered")


def put_back(world: World, post: str, outward: Section) -> None:
    """`outward` leads away from `post`. An unused token goes back too, but not from a moving train."""
    state, ours = world.state, post == world.station.code
    for name in filter(None, (outward.twin, outward.name)):
        section = state.sections[name]
        holder = state.trains.get(section.token_train)
        unused = (
            name == outward.name
            and not section.used
            and not (section.token == "train" and holder and holder.moving)
        )
        if section.token != "instrument" and (
            unused or (name != outward.name and section.token == "surrendered")
        ):
            if ours:
                tokens = [
                    key
                    for key, form in state.office.forms.items()
                    if (form.form, form.station) == (TOKEN, outward.receiver)
                ]
                for key in tokens:
                    del state.office.forms[key]
            _move(world, name, "instrument")
            return
    raise RefusedError(Reason.NO_TOKEN, outward.name)
