"""Everything that posts say to one another. Every message is always on offer; none is a hint."""

from interlocking import commands as c
from interlocking.gear import described, key
from interlocking.station import Station
from interlocking.world import Yard
from rulebook.wording import clock
from scenarios.abnormal_messages import ABNORMAL_TOPICS
from scenarios.team_messages import FROM_GATE_AND_CAB
from scenarios.topic import Role as Role
from scenarios.topic import Topic as Topic

TOPICS: dict[str, Topic] = {
    "is-line-clear": Topic("Ask for Line Clear", "Is line clear for {train}?", ("station",), ("train",)),
    "line-clear": Topic(
        "Give Line Clear by telephone", "Line is clear for {train}.", ("station",), ("train", "pn", "ident")
    ),
    "refuse": Topic("Refuse", "No. I cannot do that for {train} yet.", ("station", "control"), ("train",)),
    "cancel-line-clear": Topic(
        "Cancel Line Clear", "Cancel Line Clear for {train}.", ("station",), ("train",)
    ),
    "train-entering": Topic(
        "Train entering section", "{train} has entered the section.", ("station",), ("train",)
    ),
    "train-out": Topic(
        "Train out of section", "{train} is out of the section.", ("station",), ("train", "pn")
    ),
    "advise-gates": Topic(
        "Advise a train for their gates",
        "For your gates: {train} is coming.",
        ("station",),
        ("train", "time", "pn"),
    ),
    "no-tail-mark": Topic(
        "Train passed without its mark",
        "{train} has passed without its last-vehicle mark.",
        ("station", "control"),
        ("train",),
    ),
    "train-divided": Topic("Train has parted", "{train} has parted.", ("station", "control"), ("train",)),
    "caution-trains": Topic(
        "Ask them to caution trains",
        "Caution any train that you send on the adjacent line: {train} may have parted.",
        ("station",),
        ("train",),
    ),
    "acknowledge": Topic(
        "Acknowledge a report", "I have your report on {train}.", ("station",), ("train", "pn")
    ),
    "reset-counter": Topic(
        "Ask to reset the axle counter",
        "{train} has arrived complete. Co-operate to reset the axle counter.",
        ("station",),
        ("train", "pn"),
    ),
    "suspend-block": Topic(
        "Suspend block working",
        "Block working is suspended. We will work by telephone.",
        ("station",),
        ("pn",),
    ),
    "first-train-warned": Topic(
        "Name the first train warned",
        "Understood. {train} will be the first train warned.",
        ("station",),
        ("train",),
    ),
    "defective": Topic(
        "Report gear defective",
        "{gear} is defective.",
        ("station", "control", "maintainer"),
        ("gear", "line"),
    ),
    "restored": Topic(
        "Report gear working again", "{gear} is working again.", ("station", "control"), ("gear",)
    ),
    "close-gate": Topic(
        "Close the gate", "Close and lock the gate for {train}.", ("gate",), ("train", "time", "pn")
    ),
    "keep-closed": Topic("Keep the gate closed", "Keep the gate closed.", ("gate",)),
    "may-open": Topic("You may open the gate", "You may open the gate.", ("gate",)),
    "cancel-gate": Topic("Cancel a train", "{train} is cancelled.", ("gate",), ("train", "pn")),
    "stop-train": Topic("Stop and warn a train", "Stop {train} and warn its crew.", ("gate",), ("train",)),
    "power-off": Topic(
        "Switch off the overhead supply",
        "Switch off power to stop {train}, and warn its crew.",
        ("traction",),
        ("train",),
    ),
    "sign-disconnection": Topic(
        "Sign the disconnection notice",
        "I have signed the disconnection notice for {gear}.",
        ("maintainer",),
        ("gear",),
    ),
    "test": Topic("Test the gear together", "Let us test {gear} together.", ("maintainer",), ("gear",)),
    "sign-reconnection": Topic(
        "Sign the reconnection notice",
        "I have signed the reconnection notice for {gear}.",
        ("maintainer",),
        ("gear",),
    ),
    "off-side": Topic("Watch trains from the off side", "Watch trains from the off side.", ("pointsman",)),
    "clamp": Topic("Clamp and padlock points", "Clamp and padlock {points}.", ("pointsman",), ("points",)),
    "unclamp": Topic("Take clamps off points", "Take the clamps off {points}.", ("pointsman",), ("points",)),
    "deliver": Topic("Take forms to a train", "Take these papers to {train}.", ("pointsman",), ("train",)),
    "proceed-signal": Topic(
        "Show Proceed at a signal", "Show a Proceed hand signal at {gear}.", ("pointsman",), ("gear",)
    ),
    "stop-signal": Topic(
        "Show Stop at a signal", "Show a Stop hand signal at {gear}.", ("pointsman",), ("gear",)
    ),
    "go-to-fog-post": Topic(
        "Go out and lay detonators", "Go to your fog signal post and lay detonators.", ("fog",)
    ),
    "come-back": Topic("Come back", "Leave that, and come back to the station.", ("pointsman", "fog")),
    "is-complete": Topic(
        "Ask if the train is complete", "Has your train arrived complete?", ("guard",), ("pn",)
    ),
    "block-back": Topic(
        "Block back", "I must obstruct the section in rear. Block it.", ("station",), ("pn",)
    ),
    "block-forward": Topic(
        "Block forward", "I must obstruct the section ahead. Block it.", ("station",), ("pn",)
    ),
    "obstruction-removed": Topic("Obstruction removed", "The obstruction is removed.", ("station",), ("pn",)),
    "send-relief": Topic("Ask for a relief engine", "A relief engine is needed.", ("control",), ("train",)),
    "use-sliding-booms": Topic(
        "Use the sliding booms", "Close the gate with the sliding booms.", ("gate",), ("pn",)
    ),
    "use-emergency-key": Topic(
        "Use the emergency key", "You may use the emergency key to open.", ("gate",), ("pn",)
    ),
    "take-key": Topic(
        "Take out a key or crank handle", "Take out the key of {control}.", ("pointsman",), ("gear",)
    ),
    "return-key": Topic("Put a key back", "Put back the key of {control}.", ("pointsman",), ("gear",)),
    "set-normal": Topic("Set points normal at site", "Set {points} to normal.", ("pointsman",), ("points",)),
    "set-reverse": Topic(
        "Set points reverse at site", "Set {points} to reverse.", ("pointsman",), ("points",)
    ),
    "examine-points": Topic(
        "Look for an obstruction", "See if anything is jammed in {points}.", ("pointsman",), ("points",)
    ),
    "verify-track": Topic(
        "Verify a track clear",
        "See that {control} is clear, and press its button.",
        ("pointsman",),
        ("gear",),
    ),
    "pass-ib": Topic(
        "Authorise passing the IB signal", "You may pass {gear} at ON.", ("lp",), ("gear", "pn")
    ),
    "shunt-forward": Topic("Shunt forward", "Shunt forward{clear_of}.", ("lp",), ("gear",)),
    "set-back": Topic("Shunt the other way", "Shunt back the other way{clear_of}.", ("lp",), ("gear",)),
    "stop-shunting": Topic("Stop the shunt", "Stop, and wait for my order.", ("lp",)),
    "resume": Topic("Shunting is over", "Shunting is over. Go on as a train, on signals.", ("lp",)),
    "cannot-block": Topic("", "I cannot block the section: it is given to a train."),
    "running-away": Topic("", "Vehicles have run away from here, towards you!"),
    "done": Topic("", "That is done."),
    "could-not": Topic("", "I could not do that."),
    "obstruction-cleared": Topic("", "I have taken a stone out of {points}. Try them again."),
    "no-obstruction": Topic("", "Nothing is jammed in {points}."),
    "not-clear": Topic("", "There are vehicles on {control}."),
    "barrier-failed": Topic("", "My barrier will not come down."),
    "key-stuck": Topic("", "My key is stuck."),
    "stalled": Topic("", "{train} has stalled and cannot go on. I need help."),
    "relief-sent": Topic("", "A relief engine is being sent."),
    "relief-done": Topic("", "The relief engine has done its work. The line is clear of it."),
    "is-line-clear-by-phone": Topic(
        "", "Leave the instrument. Will you give me Line Clear for {train} by telephone?"
    ),
    "wait": Topic("", "I cannot take {train} yet. I will call you when I can."),
    "which-train": Topic("", "For which train? Tell me on the telephone."),
    "ring-the-code": Topic("", "Ring me the code for {train}."),
    "no-such-train": Topic("", "I know of no such train coming this way."),
    "need-number": Topic("", "I need your private number for that."),
    "not-understood": Topic("", "I did not understand that."),
    "understood": Topic("", "Understood."),
    "agreed": Topic("", "Agreed."),
    "reset-agreed": Topic("", "I am at my reset box. Press yours now."),
    "complete": Topic("", "{train} is complete."),
    "incomplete": Topic("", "{train} is not complete. Vehicles are missing from its rear."),
    "section-cleared": Topic(
        "", "A relief engine has brought in the rear portion of {train}. The section is clear."
    ),
    "home-defective": Topic("", "My Home, {gear}, is defective. Warn your Loco Pilots."),
    "gate-closed": Topic("", "The gate is closed and locked for {train}."),
    "ask-to-open": Topic("", "The road traffic is getting angry. May I open for two minutes?"),
    "already-passed": Topic("", "{train} has already gone by."),
    "train-stopped": Topic("", "{train} is being stopped. Its crew will be warned to go on with caution."),
    "hurry": Topic("", "{train} is losing time. Never mind the formalities: let it go now."),
    "on-my-way": Topic("", "I am setting out to attend to {gear}. It will be a while."),
    "reset-first": Topic(
        "", "Reset {gear} first, once you are sure of the section. Call me if it stays red."
    ),
    "nothing-wrong": Topic("", "I have checked {gear} and can find nothing wrong."),
    "disconnection": Topic("", "Here is disconnection notice T/351 for {gear}. Please sign it."),
    "reconnection": Topic("", "Here is the reconnection notice for {gear}."),
    "test-passed": Topic("", "We have worked {gear}: it answers properly."),
    "test-failed": Topic("", "We have worked {gear}: it still does not answer."),
    "no-notice": Topic("", "I have given you no such notice."),
    "clamped": Topic("", "I have clamped and padlocked {points}, as they lie."),
    "unclamped": Topic("", "The clamps are off {points}."),
    "delivered": Topic("", "The Loco Pilot of {train} has signed for the papers."),
    "nothing-to-deliver": Topic("", "There is no form on the table for {train}."),
    "in-position": Topic("", "I am at the foot of {gear}, showing the hand signal."),
    "leaving": Topic("", "I am setting out now."),
    "detonators-placed": Topic("", "Two detonators are down at the fog signal post."),
    "standing": Topic("", "{train} is standing at {gear}."),
    "ready": Topic("", "{train} is ready to leave."),
    "paper-wrong": Topic(
        "", "I cannot start {train} on this paper. It is unsigned, or not for a signal ahead of me."
    ),
    "obstruction": Topic("", "{train} has stopped short of vehicles on the line."),
    "overran": Topic("", "{gear} went to ON in my face. {train} has run past it and is stopping."),
    "not-yet-in": Topic("", "We are not yet standing in the station."),
    **ABNORMAL_TOPICS,
    **FROM_GATE_AND_CAB,
}
_RAN_PAST = "{train} has run past {gear} at ON, and is stopping."
_FIXED: dict[str, Role] = {
    c.CONTROL: "control",
    c.TRACTION: "traction",
    c.MAINTAINER: "maintainer",
    c.POINTSMAN: "pointsman",
    c.fog_signalman("UP"): "fog",
    c.fog_signalman("DN"): "fog",
}
_TITLES = {
    c.CONTROL: "Controller",
    c.TRACTION: "Traction Power Controller",
    c.MAINTAINER: "Signal maintainer",
}


