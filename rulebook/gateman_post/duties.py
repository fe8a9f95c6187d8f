"""Every duty of a gateman. Which paragraph lays it down depends on the gate: see `gates`."""

from rulebook.duties import add_duties
from rulebook.duty import Duty, Severity
from rulebook.gateman_post.gates import GENERAL, Subject

PREFIX = "gateman-"
SUBJECTS: dict[str, Subject] = {}
GATEMAN_DUTIES: dict[str, Duty] = {}


def _duty(
    name: str,
    severity: Severity,
    subject: Subject,
    breach: str,
    asks: str,
    marks: int = 5,
    most: int = 15,
    reading: str = "",
) -> None:
    general, appendix = GENERAL[subject]
    key = PREFIX + name
    SUBJECTS[key] = subject
    rule = general or f"SR App II {appendix}"
    GATEMAN_DUTIES[key] = Duty(key, severity, rule, breach, asks, marks, most, reading)


# The turn of duty
_duty("accident", "critical", "duty", "{what}", "Do all that you can for the safety of the public.")
_duty(
    "train-held",
    "critical",
    "closing",
    "{train} never got past your gate.",
    "Close and lock the gate for each train, say so, and let it by.",
)
_duty(
    "false-report",
    "minor",
    "duty",
    "You told the Station Master of something that had not happened.",
    "Report only what you have seen: every report holds up trains.",
    most=30,
)
_duty(
    "trial-and-error",
    "minor",
    "duty",
    "You made {count} tries that the gear or plain fact did not allow.",
    "Know the order of work at your gate.",
    marks=2,
    most=30,
)
_duty("lamps", "minor", "lamps", "The gate lamps were out at night.", "Keep them lit from sunset to sunrise.")
_duty(
    "left-open",
    "critical",
    "leaving",
    "You left the gate without closing and locking it.",
    "Before you leave the gate in an emergency, close and lock it against the road.",
)
_duty(
    "left-post",
    "critical",
    "leaving",
    "You left the gate with no emergency to take you away.",
    "Stay at the gate until you are relieved.",
)

# Closing and opening
_duty(
    "number-before-locking",
    "critical",
    "closing",
    "You told the Station Master that the gate was closed while it was not closed and locked.",
    "Give your private number only when the gate is closed and locked against the road.",
)
_duty(
    "slow-to-close",
    "minor",
    "closing",
    "{train} was kept waiting for your gate.",
    "Close the gate in good time for each train that you are told of.",
)
_duty(
    "private-number",
    "minor",
    "closing",
    "You gave private number {pn}, which is not an unused one from your book.",
    "Give a fresh number from your own book each time.",
    marks=3,
)
_duty(
    "passed-unlocked",
    "critical",
    "closing",
    "{train} went over the crossing while the gate was not locked.",
    "The gate stays closed and locked until the whole train has passed.",
)
_duty(
    "opened-for-train",
    "critical",
    "opening",
    "You opened to the road while {train} was still to pass.",
    "Open only when every train that the gate was closed for, on either line, has passed or is cancelled.",
)
_duty(
    "opened-without-tail",
    "critical",
    "opening",
    "You opened to the road without having seen the last-vehicle mark of {train}.",
    "Part of the train may still be coming. Keep the gate closed until the Station Master says otherwise.",
    reading="No book gives this drill whole: we put it together from the conditions for opening.",
)
_duty(
    "opened-without-leave",
    "critical",
    "leave",
    "You opened to the road without the Station Master's permission.",
    "At this gate, ask each time, and exchange private numbers before you open.",
)
_duty(
    "reclosing-number",
    "minor",
    "leave",
    "You did not tell the Station Master that the gate was closed again.",
    "Once the road traffic is over, close and lock the gate and say so with a private number.",
)
_duty(
    "opened-without-looking",
    "critical",
    "look",
    "You opened to the road without looking along the line on the {side} side.",
    "With no telephone to warn you, look and listen both ways just before you open.",
)
_duty(
    "no-banner",
    "critical",
    "banners",
    "The gate was open to the road without its banner flags or red lights.",
    "Put a banner flag by day, or a red light by night, on the track before you open. "
    "Take it away only when the gate is closed again.",
)
_duty(
    "banner-each-side",
    "minor",
    "both-banners",
    "The gate was open with no banner flag or red light on the {side} side.",
    "While a gate is open and not protected by its interlocking, flag both sides.",
)
_duty(
    "red-ready",
    "minor",
    "opening",
    "You opened to the road with no red signal ready in your hand.",
    "Be ready to show Stop to a train whenever the gate is open (GR 16.03(3)).",
    marks=2,
    most=6,
)
_duty(
    "side-order",
    "minor",
    "side-order",
    "You first raised the barrier on the side where the traffic was waiting.",
    "Raise the far barrier first, so that nothing is trapped on the track.",
    marks=2,
    most=6,
)
_duty(
    "road-kept-waiting",
    "minor",
    "road",
    "Road traffic waited five minutes while it was safe to let it over.",
    "Hold up the road no longer than safety needs.",
    most=30,
)
_duty(
    "road-never-opened",
    "critical",
    "road",
    "You never let the waiting road traffic over.",
    "Opening safely is half of a gateman's work. Open when it is safe to do so.",
)
_duty(
    "left-standing-open",
    "minor",
    "closing",
    "The gate stood open after the road traffic had crossed.",
    "This gate is normally closed. Close and lock it as soon as the traffic is over.",
    marks=10,
    most=30,
)
_duty(
    "register",
    "minor",
    "register",
    "You made no entry in the register for {train}.",
    "Write down each train that you close for, with the times and any private numbers.",
    marks=2,
    most=6,
)
_duty(
    "opening-entry",
    "minor",
    "timings",
    "You opened to the road, and made no entry of it in the register.",
    "At this gate, write down the time of every opening and closing, with any private numbers.",
    marks=2,
    most=6,
)

