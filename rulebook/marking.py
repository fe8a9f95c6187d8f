"""What a procedure is written with: hooks on events, duties owed, and findings."""

from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from interlocking import gear
from interlocking.commands import Say
from interlocking.events import OFF_ASPECTS, HeadPassed
from interlocking.layout import Section
from interlocking.station import Direction
from interlocking.world import Yard
from rulebook.ledger import Ledger
from rulebook.situation import SectionFacts, Situation, TrainFacts, Trouble
from rulebook.zones import ZONES

# The books say "at once" or "immediately" and give no figure. These are our judgement.
AT_ONCE = 180
SOON = 300
IN_GOOD_TIME = 600
WITHOUT_LINE_CLEAR = ("T/A 602", "T/B 602", "T/C 602", "T/G 602", "T/H 602")


class Marker(Ledger[Situation]):
    """A Station Master's exercise being graded."""

    def __init__(self, yard: Yard, situation: Situation) -> None:
        super().__init__(yard.station, situation)
        self.layout = yard.layout
        self.table = yard.table

    def local(self, key: str) -> bool:
        return key in self.station.rules

    def under_own_subsidiary_rules(self) -> bool:
        """If not, a Subsidiary Rule only fills gaps, and gives way to the station's working rules."""
        return ZONES[self.station.zone].holds_subsidiary_rules

    def is_off(self, signal: str) -> bool:
        return self.facts.aspects.get(signal) in OFF_ASPECTS

    def is_neighbour(self, post: str) -> bool:
        return any(neighbour.code == post for neighbour in self.station.neighbours)

    def section(self, section: Section) -> SectionFacts:
        return self.facts.sections[section.name]

    def last_train(self, section: Section) -> TrainFacts | None:
        return self.facts.trains.get(self.section(section).train)

    def starter_too_soon(self, direction: Direction) -> bool:
        """SR 3.10.1 puts the Advanced Starter first. Another zone's working rules may ask only Line Clear."""
        ahead = self.layout.ahead[direction]
        if self.is_off(ahead.signal) or not self.facts.failures.keys().isdisjoint(
            (ahead.signal, ahead.ib_signal)
        ):
            return False
        if any(
            form.form in WITHOUT_LINE_CLEAR for each in self.trains_in_hand(direction) for form in each.forms
        ):
            return False
        section = self.section(ahead)
        either_order = self.local("starter-first") and not self.under_own_subsidiary_rules()
        return not (section.line_clear_for and (either_order or section.ident is not None))

    def trouble(self, kind: str, subject: str) -> Trouble | None:
        """This trouble, while it lasts."""
        trouble = self.facts.troubles.get(f"{kind} {subject}")
        return None if trouble is None or trouble.over else trouble

    def troubled(self, *kinds: str) -> list[str]:
        """The subjects of all troubles of these kinds that are not over."""
        live = (key.split(" ") for key, trouble in self.facts.troubles.items() if not trouble.over)
        return [subject for kind, subject in live if kind in kinds]

    def begin_trouble(self, kind: str, subject: str, report: Say | None = None) -> Trouble:
        trouble = self.facts.troubles[f"{kind} {subject}"] = Trouble(self.facts.now, report)
        return trouble

    def best_telephone(self, station: str) -> str:
        working = (each for each in self.station.means if gear.phone(station, each) not in self.facts.dead)
        return next(working, "")

    def cut_off(self, station: str) -> bool:
        return gear.instrument(station) in self.facts.dead and not self.best_telephone(station)

    def no_cause(self, message: Say) -> None:
        self.find("false-report", what=f"sent {message.to} a message of trouble")

    def enters_block(self, event: HeadPassed) -> Section | None:
        """The section that the train enters here, if this is the signal that needs Line Clear."""
        outward = (section for section in self.layout.sections.values() if not section.inward)
        return next(
            (section for section in outward if event.aspect and section.block_signal == event.name), None
        )

    def post_of(self, signal: str) -> str:
        """The main signal on the same post, so that a calling-on counts with its Home."""
        return self.layout.signals[signal].name if signal in self.layout.signals else signal

    def trains_in_hand(self, direction: str) -> Iterator[TrainFacts]:
        """Trains offered or on their way that have not yet gone into the section ahead."""
        offered = [section.offered for section in self.facts.sections.values()]
        for train in self.facts.trains.values():
            if (
                train.direction == direction
                and not train.despatched
                and (train.let_in or train.number in offered)
            ):
                yield train


Hook = Callable[[Marker, Any], None]
_H = TypeVar("_H", bound=Hook)
HOOKS: dict[object, list[Hook]] = {}


def on(*triggers: object) -> Callable[[_H], _H]:
    """Runs the function on each trigger: an event class, a class of command by the SM, or `said`/`heard`.

    Hooks run in the order in which they are defined, and the plain facts are brought up to date first.
    """

    def register(hook: _H) -> _H:
        for trigger in triggers:
            HOOKS.setdefault(trigger, []).append(hook)
        return hook

    return register


def said(topic: str) -> tuple[str, str]:
    """The SM sends this message. The hook is given the `Say`."""
    return ("said", topic)


def heard(topic: str) -> tuple[str, str]:
    """The SM receives this message. The hook is given a `Heard`."""
    return ("heard", topic)


def by_others(command: type) -> tuple[str, type]:
    """Somebody else carries out this command."""
    return ("others", command)


def announce(marker: Marker, moment: object) -> None:
    for hook in HOOKS.get(type(moment), ()):
        hook(marker, moment)
