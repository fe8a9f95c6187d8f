"""A Loco Pilot's duties: the papers that he runs on, and his speed."""

from rulebook.duty import Duty

_CAUTIOUS = "The rule gives no figure. We take more than 30 km/h as not cautious."
_CLEAR_OF_POINTS = "We hold you to it from the signal until the whole train is clear of the points."
_RAN = "You ran at {speed} km/h where the limit was {limit} km/h."

PAPERS = (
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

SPEEDS = (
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
