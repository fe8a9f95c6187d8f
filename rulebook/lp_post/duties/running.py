"""A Loco Pilot's duties: starting, passing signals and gates, and general conduct."""

from rulebook.duty import Duty

STARTING = (
    Duty(
        "lp-start-without-guard",
        "critical",
        "GR 4.35(1)",
        "You left the station past signal {signal} without the guard's starting signal.",
        "Start only when the signals are right and the guard has given the signal to start.",
    ),
    Duty(
        "lp-restart-without-guard",
        "minor",
        "SR 4.42.4",
        "After a stop on the way, you went on without the guard's starting signal.",
        "Call for the guard's signal with two short whistles, and start when you have it.",
    ),
    Duty(
        "lp-starting-whistle",
        "minor",
        "SR 4.50.1",
        "You started without the starting whistle.",
        "Sound one long and one short before you start.",
        marks=2,
        most=6,
        reading="One long whistle, which acknowledges the guard's signal, is accepted too.",
    ),
    Duty(
        "lp-all-right",
        "minor",
        "SR 4.42.2",
        "You did not give the all-right signal.",
        "Show green after every start, when running through a station, and on clearing a speed restriction.",
        marks=4,
    ),
    Duty(
        "lp-through-whistle",
        "minor",
        "SR 4.42.5(1)",
        "You ran through the station without a long whistle.",
        "Give a long whistle as well as the all-right signal when you run through.",
        marks=3,
    ),
    Duty(
        "lp-guard-silent",
        "critical",
        "SR 4.42.3",
        "The guard gave no all-right signal after the start, and you ran on regardless.",
        "With no signal from the guard, give two short whistles. If there is still none, stop.",
    ),
    Duty(
        "lp-missed-halt",
        "minor",
        "GR 2.06",
        "You ran through the station, where the train was booked to stop.",
        "Stop at every booked halt, even if the Starter is OFF.",
        marks=15,
        reading="The halt is an order given to you in the briefing.",
    ),
    Duty(
        "lp-crew-left-behind",
        "critical",
        "GR 4.44; SR 6.03.5",
        "You drove off while one of the crew was still out on the line.",
        "Recall those who are out with a continuous whistle, and wait until they are back.",
    ),
    Duty(
        "lp-held-whistle",
        "minor",
        "GR 4.44",
        "You were held at Home {signal} and did not sound the whistle.",
        "When held at the first Stop signal, sound a continuous whistle.",
    ),
    Duty(
        "lp-held-assistant",
        "minor",
        "GR 4.44",
        "You were held at Home {signal} for no known cause, and sent nobody to the station.",
        "After five minutes, send your assistant to warn the Station Master.",
        marks=15,
        reading="You have two minutes more to act in.",
    ),
)