def role_of(station: Station, post: str) -> Role | None:
    if post == station.code or any(post == neighbour.code for neighbour in station.neighbours):
        return "station"
    if any(post == gate.name for gate in station.gates):
        return "gate"
    if post.startswith(c.guard("")):
        return "guard"
    return "lp" if post.startswith(c.loco_pilot("")) else _FIXED.get(post)


def title_of(station: Station, post: str) -> str:
    """A post as staff would name it."""
    rest = post.partition("-")[2]
    return {
        "station": f"SM {post}",
        "gate": f"Gateman {post}",
        "guard": f"Guard of {rest}",
        "lp": f"Loco Pilot of {rest}",
        "fog": f"{rest} fog signalman",
        "pointsman": "Pointsman",
    }.get(role_of(station, post) or "", _TITLES.get(post, post))


def spoken(message: c.Say, yard: Yard | None = None) -> str:
    """The message in words."""
    template = _RAN_PAST if message.was_at_on else TOPICS[message.topic].words
    figures = {name: getattr(message, name) for name in ("km_from", "km_to", "speed", "metres")}
    words = template.format(
        **{name: "?" if figure is None else figure for name, figure in figures.items()},
        line=message.line or "?",
        train=message.train or "the train",
        gear=described(yard, message.gear)
        if yard and message.topic != "home-defective"
        else f"signal {message.gear}",
        control=message.gear.removeprefix(key("")) or "it",
        clear_of=f" until you are clear of signal {message.gear}" if message.gear else "",
        points=f"points {', '.join(message.points)}".strip(),
    )
    particulars = (
        message.why and str(message.why),
        message.line and "{line}" not in template and f"Reception on line {message.line}.",
        message.topic == "stalled"
        and message.km_from is not None
        and f"Its engine is at km {message.km_from}, and its brake van at km {message.km_to}.",
        message.time is not None and f"Expected at {clock(message.time)[:5]}.",
        message.pn is not None and f"Private number {message.pn}.",
        message.ident is not None and f"Identification number {message.ident}.",
    )
    return " ".join([words[0].upper() + words[1:], *(each for each in particulars if each)])
