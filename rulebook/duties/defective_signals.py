"""Failed signals and axle counters: reporting them, passing trains, and taking them back into use."""

from rulebook.duty import Duty

DUTIES = (
    Duty(
        "inspect-before-declaring",
        "minor",
        "",
        "You declared signal {gear} defective without inspecting points {points}.",
        "When a signal will not come OFF, see the points of its route for yourself before declaring it "
        "defective.",
    ),
    Duty(
        "report-to-maintainer",
        "minor",
        "GR 3.68(1)(d)",
        "You did not report the failure of {gear} to the signal maintainer in time.",
        "Report failed signalling gear to the maintainer as soon as you know of it.",
    ),
    Duty(
        "report-to-control",
        "minor",
        "GR 3.68(1)(d)",
        "You did not report the failure of {gear} to the Controller in time.",
        "Report failed signalling gear to the Controller as well.",
    ),
    Duty(
        "failure-entry",
        "minor",
        "SR 3.68.2",
        "The failure register does not show {gear} as {entry}.",
        "Enter each failure in the failure register, and its rectification.",
        marks=3,
        most=9,
    ),
    Duty(
        "advise-rear",
        "minor",
        "GR 3.69(1)",
        "You did not tell {station} that Home {gear} was defective.",
        "Unless the Home has a calling-on signal or a telephone, tell the station in rear, so that Loco "
        "Pilots are warned.",
    ),
    Duty(
        "suspend-block",
        "minor",
        "",
        "You did not suspend block working with {station} when Home {gear} failed.",
        "While the Home is defective, block working is suspended and Line Clear is taken by telephone.",
    ),
    Duty(
        "no-authority-in",
        "critical",
        "GR 3.69(3)",
        "Train {train} was left at defective signal {signal} with no authority that let it pass.",
        "Pass a train by a defective Home on its calling-on signal, or on T/369(3b) with a Proceed hand "
        "signal.",
    ),
    Duty(
        "no-authority-out",
        "critical",
        "GR 3.70",
        "Train {train} was left at defective signal {signal} with no authority that let it pass.",
        "Stop the train, and give its Loco Pilot written authority to pass the defective departure signal.",
    ),
    Duty(
        "hand-signal-in",
        "critical",
        "SR 3.69.3",
        "Train {train} had T/369(3b) for Home {signal}, but no Proceed hand signal.",
        "The written authority goes with a Proceed hand signal, shown at the defective signal.",
    ),
    Duty(
        "hand-signal-out",
        "critical",
        "GR 3.70(1)",
        "Train {train} had T/369(3b) for Starter {signal}, but no Proceed hand signal.",
        "The written authority goes with a Proceed hand signal, shown at the foot of the defective Starter.",
    ),
    Duty(
        "road-not-ready-in",
        "critical",
        "GR 3.69(3)",
        "You authorised {train} past signal {signal} at ON, but {why}.",
        "First meet every condition for taking the signal OFF: points set and the line clear.",
    ),
    Duty(
        "road-not-ready-out",
        "critical",
        "GR 3.70(3)",
        "You authorised {train} past signal {signal} at ON, but {why}.",
        "Hand over the authority only when every condition for taking the signal OFF is met, Line Clear "
        "included for the last stop signal.",
    ),
    Duty(
        "points-not-clamped",
        "critical",
        "SR 3.68.5",
        "You authorised {train} over points {points}, which were not clamped and padlocked.",
        "The points that a defective signal protects count as non-interlocked. Have them set, clamped and "
        "padlocked first.",
    ),
    Duty(
        "trailing-points-not-clamped",
        "minor",
        "SR 3.68.5",
        "You piloted {train} in over trailing points {points}, which were not clamped and padlocked.",
        "Clamp and padlock the trailing points as well as the facing ones.",
        reading=(
            "The working rules name both kinds in one place and facing points alone "
            "in another, so this does "
            "not fail you."
        ),
    ),
    Duty(
        "points-not-inspected",
        "critical",
        "SR 3.68.5",
        "You authorised {train} over points {points} without seeing them clamped yourself.",
        "See for yourself that the points are set, clamped and padlocked. This cannot be left to anyone "
        "else.",
    ),
    Duty(
        "advance-notice-line-clear",
        "critical",
        "GR 3.69(3)(a)",
        "You gave Line Clear for {train}, which then passed Home {signal} on T/369(1), before its road "
        "was ready.",
        "For a train warned by the station in rear, have the road set, secured and clear, with its overlap, "
        "before you give Line Clear.",
    ),
    Duty(
        "wrong-authority",
        "critical",
        "SR 3.70.1",
        "You gave {train} form {form} to pass signal {signal}, where the form is {right}.",
        "Use the form that this railway prescribes for that signal.",
    ),
    Duty(
        "authority-wrong",
        "critical",
        "SR App XV",
        "The authority given to {train} was wrong: {why}.",
        "The train, signal, line and numbers on a written authority must be right, and it must be signed.",
    ),
    Duty(
        "authority-incomplete",
        "minor",
        "SR App XV",
        "The authority given to {train} lacked {why}.",
        "Fill in every part of the form that applies, with numbers in both figures and words.",
        marks=3,
        most=9,
    ),
    Duty(
        "warn-of-home-ahead",
        "critical",
        "SR 3.69.1",
        "Train {train} left without a correct T/369(1) for Home {gear} of {station}.",
        "When the station ahead reports its Home defective, give each Loco Pilot T/369(1), naming the "
        "signal and the reception line.",
    ),
    Duty(
        "name-first-train",
        "minor",
        "GR 3.69(2)",
        "You did not tell {station} which train would be the first warned.",
        "Acknowledge the advice at once, and name the first train that will be warned.",
    ),
    Duty(
        "sign-notice",
        "minor",
        "SR 3.51.6",
        "You left the maintainer's {notice} notice for {gear} unanswered.",
        "Sign the disconnection notice so that work can start. On reconnection, test the gear and then sign.",
    ),
    Duty(
        "joint-test",
        "critical",
        "SR 3.51.6",
        "You accepted {gear} back without seeing it work.",
        "Test the gear with the maintainer, and sign the reconnection notice only if it works.",
    ),
    Duty(
        "used-before-reconnection",
        "critical",
        "SR 3.51.6",
        "You took {gear} OFF before it had been reconnected and tested.",
        "Normal working starts again only after the reconnection notice and a test.",
    ),
    Duty(
        "tell-restored",
        "minor",
        "GR 3.76",
        "You did not tell {party} that {gear} was working again.",
        "When the signal is put right, tell everyone who was told of the failure.",
        marks=3,
        most=9,
    ),
)
