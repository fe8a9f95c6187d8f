"""The block section between two yards: whatever is done to its gear at one end is done at the other."""

from dataclasses import replace
from typing import TYPE_CHECKING

from interlocking import block, detection, gear
from interlocking import commands as c
from interlocking import events as e
from interlocking.refusals import Reason, Refusal, RefusedError
from scenarios.team.crossing import Crossings
from scenarios.team.yard import YardRun

if TYPE_CHECKING:
    from scenarios.team.run import TeamRun

_TWO_ENDED = (c.Ring, c.TurnInstrument, c.DrawToken, c.ReturnToken)
# A simulated neighbour repeats a bell until it comes back. A person may ring once and wait, so the same beats
# are still taken as the reply for this long. Our judgement.
_BELL_STANDS = 15 * 60
_ENDS_AN_ENQUIRY = ("refuse", "which-train", "no-such-train", "cancel-line-clear")


class Link:
    def __init__(self, team: "TeamRun") -> None:
        self.yards, self.bells = team.yards, team.progress.bells
        self.trains = Crossings(team)

    def perform(self, here: YardRun, post: str, command: c.Command) -> Refusal | None:
        there = self.yards[here.mate]
        if isinstance(command, c.Drive | c.Reverse) and self.trains.follows(here, command.train):
            return None
        if isinstance(command, c.SetFault):
            return self._fault(here, there, post, command)
        if post == here.code and isinstance(command, _TWO_ENDED) and command.station == there.code:
            return self._block_working(here, there, command)
        if isinstance(command, c.ResetCounter) and post == here.code and self._common(command.section):
            return self._reset(here, there, command)
        refusal = here.perform_here(post, command)
        if refusal is None and self._reaches(here, there, post, command):
            there.perform_here(post, command)
            if isinstance(command, c.Say) and command.topic in _ENDS_AN_ENQUIRY:
                asker = (here, there) if command.topic == "cancel-line-clear" else (there, here)
                self.end_enquiry(*asker)
        return refusal

    def _common(self, section: str) -> bool:
        return all(section in yard.railway.layout.sections for yard in self.yards.values())

    def _reaches(self, here: YardRun, there: YardRun, post: str, command: c.Command) -> bool:
        if isinstance(command, c.Say):
            if command.topic == "power-off" and post == c.TRACTION:
                return command.to in there.progress.colleagues
            return (post, command.to) == (here.code, there.code)
        if isinstance(command, c.ClearSection):
            return self._common(command.section)
        return isinstance(command, c.SetWeather)

    def end_enquiry(self, asker: YardRun, asked: YardRun) -> None:
        self.bells.pop(f"{asker.code} {asked.code} 2", None)

    def turns_at_far_end(self, here: YardRun, command: c.TurnInstrument) -> Refusal | None:
        """The sender's signals lock the instrument too."""
        try:
            block.check_turn(self.yards[here.mate].railway, here.code, replace(command, station=here.mate))
        except RefusedError as error:
            return error.refusal
        return None

    def _block_working(
        self, here: YardRun, there: YardRun, command: c.Ring | c.TurnInstrument | c.DrawToken | c.ReturnToken
    ) -> Refusal | None:
        if isinstance(command, c.TurnInstrument):
            try:
                block.check_turn(here.railway, here.code, command)
            except RefusedError:
                return here.perform_here(here.code, command)
            if refusal := self.turns_at_far_end(here, command):
                here.progress.situation.refusals -= 1  # nothing on this panel showed it
                return here.refuse(here.code, command, refusal)
        if isinstance(command, c.Ring):
            self._remember_bell(here, there, command.code)
        if refusal := here.perform_here(here.code, command):
            return refusal
        there.perform_here(here.code, command)
        if isinstance(command, c.Ring):
            ours = f"{here.code} {there.code} {command.code}"
            if self.bells.pop(f"{there.code} {here.code} {command.code}", None) is None:
                self.bells[ours] = here.now
                if command.code == "5":
                    self.end_enquiry(here, there)
        elif isinstance(command, c.DrawToken):
            name = f"{here.code}-{there.code}"
            there.railway.state.sections[name].token_number = here.railway.state.sections[name].token_number
        return None

    def _remember_bell(self, here: YardRun, there: YardRun, code: str) -> None:
        theirs = f"{there.code} {here.code} {code}"
        if code != "2" and here.now - self.bells.get(theirs, here.now) > _BELL_STANDS:
            del self.bells[theirs]
        for yard in (here, there):
            yard.railway.state.bells.pop(theirs, None)
            if theirs in self.bells:
                yard.railway.state.bells[theirs] = here.now

    def _reset(self, here: YardRun, there: YardRun, command: c.ResetCounter) -> Refusal | None:
        """The station in rear co-operates, and the station ahead resets."""
        if here.railway.layout.sections[command.section].inward:
            return here.perform_here(here.code, command)
        if here.railway.state.office.place == "yard":
            return here.refuse(here.code, command, Refusal(Reason.AWAY))
        if refusal := there.perform_here(here.code, command):
            return here.refuse(here.code, command, refusal)
        here.railway.events.append(e.Acted(here.now, here.code, command))
        return None

    def _fault(self, here: YardRun, there: YardRun, post: str, command: c.SetFault) -> Refusal | None:
        name = command.gear
        if self._common(name):  # the counter's evaluator is at the receiving end
            inward = here.railway.layout.sections[name].inward
            return (here if inward else there).perform_here(post, command)
        number = name.removeprefix(gear.train(""))
        shared = name != number and self.trains.of(number) is not None
        if shared and command.fault.startswith("parts"):  # the portion is left in one yard only
            return (there if self.trains.follows(here, number) else here).perform_here(post, command)
        if refusal := here.perform_here(post, command):
            return refusal
        far = {gear.instrument(there.code): gear.instrument(here.code)}
        far |= {gear.phone(there.code, by): gear.phone(here.code, by) for by in here.railway.station.means}
        if name in far or (shared and number in there.railway.state.trains):
            there.perform_here(post, replace(command, gear=far.get(name, name)))
        return None

    def notice(self, here: YardRun, events: list[e.Event]) -> None:
        section = here.railway.layout.section_to(here.mate)
        for event in events:
            if isinstance(event, e.HeadPassed) and event.name == section.signal:
                if event.aspect and event.aspect != "white":
                    self.end_enquiry(here, self.yards[here.mate])
                    self.trains.begin(here, event.train)

    def keep_in_step(self) -> None:
        self.trains.keep_in_step()
        for sender in self.yards.values():
            near, far = sender.railway, self.yards[sender.mate].railway
            name = f"{sender.code}-{sender.mate}"
            held = name in far.state.faults or far.state.sections[name].preparatory
            for railway, beyond in (
                (near, held or far.state.vehicles[name] > 0),
                (far, near.state.vehicles[name] > 0 and not self.trains.leaving(sender)),
            ):
                if railway.state.sections[name].occupied_beyond != beyond:
                    railway.state.sections[name].occupied_beyond = beyond
                    detection.indicate(railway, name)
