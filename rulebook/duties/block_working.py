"""Line Clear, bells, closing the section and the Train Signal Register."""

from rulebook.duty import Duty

DUTIES = (
    Duty(
        "line-clear-too-soon",
        "critical",
        "GR 8.03(1)(a)",
        "You gave Line Clear to {station} before train {train} was known to have arrived complete.",
        "Line Clear waits until the whole of the last train is in.",
        at_class_a="GR 8.02(a)",
        on_single_line="GR 8.03(2)(a)",
    ),
    Duty(
        "line-clear-too-soon-at-hut",
        "critical",
        "GR 8.04(a)",
        "You gave Line Clear to {station} before train {train} was known to have passed complete.",
        "At a block hut, Line Clear waits until the whole of the last train is 400 m past the Home and "
        "still going.",
    ),
    Duty(
        "line-clear-signal-off",
        "critical",
        "GR 8.03(1)(b)",
        "You gave Line Clear to {station} while signal {signal} was OFF.",
        "The reception signals must be at ON when Line Clear is given.",
        on_single_line="GR 8.03(2)(b)",
    ),
    Duty(
        "line-clear-signal-dark",
        "critical",
        "SR 3.49",
        "You gave Line Clear to {station} with signal {signal} unlit and unreported.",
        "With a reception signal showing no light, start the defective-signal procedure before giving "
        "Line Clear. If it has no calling-on, that includes telling the station in rear.",
    ),
    Duty(
        "identification-number",
        "minor",
        "",
        "Your Line Clear by telephone for {train} had no identification number from your sheet.",
        "Line Clear by telephone carries an identification number as well as a private number.",
    ),
    Duty(
        "acknowledge-bell",
        "minor",
        "GR 14.06(1)",
        "You did not repeat the bell code {code} from {station}.",
        "Acknowledge each bell signal by sending it back. Until then it is incomplete.",
        marks=3,
    ),
    Duty(
        "call-attention",
        "minor",
        "GR 14.05",
        "You asked {station} for Line Clear without first calling attention.",
        "One beat calls attention; two beats then ask for Line Clear.",
        marks=3,
        most=9,
        reading="The rule lists the codes. Their order is in the Block Working Manual, which we do not hold.",
    ),
    Duty(
        "train-entering",
        "minor",
        "GR 14.05",
        "You did not tell {station} that {train} had entered the section.",
        "Send train entering block section, three beats, once the train has gone in.",
        reading=(
            "The General Rule waives the bell where axle counters prove the "
            "section, so the report is asked "
            "for only where the working rules ask for it. A telephone message is accepted."
        ),
    ),
    Duty(
        "train-out",
        "minor",
        "GR 14.10(1)",
        "You did not close the section with {station} behind {train}.",
        "When the train is in complete, send train out of block section, four beats, and put the "
        "instrument to Line Closed.",
        reading="A telephone message is accepted in place of the bell.",
    ),
    Duty(
        "close-without-proof",
        "critical",
        "GR 14.10(2)",
        "You reported {train} out of the section to {station} with no proof that all of it had arrived.",
        "Close the section only on a clear axle counter, a last-vehicle mark that you saw, or the guard's "
        "private number.",
    ),
    Duty(
        "reset-without-proof",
        "critical",
        "SR 3.68.8",
        "You reset the axle counter of {section} with no proof that the section was empty.",
        "Reset an axle counter only after the last train is confirmed complete, under an exchange of "
        "private numbers.",
    ),
    Duty(
        "reset-counter",
        "minor",
        "",
        "You left the failed axle counter of {section} without a reset.",
        "Once the last train is known to be complete, reset the axle counter together with the other end.",
    ),
    Duty(
        "register-entry",
        "minor",
        "GR 14.07(2)",
        "The Train Signal Register has no timely entry for {what}.",
        "Enter each block signal, with its time, straight after it is acknowledged.",
        marks=3,
        most=30,
        reading=(
            "Line Clear, train entering, train out and the danger codes must be "
            "entered. Call attention and "
            "the enquiry may be."
        ),
    ),
    Duty(
        "register-time",
        "minor",
        "GR 14.07(3)",
        "You entered {written} for {what}; the time to enter was {right}.",
        "Enter the actual time, counting part of a minute as a whole one.",
        marks=1,
        most=5,
    ),
    Duty(
        "register-false",
        "minor",
        "GR 14.07(6)",
        "You left standing an entry for {what}, which had not happened.",
        "You answer for each entry. Strike a wrong one through, and write the right one.",
        marks=2,
        most=10,
    ),
    Duty(
        "counter-entry",
        "minor",
        "",
        "You did not record reading {reading} of the {counter} counter, with the reason.",
        "Each time a counter steps, write down its new reading and why.",
        marks=3,
        most=9,
    ),
    Duty(
        "private-number",
        "minor",
        "",
        "Private number {pn} was not a fresh one from your book.",
        "Give each private number from your own book, and use it once.",
        marks=3,
        most=9,
        reading="The working rules give the SM a book. They do not say how its numbers are used up.",
    ),
    Duty(
        "line-clear-road-not-set",
        "critical",
        "GR 8.02(c)-(d)",
        "You gave Line Clear for {train} with no clear line set for it.",
        "At a class A station, set the points for a line that is clear up to "
        "its Starter before giving Line Clear.",
    ),
    Duty(
        "token-in",
        "minor",
        "GR 14.12(1)(d)",
        "You did not put the token of {train} into the instrument.",
        "Put an incoming train's token into the instrument as soon as you receive it.",
    ),
    Duty(
        "token-entry",
        "minor",
        "GR 14.12(2)(a)",
        "The Train Signal Register does not show token {number}, taken out for {train}.",
        "Enter the number of each token that you take out.",
        marks=3,
        most=9,
    ),
)
