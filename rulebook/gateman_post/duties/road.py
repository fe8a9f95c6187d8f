"""The turn of duty, closing for trains and opening for the road."""

from rulebook.gateman_post.duties._table import duty

# The turn of duty
duty("accident", "critical", "duty", "{what}", "Do all that you can for the safety of the public.")
duty(
    "train-held",
    "critical",
    "closing",
    "{train} never got past your gate.",
    "Close and lock the gate for each train, say so, and let it by.",
)
duty(
    "false-report",
    "minor",
    "duty",
    "You told the Station Master of something that had not happened.",
    "Report only what you have seen: every report holds up trains.",
    most=30,
)
duty(
    "trial-and-error",
    "minor",
    "duty",
    "You made {count} tries that the gear or plain fact did not allow.",
    "Know the order of work at your gate.",
    marks=2,
    most=30,
)
duty("lamps", "minor", "lamps", "The gate lamps were out at night.", "Keep them lit from sunset to sunrise.")
duty(
    "left-open",
    "critical",
    "leaving",
    "You left the gate without closing and locking it.",
    "Before you leave the gate in an emergency, close and lock it against the road.",
)
duty(
    "left-post",
    "critical",
    "leaving",
    "You left the gate with no emergency to take you away.",
    "Stay at the gate until you are relieved.",
)

# Closing and opening
duty(
    "number-before-locking",
    "critical",
    "closing",
    "You told the Station Master that the gate was closed while it was not closed and locked.",
    "Give your private number only when the gate is closed and locked against the road.",
)
duty(
    "slow-to-close",
    "minor",
    "closing",
    "{train} was kept waiting for your gate.",
    "Close the gate in good time for each train that you are told of.",
)
duty(
    "private-number",
    "minor",
    "closing",
    "You gave private number {pn}, which is not an unused one from your book.",
    "Give a fresh number from your own book each time.",
    marks=3,
)
duty(
    "passed-unlocked",
    "critical",
    "closing",
    "{train} went over the crossing while the gate was not locked.",
    "The gate stays closed and locked until the whole train has passed.",
)
duty(
    "unlocked-for-train",
    "minor",
    "closing",
    "You unlocked the gate after you had given your word for {train}.",
    "The gate stays closed and locked until the whole train has passed.",
    marks=10,
    most=30,
)
duty(
    "opened-for-train",
    "critical",
    "opening",
    "You opened to the road while {train} was still to pass.",
    "Open only when every train that the gate was closed for, on either line, has passed or is cancelled.",
)
duty(
    "opened-without-tail",
    "critical",
    "opening",
    "You opened to the road without having seen the last-vehicle mark of {train}.",
    "Part of the train may still be coming. Keep the gate closed until the Station Master says otherwise.",
    reading="No book gives this drill whole: we put it together from the conditions for opening.",
)
duty(
    "opened-without-leave",
    "critical",
    "leave",
    "You opened to the road without the Station Master's permission.",
    "At this gate, ask each time, and exchange private numbers before you open.",
)
duty(
    "reclosing-number",
    "minor",
    "leave",
    "You did not tell the Station Master that the gate was closed again.",
    "Once the road traffic is over, close and lock the gate and say so with a private number.",
)
duty(
    "opened-without-looking",
    "critical",
    "look",
    "You opened to the road without looking along the line on the {side} side.",
    "With no telephone to warn you, look and listen both ways just before you open.",
)
duty(
    "no-banner",
    "critical",
    "banners",
    "The gate was open to the road without its banner flags or red lights.",
    "Put a banner flag by day, or a red light by night, on the track before you open. "
    "Take it away only when the gate is closed again.",
)
duty(
    "banner-each-side",
    "minor",
    "both-banners",
    "The gate was open with no banner flag or red light on the {side} side.",
    "While a gate is open and not protected by its interlocking, flag both sides.",
)
duty(
    "red-ready",
    "minor",
    "opening",
    "You opened to the road with no red signal ready in your hand.",
    "Be ready to show Stop to a train whenever the gate is open (GR 16.03(3)).",
    marks=2,
    most=6,
)
duty(
    "side-order",
    "minor",
    "side-order",
    "You first raised the barrier on the side where the traffic was waiting.",
    "Raise the far barrier first, so that nothing is trapped on the track.",
    marks=2,
    most=6,
)
duty(
    "road-kept-waiting",
    "minor",
    "road",
    "Road traffic waited five minutes while it was safe to let it over.",
    "Hold up the road no longer than safety needs.",
    most=30,
)
duty(
    "road-never-opened",
    "critical",
    "road",
    "You never let the waiting road traffic over.",
    "Opening safely is half of a gateman's work. Open when it is safe to do so.",
)
duty(
    "left-standing-open",
    "minor",
    "closing",
    "The gate stood open after the road traffic had crossed.",
    "This gate is normally closed. Close and lock it as soon as the traffic is over.",
    marks=10,
    most=30,
)
duty(
    "register",
    "minor",
    "register",
    "You made no entry in the register for {train}.",
    "Write down each train that you close for, with the times and any private numbers.",
    marks=2,
    most=6,
)
duty(
    "opening-entry",
    "minor",
    "timings",
    "You opened to the road, and made no entry of it in the register.",
    "At this gate, write down the time of every opening and closing, with any private numbers.",
    marks=2,
    most=6,
)