SIGNALS = (
    Duty(
        "lp-passed-at-on",
        "critical",
        "GR 3.80(1); GR 3.81",
        "You passed signal {signal} without authority, when it was ON or defective.",
        "Stop short of a signal that is ON, dark or flickering, and pass it only as the rules allow.",
    ),
    Duty(
        "lp-no-hand-signal",
        "critical",
        "SR 3.69.2; SR 3.69.3; GR 3.81(1)",
        "You passed signal {signal} on the paper alone.",
        "At a Home or a Starter you need a Proceed hand signal as well as the paper.",
    ),
    Duty(
        "lp-calling-on-no-stop",
        "critical",
        "GR 3.79",
        "You took the calling-on below signal {signal} without stopping first.",
        "Stop at the signal even if its calling-on is already OFF, then draw ahead with caution.",
    ),
    Duty(
        "lp-short-wait",
        "critical",
        "GR 3.73(2); GR 9.02(1); GR 3.75(3)",
        "You passed signal {signal} at ON after standing for {seconds} s.",
        "Wait one minute by day and two by night at a G or A marker, and five at an IB signal with "
        "no telephone.",
    ),
    Duty(
        "lp-not-steady",
        "critical",
        "SR 3.74",
        "You passed signal {signal} less than a minute after it had been flickering.",
        "Stop short of a flickering signal, and obey it only when it has been steady for 60 seconds.",
    ),
    Duty(
        "lp-distant-no-stop",
        "critical",
        "GR 3.74(2)",
        "You did not stop for Distant {signal}, which was dark or flickering.",
        "Stop, make sure of its P marker, and go on ready to stop at the next Stop signal.",
    ),
    Duty(
        "lp-signal-whistle",
        "minor",
        "SR 4.50.1",
        "You did not sound the right whistle code at signal {signal}.",
        "Sound short-long-short to pass at ON with authority, one long to pass after a timed wait "
        "at an A or IB "
        "marker, a continuous whistle at a gate signal, and long-short-short for a dark or "
        "flickering signal.",
        marks=3,
        most=9,
    ),
    Duty(
        "lp-memo-book",
        "minor",
        "SR 3.75.4",
        "You did not write down the private number given for IB signal {signal}.",
        "Record the Station Master's private number in your memo book.",
    ),
    Duty(
        "lp-report-signal",
        "minor",
        "GR 3.75(3); GR 9.11",
        "You did not report signal {signal} to {station}.",
        "Report to the next station an automatic signal that you passed at ON, or an IB signal whose "
        "telephone was dead.",
        marks=10,
        reading="GR 9.11 speaks of stopping there to report. We accept a call on the walkie-talkie.",
    ),
    Duty(
        "lp-overrun-stop",
        "critical",
        "SR 3.69.7",
        "Signal {signal} went to ON in your face, and you did not stop.",
        "You are not to blame for passing it, but stop at once and tell the Station Master.",
    ),
    Duty(
        "lp-overrun-restart",
        "critical",
        "SR 3.69.7",
        "You restarted beyond signal {signal} without full authority.",
        "You need T/369(3b), a restart memo countersigned by the guard, and a Proceed hand signal.",
    ),
    Duty(
        "lp-last-stop-restart",
        "critical",
        "SR 3.70.2",
        "You restarted beyond signal {signal} without full authority.",
        "Past a last stop signal you need a Paper Line Clear Ticket, and a restart memo countersigned by the "
        "guard.",
    ),
    Duty(
        "lp-red-hand-signal",
        "critical",
        "GR 3.78(4)",
        "You ran past a Stop hand signal.",
        "Stop at once for a red flag or lamp, and act on what its holder tells you.",
    ),
)

GATES = (
    Duty(
        "lp-gate-whistle",
        "minor",
        "SR 4.50.3; SR 3.61.10",
        "You came up to gate {gate} without whistling.",
        "Whistle intermittently from the whistle board to the level crossing.",
        marks=4,
    ),
    Duty(
        "lp-gate-unchecked",
        "critical",
        "GR 3.73(2)",
        "You crossed gate {gate} with nobody signalling you past it.",
        "Without the gateman's hand signal, stop short and have your assistant see the gate closed.",
        reading="The stations' working rules ask the same when a gate's telephone has failed.",
    ),
    Duty(
        "lp-gate-reopen",
        "minor",
        "SR 3.73.1",
        "You left gate {gate} closed, with no gateman there.",
        "Stop clear of the crossing, and have your assistant open it to the road again.",
    ),
    Duty(
        "lp-report-gateman",
        "critical",
        "SR 3.73.2",
        "You did not stop at {station} to report that the gateman was absent.",
        "The first train stops at the next station, booked or not, and reports it.",
    ),
)

CONDUCT = (
    Duty(
        "lp-false-alarm",
        "minor",
        "GR 2.06",
        "You gave a signal, an order or a report that had no cause.",
        "Send only signals and messages that are true and called for.",
        marks=4,
        most=32,
        reading="No one rule forbids it. Others act on what you send.",
    ),
    Duty(
        "lp-detention",
        "minor",
        "GR 2.06",
        "You stood at signal {signal} for more than five minutes after all was right to go.",
        "Do not detain the train without cause.",
        reading="The five minutes are our own allowance.",
    ),
    Duty(
        "lp-run-unfinished",
        "critical",
        "GR 2.06",
        "The run was not finished when time ran out.",
        "Work the train to the end of the run.",
    ),
)