# Passing trains
_duty(
    "not-watching",
    "critical",
    "watch",
    "You were not out watching when {train} went by.",
    "Stand in front of the lodge and watch every train, from its engine to its last vehicle.",
)
_duty(
    "watched-part",
    "minor",
    "watch",
    "You watched only part of {train}.",
    "Be out before the engine comes, and stay until you have seen the last vehicle.",
)
_duty(
    "posture",
    "minor",
    "watch",
    "You did not hold your signals as the rule asks when {train} came by.",
    "By day hold both flags furled, red in the right hand and green in the left. "
    "By night turn a white light to the track.",
    marks=3,
    most=9,
)
_duty(
    "needless-stop",
    "minor",
    "watch",
    "You stopped {train} when nothing was wrong.",
    "Once the gate is locked and the line is clear, leave no Stop signal against a train.",
    marks=10,
    most=30,
)
_duty(
    "false-alarm",
    "minor",
    "unusual",
    "You gave a danger signal to {train}, which had nothing wrong with it.",
    "Signal to a passing train only when you see something wrong.",
    marks=15,
    most=30,
)
_duty(
    "no-red",
    "critical",
    "unusual",
    "{train} went by in a dangerous state, and you showed it no Stop signal.",
    "For a hot axle, fire, a hanging part, a shifted load or a damaged pantograph, show red at once.",
)
_duty(
    "no-alarm",
    "minor",
    "unusual",
    "You did not whistle or shout to the crew of {train}.",
    "Whistle and shout as well, so that the Loco Pilot or the guard looks your way.",
)
_duty(
    "train-not-reported",
    "critical",
    "unusual",
    "{train} ran on in a dangerous state, and you did not tell the Station Master at once.",
    "If the train does not stop, telephone the Station Master straight away.",
)
_duty(
    "misnamed",
    "minor",
    "unusual",
    "You reported the wrong defect on {train}.",
    "Say what you saw, so that the right vehicle is examined.",
    marks=3,
)
_duty(
    "red-to-parted",
    "critical",
    "parting",
    "You showed red to {train}, which had parted.",
    "Never show Stop to a parted train: if the front stops, the rear runs into it.",
)
_duty(
    "no-parting-signal",
    "critical",
    "parting",
    "{train} went by in two portions, and you gave it no parting signal.",
    "Wave a green flag by day, or a white light by night, up and down as high and as low as you can.",
)
_duty(
    "parting-signal-in-part",
    "minor",
    "parting",
    "You gave {train} only part of the parting signal.",
    "At this gate, give the waved signal and also swing both arms up and down.",
)
_duty(
    "tail-not-reported",
    "critical",
    "tail",
    "{train} had no last-vehicle mark, and you did not tell the Station Master.",
    "Look for the board by day and the flashing lamp by night, and report at once if it is missing.",
)

