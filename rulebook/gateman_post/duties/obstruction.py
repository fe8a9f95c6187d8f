"""Obstructions, overhead equipment and vehicles rolling down."""

from rulebook.gateman_post.duties._table import duty

# Obstructions
duty(
    "signals-to-on",
    "critical",
    "obstruction",
    "The line was obstructed, and you left a signal OFF towards it.",
    "First of all, put the signals that protect the gate to ON, or have the Station Master do it.",
)
duty(
    "obstruction-banners",
    "critical",
    "obstruction",
    "The line was obstructed, and you did not flag the {side} side.",
    "If you cannot remove it at once, put a banner flag by day, or a red light by night, at both ends.",
)
duty(
    "obstruction-banner-order",
    "minor",
    "protect",
    "You flagged the other side first, though a train was due on the {side} side.",
    "Flag first the side from which a train is coming.",
)
duty(
    "obstruction-not-reported",
    "critical",
    "obstruction",
    "You did not tell the Station Master of the obstruction in time.",
    "Telephone at once. If two or three calls get no answer, protect the line first and telephone after.",
)
duty(
    "not-removed",
    "minor",
    "obstruction",
    "You left on the line something that you could have pushed off.",
    "Remove an obstruction at once if you can.",
)
duty(
    "assured-obstructed",
    "critical",
    "obstruction",
    "You told the Station Master that trains could come while the line was still obstructed.",
    "Give that word only when nothing fouls the track.",
)
duty(
    "opened-obstructed",
    "critical",
    "obstruction",
    "You opened to the road while the crossing was obstructed.",
    "Keep the gate closed until the track is clear.",
)
duty(
    "particulars",
    "minor",
    "obstruction",
    "You did not pass on the road vehicle's particulars.",
    "Note its number, its driver and its owner, and tell the Station Master.",
)
duty(
    "clear-not-reported",
    "critical",
    "obstruction",
    "You did not tell the Station Master that the track was clear again.",
    "No train is started until you report the obstruction removed.",
)
duty(
    "slow-to-protect",
    "critical",
    "protect",
    "You did not set out at once to protect the line.",
    "Take detonators and a red signal, and hurry towards the train that is due first.",
)
duty(
    "wrong-side-first",
    "critical",
    "protect",
    "You went the other way first, though a train was due on the {side} side.",
    "Protect first the side on which a train is expected first.",
)
duty(
    "not-protected",
    "critical",
    "protect",
    "The {side} side was not protected with three detonators at 1,200 metres.",
    "On each side lay one detonator at 600 metres, then three at 1,200 metres, ten metres apart.",
)
duty(
    "no-intermediate",
    "critical",
    "protect",
    "You laid no detonator at 600 metres on your way out on the {side} side.",
    "The one at 600 metres guards the gate while you go on to 1,200 metres.",
)
duty(
    "intermediate-left",
    "minor",
    "protect",
    "You left a detonator short of 1,200 metres on the {side} side.",
    "Pick up the one at 600 metres on your way back.",
)
duty(
    "spacing",
    "minor",
    "protect",
    "Your three detonators on the {side} side were not ten metres apart.",
    "Lay them ten metres apart, so that the crew hears three separate reports.",
)
duty(
    "red-on-the-way",
    "minor",
    "protect",
    "You went out along the line without showing red.",
    "Show a red flag by day, or a red light by night, all the way.",
)
duty(
    "train-came-early",
    "critical",
    "protect",
    "{train} came while you were on your way, and you did not both lay detonators and show red.",
    "Lay them as far out as you have got, and wave red at the train.",
)

# Overhead equipment, and vehicles rolling down
duty(
    "wire-road-open",
    "critical",
    "wire",
    "Live overhead equipment was down, and the road was open towards it.",
    "Keep people, animals and vehicles away from it.",
)
duty(
    "wire-no-warning",
    "minor",
    "wire",
    "You did not warn people back from the live equipment.",
    "A barrier does not stop people on foot. Shout or whistle to keep them away.",
)
duty(
    "wire-not-reported",
    "critical",
    "wire",
    "You did not tell the Station Master at once that the overhead wire was down.",
    "Report damage to the overhead equipment straight away.",
)
duty(
    "pantograph-not-reported",
    "critical",
    "wire",
    "You did not tell the Station Master at once of the damaged pantograph on {train}.",
    "Report it even if the train stops: the overhead equipment may be damaged too.",
)
duty(
    "wire-touched",
    "critical",
    "wire",
    "You laid hands on fallen overhead equipment.",
    "Treat it as live, and leave it to the traction staff.",
    reading="The rule is to keep everybody from it; we take that to include the gateman.",
)
duty(
    "rolling-close-first",
    "critical",
    "rolling",
    "Vehicles were rolling down, and you did not first close the gate.",
    "Close the gate against the road before you do anything else, even telephone.",
)
duty(
    "rolling-not-reported",
    "critical",
    "rolling",
    "You did not report to the Station Master about the vehicles rolling down.",
    "As soon as the gate is closed, tell the Station Master.",
)
duty(
    "rolling-opened",
    "critical",
    "rolling",
    "You opened to the road before you knew that the runaway vehicles had stopped.",
    "They may roll back. Keep the gate closed until you are sure that they have stopped.",
)
