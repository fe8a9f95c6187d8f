"""Barriers, keys and signals out of order."""

from rulebook.gateman_post.duties._table import duty

duty(
    "report-number",
    "minor",
    "report-number",
    "You made a report without a private number.",
    "At this gate, defects and dangers are reported under an exchange of private numbers.",
    marks=3,
    most=9,
)
duty(
    "barrier-not-reported",
    "critical",
    "barrier",
    "You did not tell the Station Master at once that the barrier had failed.",
    "Report it straight away, so that trains get a caution order.",
)
duty(
    "barrier-banners",
    "critical",
    "barrier",
    "The barrier had failed, and you did not flag the {side} side.",
    "At once put a banner flag by day, or a red light by night, at both ends of the gate.",
)
duty(
    "banner-order",
    "minor",
    "barrier",
    "You flagged the other side first, though a train was due on the {side} side.",
    "Flag first the side from which a train is coming.",
)
duty(
    "green-too-soon",
    "critical",
    "hand-signal",
    "You showed green while the road was not locked or the line was not clear.",
    "Show green only after the gate is secured against the road and nothing fouls the track.",
)
duty(
    "no-green",
    "minor",
    "hand-signal",
    "You gave {train} no hand signal to pass the gate.",
    "While the gate, its signal or its telephone is out of order, secure the road and then show green.",
    marks=15,
    most=30,
)
duty(
    "key-closed-not-reported",
    "critical",
    "key-closed",
    "You did not tell the Station Master at once that the key was stuck with the gate closed.",
    "Report it straight away. The gate is then worked by private numbers, as if it had no interlocking.",
)
duty(
    "key-open-not-reported",
    "critical",
    "key-open",
    "You did not tell the Station Master at once that the key was stuck in the winch.",
    "Report it straight away, chain and padlock the road, and pass trains by hand signal.",
)
duty(
    "emergency-key-leave",
    "critical",
    "emergency-key",
    "You took out the emergency key without cause, or without the permission that this gate needs.",
    "Use it only when the gate has failed, and after you have told the Station Master.",
)
duty(
    "emergency-key-back",
    "minor",
    "emergency-key",
    "You left the emergency key out of its box.",
    "Put it back as soon as the booms have been cranked.",
)
duty(
    "seal-entry",
    "minor",
    "emergency-key",
    "You did not record the breaking of the seal.",
    "Write down the date, the time and the reason, and sign.",
)
duty(
    "reseal",
    "minor",
    "emergency-key",
    "You did not ask for the red box to be sealed again.",
    "Have the signal staff told, so that they seal it.",
    marks=3,
)
duty(
    "sliding-booms",
    "minor",
    "sliding-booms",
    "You took to the sliding booms without both a register entry and a private number.",
    "Before you use them, write it down and exchange private numbers with the Station Master.",
)
duty(
    "signal-put-back",
    "minor",
    "closing",
    "You put a signal back to ON against {train} with no emergency.",
    "A signal is put back in front of a train only to prevent an accident.",
    marks=10,
    most=30,
)
duty(
    "signal-not-reported",
    "critical",
    "signal",
    "You did not tell the Station Master at once that a gate signal was defective.",
    "Report it straight away. The gate is then worked by private numbers and hand signals.",
)
duty(
    "signal-left-off",
    "critical",
    "signal",
    "A gate signal that had stuck at OFF was left so.",
    "Get it to ON by any means, even by disconnecting it, before you open to the road.",
)
duty(
    "signal-used",
    "critical",
    "signal",
    "You pulled the lever of a gate signal that you knew to be defective.",
    "Keep a defective signal at ON, and pass trains by hand signal.",
)
duty(
    "signal-disconnected",
    "minor",
    "signal",
    "You disconnected a gate signal that was working.",
    "Disconnect a signal only when it is defective.",
    marks=15,
    most=30,
)