# Failures
_duty(
    "report-number",
    "minor",
    "report-number",
    "You made a report without a private number.",
    "At this gate, defects and dangers are reported under an exchange of private numbers.",
    marks=3,
    most=9,
)
_duty(
    "barrier-not-reported",
    "critical",
    "barrier",
    "You did not tell the Station Master at once that the barrier had failed.",
    "Report it straight away, so that trains get a caution order.",
)
_duty(
    "barrier-banners",
    "critical",
    "barrier",
    "The barrier had failed, and you did not flag the {side} side.",
    "At once put a banner flag by day, or a red light by night, at both ends of the gate.",
)
_duty(
    "banner-order",
    "minor",
    "barrier",
    "You flagged the other side first, though a train was due on the {side} side.",
    "Flag first the side from which a train is coming.",
)
_duty(
    "green-too-soon",
    "critical",
    "hand-signal",
    "You showed green while the road was not locked or the line was not clear.",
    "Show green only after the gate is secured against the road and nothing fouls the track.",
)
_duty(
    "no-green",
    "minor",
    "hand-signal",
    "You gave {train} no hand signal to pass the gate.",
    "While the gate, its signal or its telephone is out of order, secure the road and then show green.",
    marks=15,
    most=30,
)
_duty(
    "key-closed-not-reported",
    "critical",
    "key-closed",
    "You did not tell the Station Master at once that the key was stuck with the gate closed.",
    "Report it straight away. The gate is then worked by private numbers, as if it had no interlocking.",
)
_duty(
    "key-open-not-reported",
    "critical",
    "key-open",
    "You did not tell the Station Master at once that the key was stuck in the winch.",
    "Report it straight away, chain and padlock the road, and pass trains by hand signal.",
)
_duty(
    "emergency-key-leave",
    "critical",
    "emergency-key",
    "You took out the emergency key without cause, or without the permission that this gate needs.",
    "Use it only when the gate has failed, and after you have told the Station Master.",
)
_duty(
    "emergency-key-back",
    "minor",
    "emergency-key",
    "You left the emergency key out of its box.",
    "Put it back as soon as the booms have been cranked.",
)
_duty(
    "seal-entry",
    "minor",
    "emergency-key",
    "You did not record the breaking of the seal.",
    "Write down the date, the time and the reason, and sign.",
)
_duty(
    "reseal",
    "minor",
    "emergency-key",
    "You did not ask for the red box to be sealed again.",
    "Have the signal staff told, so that they seal it.",
    marks=3,
)
_duty(
    "sliding-booms",
    "minor",
    "sliding-booms",
    "You took to the sliding booms without both a register entry and a private number.",
    "Before you use them, write it down and exchange private numbers with the Station Master.",
)
_duty(
    "signal-put-back",
    "minor",
    "closing",
    "You put a signal back to ON against {train} with no emergency.",
    "A signal is put back in front of a train only to prevent an accident.",
    marks=10,
    most=30,
)
_duty(
    "signal-not-reported",
    "critical",
    "signal",
    "You did not tell the Station Master at once that a gate signal was defective.",
    "Report it straight away. The gate is then worked by private numbers and hand signals.",
)
_duty(
    "signal-left-off",
    "critical",
    "signal",
    "A gate signal that had stuck at OFF was left so.",
    "Get it to ON by any means, even by disconnecting it, before you open to the road.",
)
_duty(
    "signal-used",
    "critical",
    "signal",
    "You pulled the lever of a gate signal that you knew to be defective.",
    "Keep a defective signal at ON, and pass trains by hand signal.",
)
_duty(
    "signal-disconnected",
    "minor",
    "signal",
    "You disconnected a gate signal that was working.",
    "Disconnect a signal only when it is defective.",
    marks=15,
    most=30,
)

