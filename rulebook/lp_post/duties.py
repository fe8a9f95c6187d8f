"""What the rules ask of a Loco Pilot."""

from rulebook.duties import add_duties
from rulebook.duty import Duty

_CAUTIOUS = "The rule gives no figure. We take more than 30 km/h as not cautious."
_CLEAR_OF_POINTS = "We hold you to it from the signal until the whole train is clear of the points."
_RAN = "You ran at {speed} km/h where the limit was {limit} km/h."

_STARTING = (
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
_SIGNALS = (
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
        "lp-red-hand-signal",
        "critical",
        "GR 3.78(4)",
        "You ran past a Stop hand signal.",
        "Stop at once for a red flag or lamp, and act on what its holder tells you.",
    ),
)
_PAPERS = (
    Duty(
        "lp-paper-other-train",
        "minor",
        "GR 14.09; GR 3.81",
        "You signed for a {form} that was made out for another train.",
        "Read every paper before you sign. A wrong one is no authority: hand it back.",
        marks=10,
        most=20,
    ),
    Duty(
        "lp-paper-unsigned",
        "minor",
        "GR 14.09; GR 3.81",
        "You signed for a {form} that lacked a signature.",
        "Read every paper before you sign. A wrong one is no authority: hand it back.",
        marks=10,
        most=20,
    ),
    Duty(
        "lp-paper-other-signal",
        "minor",
        "GR 3.80(1); GR 3.81",
        "You signed for a {form} that named a signal of the other direction.",
        "Read every paper before you sign. A wrong one is no authority: hand it back.",
        marks=10,
        most=20,
    ),
    Duty(
        "lp-paper-wrong-form",
        "minor",
        "GR 3.81(2)",
        "You signed for a {form}, which is not the authority for a last stop signal in this zone.",
        "South Central gives a Paper Line Clear Ticket (SR 3.70.1). East Coast gives T/369(3b) "
        "(Dilimili SWR App B 14).",
        marks=10,
        most=20,
    ),
    Duty(
        "lp-paper-refused",
        "minor",
        "GR 2.06",
        "You handed back a {form} that was in order.",
        "Refuse a paper only when something on it is wrong.",
    ),
    Duty(
        "lp-no-caution-order",
        "critical",
        "GR 4.09",
        "You started without a proper caution order in hand.",
        "Where a caution order is issued, start only when you hold one that is made out rightly "
        "for your train.",
    ),
)
_SPEEDS = (
    Duty(
        "lp-speed-at-on",
        "critical",
        "GR 3.80(2); SR 3.69.3",
        _RAN,
        "Keep to 15 km/h when you pass a Home or a Starter at ON.",
        reading=(
            "We hold you to it until the whole train has passed. For a Starter it is the speed on T/369(3b)."
        ),
    ),
    Duty(
        "lp-speed-points",
        "critical",
        "SR 3.69.3; SR 14.25.2",
        _RAN,
        "On T/369(3b) or a Paper Line Clear Ticket, keep to 15 km/h over points, as the form says.",
        reading=_CLEAR_OF_POINTS,
    ),
    Duty(
        "lp-speed-non-interlocked",
        "critical",
        "GR 4.10(1); SR 3.68.5",
        _RAN,
        "The points beyond a defective Home count as non-interlocked. Never cross them at more than 30 km/h.",
        reading=_CLEAR_OF_POINTS,
    ),
    Duty(
        "lp-speed-calling-on",
        "critical",
        "GR 3.79",
        _RAN,
        "A calling-on does not say that the line is clear. Go with caution, ready to stop short of anything.",
        reading=_CAUTIOUS,
    ),
    Duty(
        "lp-speed-turnout", "critical", "GR 4.10(1)", _RAN, "Keep the whole train to 30 km/h over a turnout."
    ),
    Duty(
        "lp-speed-restriction",
        "critical",
        "GR 4.09; GR 15.09",
        _RAN,
        "Keep to the speed on the caution order until the last vehicle has cleared the restriction.",
    ),
    Duty(
        "lp-speed-fog",
        "critical",
        "SR 3.61.10",
        _RAN,
        "In fog keep to 60 km/h, or 75 with a fog safe device. In automatic territory keep to 30 after a "
        "double yellow, and less after a yellow.",
    ),
    Duty(
        "lp-speed-automatic",
        "critical",
        "GR 9.02; SR 9.02.1; SR 3.12.2",
        _RAN,
        "Past an automatic signal at ON keep to 15 km/h, or 10 if the view is poor, right up to "
        "the next Stop "
        "signal even if that is OFF. Past the last stop signal keep to 10.",
    ),
    Duty(
        "lp-too-close",
        "critical",
        "SR 9.02.6.1",
        "You came within 150 m of the train ahead.",
        "After passing an automatic signal at ON, keep 150 m from the train ahead.",
    ),
    Duty(
        "lp-speed-ib",
        "critical",
        "GR 3.75(3); SR 3.75.4",
        _RAN,
        "Past an IB signal with no telephone keep to 15 km/h, or 8 if the view is poor, all the way to the "
        "next station.",
    ),
    Duty(
        "lp-speed-no-line-clear",
        "critical",
        "SR 6.02.3",
        _RAN,
        "On T/C 602 keep to 25 km/h, or 10 where the view is not clear.",
    ),
    Duty(
        "lp-speed-prolonged-failure",
        "critical",
        "SR 9.12.2(A)",
        _RAN,
        "The first train on T/D 912 keeps to 25 km/h, or 10 where the view is not clear.",
    ),
    Duty(
        "lp-speed-gate",
        "critical",
        "GR 3.73(2)",
        _RAN,
        "Approach and pass with caution a gate that nothing proves to be closed.",
        reading=_CAUTIOUS,
    ),
    Duty(
        "lp-speed-detonators",
        "critical",
        "GR 3.78(2)",
        _RAN,
        "After detonators, move cautiously for 1.5 km, ready to stop short of any obstruction.",
        reading=_CAUTIOUS,
    ),
)
_GATES = (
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
_EMERGENCIES = (
    Duty(
        "lp-detonator-whistle",
        "minor",
        "GR 3.78(2)(a)",
        "Your engine exploded detonators, and you did not whistle.",
        "Whistle intermittently, and bring the train under control.",
    ),
    Duty(
        "lp-report-detonators",
        "minor",
        "GR 3.78(2)(e)",
        "You did not report the detonators to {station}.",
        "If nothing explains them, report the detonators to the next station.",
        marks=10,
    ),
    Duty(
        "lp-flasher",
        "critical",
        "SR 6.03.7",
        "The flasher was not kept on while the train was disabled.",
        "Switch the flasher on at once, and off only when you can proceed or the other line is "
        "known to be clear and no train need be stopped for help.",
    ),
    Duty(
        "lp-warn-guard",
        "critical",
        "GR 6.03(1)",
        "You did not tell the guard that the train could not go on.",
        "Sound four short whistles or call the guard, so that the rear is protected.",
    ),
    Duty(
        "lp-red-to-guard",
        "minor",
        "GR 6.03(1); SR 6.03.1",
        "You did not show the guard a danger signal.",
        "Show red towards the guard until it is repeated.",
    ),
    Duty(
        "lp-protect-adjacent",
        "critical",
        "GR 6.03(1)(ii)",
        "The adjacent line might have been obstructed, and you did not protect it first.",
        "After an accident, or in doubt, protect the adjacent line in front before anything else.",
    ),
    Duty(
        "lp-protect-front",
        "critical",
        "GR 6.03(1)(i)(g)",
        "You asked for help, and did not protect your own line in front.",
        "Once help has been asked for, it may come from ahead: protect the train in front.",
    ),
    Duty(
        "lp-protect-no-authority",
        "critical",
        "GR 6.06(2); SR 6.06.2",
        "Your train was in the section without authority, and you did not protect it in front.",
        "A train without authority is an obstruction. Protect it in front as well as in rear.",
    ),
    Duty(
        "lp-recalled-early",
        "critical",
        "SR 6.03.5",
        "You recalled those who were protecting the train before it could go on.",
        "A continuous whistle recalls them. Sound it only when the train is ready to proceed.",
    ),
    Duty(
        "lp-protect-distances",
        "critical",
        "GR 6.03(1)(i)(b)",
        "You ordered one detonator at {near} m and {count} at {far} m.",
        "On broad gauge, lay one at 600 m, and three, 10 m apart, at 1,200 m or more.",
    ),
    Duty(
        "lp-report-stopped",
        "minor",
        "SR 6.03.7",
        "You told neither the Controller nor a station that the train was disabled.",
        "Report what has happened and what help you need.",
        marks=10,
    ),
    Duty(
        "lp-parted-stopped",
        "critical",
        "GR 6.08(1)(a)",
        "You stopped the front portion while the rear portion was still rolling.",
        "Keep the front portion moving until the rear portion has been brought to a stand.",
        reading="We count more than 15 seconds of braking for a stop or a crawl as stopping.",
    ),
    Duty(
        "lp-parted-whistle",
        "minor",
        "GR 6.08(1)(a); SR 4.50.1",
        "You did not sound the code for a parted train.",
        "Sound long-short-long-short, to tell the guard.",
        marks=10,
    ),
    Duty(
        "lp-report-parted",
        "critical",
        "GR 6.08(5)",
        "You did not warn a station that the train had parted.",
        "Warn the Station Master, so that the section is not taken to be clear.",
        reading=(
            "The rule speaks of a train that reaches the station ahead. We ask it of one that stops "
            "short too."
        ),
    ),
    Duty(
        "lp-no-authority-ran-on",
        "critical",
        "GR 6.06",
        "You ran on after learning that you had no proper authority to proceed.",
        "Stop at once, and move again only on the Station Master's written authority.",
    ),
    Duty(
        "lp-report-authority",
        "minor",
        "GR 6.06(3)",
        "You did not report what had become of your authority to proceed.",
        "Report to the nearest station. If a proper authority is only lost, go on and report at the next.",
        marks=10,
    ),
    Duty(
        "lp-fire-stop",
        "critical",
        "SR 6.10.1",
        "You ran on with a vehicle on fire.",
        "Stop the train at once.",
    ),
    Duty(
        "lp-fire-isolate",
        "critical",
        "SR 6.10.1.1",
        "The burning vehicle was not set apart in the right order.",
        "Uncouple behind it and draw ahead. Then uncouple ahead of it and draw clear.",
        reading="The rule gives no distance. We ask for 45 m each time.",
    ),
    Duty(
        "lp-moved-while-uncoupling",
        "critical",
        "SR 6.10.1.1",
        "You moved the train while it was still being uncoupled.",
        "Draw ahead only when you are told that the train is uncoupled.",
    ),
    Duty(
        "lp-report-fire",
        "minor",
        "GR 6.10(3)",
        "You did not report the fire.",
        "Report every fire to the nearest Station Master by the quickest means.",
        marks=10,
    ),
    Duty(
        "lp-no-stop-outside",
        "critical",
        "SR 6.02.3",
        "You came on T/C 602 and did not stop outside Home {signal}.",
        "Stop outside the first Stop signal, whatever it shows, and sound a continuous whistle.",
    ),
)
_CONDUCT = (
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
DUTIES = (*_STARTING, *_SIGNALS, *_PAPERS, *_SPEEDS, *_GATES, *_EMERGENCIES, *_CONDUCT)
add_duties(DUTIES)
