"""What the gateman hears and says. Nothing here points out a defect that he should see for himself."""

from interlocking import events as e
from interlocking.gateman_post import commands as g
from interlocking.gateman_post import events as ge
from rulebook.procedures.conduct import accident_in_words
from rulebook.wording import clock
from scenarios.feed import Line

REPORTS: dict[g.Report, str] = {
    "closed": "The gate is closed and locked.",
    "may-i-open": "May I open the gate for the road?",
    "barrier-failed": "My barrier will not come down.",
    "key-stuck": "My key is stuck.",
    "signal-defective": "My gate signal is defective.",
    "obstruction": "The line is obstructed at my gate. Put your signals to ON.",
    "vehicle": "Here are the vehicle's number, driver and owner.",
    "cleared": "The track is clear of all obstruction.",
    "hot-axle": "The train has a hot axle.",
    "fire": "The train is on fire.",
    "hanging-part": "Something is hanging from the train.",
    "shifted-load": "A load on the train has shifted.",
    "pantograph": "The engine's pantograph is damaged.",
    "parted": "The train has parted.",
    "no-tail-mark": "The train had no last-vehicle mark.",
    "wire-down": "The overhead wire is down.",
    "rolling": "Vehicles are rolling down towards my gate.",
    "emergency-key": "May I use the emergency key?",
    "sliding-booms": "I am going to use the sliding booms.",
    "reseal": "Please have the signal staff seal the red box again.",
}
_WORDS: dict[g.Word, str] = {
    "close": "Close the gate for {train}, {side}, due at {time}.",
    "cancelled": "{train} is cancelled.",
    "may-open": "You may open the gate.",
    "keep-closed": "Keep the gate closed.",
    "need-number": "I need your private number for that.",
    "understood": "Understood.",
    "trains-held": "I am putting my signals to ON and holding all trains that have not yet left.",
    "use-emergency-key": "You may use the emergency key.",
    "telephone-dead": "Your telephone is out of order.",
    "rolling": "Vehicles are rolling down towards your gate on the {side} line!",
    "stopped": "The runaway vehicles have come to a stand, and are secured.",
    "complete": "The train has been found complete. Nothing is left behind.",
    "stop-train": "Stop {train} and warn its crew.",
    "use-sliding-booms": "Close the gate with the sliding booms.",
}
_TROUBLES: dict[g.Trouble, str] = {
    "cart": "A handcart has been left on the track.",
    "lorry": "A lorry has broken down across the track.",
    "smash": "A lorry has crashed through the barriers and stopped across the track.",
    "tree": "A tree has fallen across the track.",
    "mast": "An overhead mast has fallen across the track.",
    "wire": "There is a flash. A wire has come down on the road.",
    "barrier": "The barrier will not come down.",
    "key-open": "Key G will not come out of the winch.",
    "key-closed": "Key P will not come out of the transmitter.",
}


def _numbered(text: str, pn: int | None) -> str:
    return text if pn is None else " ".join((text, f"Private number {pn}."))


def _outside(event: e.Event) -> str:
    match event:
        case ge.GateTrainHeard(side=side, engine=True):
            return f"A train can be heard on the {side} side."
        case ge.GateTrainHeard(side=side):
            return f"Wheels can be heard on the {side} side, but no engine."
        case ge.GateTroubleSeen(what=what):
            return _TROUBLES.get(what, "")
        case ge.GateTroubleOver(what="wire"):
            return "The traction staff have made the wire safe and taken it away."
        case ge.GateTroubleOver(what="telephone"):
            return "Your telephone is working again."
        case ge.GateTroubleOver(what="barrier" | "key-open" | "key-closed"):
            return "The signal staff have put your gate right."
        case ge.GateTroubleOver():
            return "The track is clear."
        case ge.GateWillNotMove(live=live):
            return (
                "It sparks as you reach for it. You are lucky to be alive." if live else "It will not move."
            )
        case ge.GateHelpCame():
            return "A gang has come with its tools, and is ready to help you clear the line."
        case ge.GateLooked(side=side, train=True):
            return f"A train is coming on the {side} side."
        case ge.GateLooked(side=side):
            return f"Nothing can be seen or heard on the {side} side."
        case ge.GateDetonatorBurst():
            return "A detonator goes off."
        case e.Acted(command=g.GateCrew(why="heeded")):
            return "The guard has seen your signal. The train is stopping."
        case e.Acted(command=g.GateNote()):
            return "You have noted the vehicle's number, driver and owner."
        case e.Acted(command=g.GateWrite()):
            return "You have made the entry and signed it."
    return ""


def line_for(gate: str, station: str, event: e.Event) -> Line | None:
    at = event.at
    if isinstance(event, e.Acted) and isinstance(word := event.command, g.GateAdvise):
        wording = _WORDS[word.word]
        if word.word == "close" and word.time is None:
            wording = "Close the gate for {train}, {side}."
        elif word.word == "rolling" and word.side is None:
            wording = "Vehicles are running away along the line!"
        text = wording.format(train=word.train, side=word.side, time=clock(word.time or 0)[:5])
        note = "A messenger brings a note from the Station Master."
        if word.word == "telephone-dead" and word.train:
            note = f"The Loco Pilot of {word.train} brings word from the Station Master."
        return Line(
            at, "heard", station, " ".join((note, text)) if word.by_hand else _numbered(text, word.pn)
        )
    if isinstance(event, ge.GateCalled):
        if not event.answered:
            return Line(at, "refused", station, "Nobody answers the telephone.")
        return Line(at, "said", station, _numbered(REPORTS[event.report], event.pn))
    if isinstance(event, e.Refused):
        return Line(at, "refused", "", str(event.refusal)) if event.post == gate else None
    if isinstance(event, e.Accident):
        return Line(at, "accident", "", accident_in_words(event))
    text = _outside(event)
    return Line(at, "outside", "", text) if text else None