# Obstructions
_duty(
    "signals-to-on",
    "critical",
    "obstruction",
    "The line was obstructed, and you left a signal OFF towards it.",
    "First of all, put the signals that protect the gate to ON, or have the Station Master do it.",
)
_duty(
    "obstruction-banners",
    "critical",
    "obstruction",
    "The line was obstructed, and you did not flag the {side} side.",
    "If you cannot remove it at once, put a banner flag by day, or a red light by night, at both ends.",
)
_duty(
    "obstruction-banner-order",
    "minor",
    "protect",
    "You flagged the other side first, though a train was due on the {side} side.",
    "Flag first the side from which a train is coming.",
)
_duty(
    "obstruction-not-reported",
    "critical",
    "obstruction",
    "You did not tell the Station Master of the obstruction in time.",
    "Telephone at once. If two or three calls get no answer, protect the line first and telephone after.",
)
_duty(
    "not-removed",
    "minor",
    "obstruction",
    "You left on the line something that you could have pushed off.",
    "Remove an obstruction at once if you can.",
)
_duty(
    "assured-obstructed",
    "critical",
    "obstruction",
    "You told the Station Master that trains could come while the line was still obstructed.",
    "Give that word only when nothing fouls the track.",
)
_duty(
    "opened-obstructed",
    "critical",
    "obstruction",
    "You opened to the road while the crossing was obstructed.",
    "Keep the gate closed until the track is clear.",
)
_duty(
    "particulars",
    "minor",
    "obstruction",
    "You did not pass on the road vehicle's particulars.",
    "Note its number, its driver and its owner, and tell the Station Master.",
)
_duty(
    "clear-not-reported",
    "critical",
    "obstruction",
    "You did not tell the Station Master that the track was clear again.",
    "No train is started until you report the obstruction removed.",
)
_duty(
    "slow-to-protect",
    "critical",
    "protect",
    "You did not set out at once to protect the line.",
    "Take detonators and a red signal, and hurry towards the train that is due first.",
)
_duty(
    "wrong-side-first",
    "critical",
    "protect",
    "You went the other way first, though a train was due on the {side} side.",
    "Protect first the side on which a train is expected first.",
)
_duty(
    "not-protected",
    "critical",
    "protect",
    "The {side} side was not protected with three detonators at 1,200 metres.",
    "On each side lay one detonator at 600 metres, then three at 1,200 metres, ten metres apart.",
)
_duty(
    "no-intermediate",
    "critical",
    "protect",
    "You laid no detonator at 600 metres on your way out on the {side} side.",
    "The one at 600 metres guards the gate while you go on to 1,200 metres.",
)
_duty(
    "intermediate-left",
    "minor",
    "protect",
    "You left a detonator short of 1,200 metres on the {side} side.",
    "Pick up the one at 600 metres on your way back.",
)
_duty(
    "spacing",
    "minor",
    "protect",
    "Your three detonators on the {side} side were not ten metres apart.",
    "Lay them ten metres apart, so that the crew hears three separate reports.",
)
_duty(
    "red-on-the-way",
    "minor",
    "protect",
    "You went out along the line without showing red.",
    "Show a red flag by day, or a red light by night, all the way.",
)
_duty(
    "train-came-early",
    "critical",
    "protect",
    "{train} came while you were on your way, and you did not both lay detonators and show red.",
    "Lay them as far out as you have got, and wave red at the train.",
)

# Overhead equipment, and vehicles rolling down
_duty(
    "wire-road-open",
    "critical",
    "wire",
    "Live overhead equipment was down, and the road was open towards it.",
    "Keep people, animals and vehicles away from it.",
)
_duty(
    "wire-no-warning",
    "minor",
    "wire",
    "You did not warn people back from the live equipment.",
    "A barrier does not stop people on foot. Shout or whistle to keep them away.",
)
_duty(
    "wire-not-reported",
    "critical",
    "wire",
    "You did not tell the Station Master at once that the overhead wire was down.",
    "Report damage to the overhead equipment straight away.",
)
_duty(
    "pantograph-not-reported",
    "critical",
    "wire",
    "You did not tell the Station Master at once of the damaged pantograph on {train}.",
    "Report it even if the train stops: the overhead equipment may be damaged too.",
)
_duty(
    "wire-touched",
    "critical",
    "wire",
    "You laid hands on fallen overhead equipment.",
    "Treat it as live, and leave it to the traction staff.",
    reading="The rule is to keep everybody from it; we take that to include the gateman.",
)
_duty(
    "rolling-close-first",
    "critical",
    "rolling",
    "Vehicles were rolling down, and you did not first close the gate.",
    "Close the gate against the road before you do anything else, even telephone.",
)
_duty(
    "rolling-not-reported",
    "critical",
    "rolling",
    "You did not report to the Station Master about the vehicles rolling down.",
    "As soon as the gate is closed, tell the Station Master.",
)
_duty(
    "rolling-opened",
    "critical",
    "rolling",
    "You opened to the road before you knew that the runaway vehicles had stopped.",
    "They may roll back. Keep the gate closed until you are sure that they have stopped.",
)

add_duties(GATEMAN_DUTIES.values())
