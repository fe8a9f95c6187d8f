"""A train that passes without its last-vehicle mark."""

from rulebook.duty import Duty

DUTIES = (
    Duty(
        "missed-no-mark",
        "critical",
        "GR 4.17(1)",
        "Train {train} passed without a proper last-vehicle mark, and you were not watching.",
        "See for yourself that every passing train has its tail board or tail lamp.",
    ),
    Duty(
        "advise-ahead",
        "critical",
        "GR 4.17(2)(a)",
        "You did not at once tell {station} that {train} had no proper last-vehicle mark.",
        "Tell the station ahead at once to stop the train, put the mark right and say whether it is "
        "complete. By day the mark is a tail board or red lamp; by night or in fog, a flashing red lamp "
        "(GR 4.16).",
    ),
    Duty(
        "no-mark-bell",
        "minor",
        "SR 4.17.2",
        "You did not ring six pause two to {station} for {train}.",
        "Ring train passed without tail lamp or board to the station ahead.",
        marks=3,
    ),
    Duty(
        "divided-bell",
        "minor",
        "SR 4.17.2",
        "You did not ring six pause three to {station} for {train}.",
        "Unless a working axle counter shows the section clear, ring train divided to the station in rear.",
    ),
    Duty(
        "rear-to-caution",
        "minor",
        "SR 4.17.2(3)",
        "You did not ask {station} to caution trains on the adjacent line.",
        "Ask the station in rear to give a caution order to any train that it sends on the adjacent line.",
    ),
    Duty(
        "withhold-closing",
        "critical",
        "GR 4.17(2)(b)",
        "You treated the section from {station} as clear behind {train}, which was not known to be complete.",
        "With no clear axle counter, keep the section blocked until the station ahead says that the train "
        "is complete.",
    ),
    Duty(
        "withhold-closing-though-clear",
        "minor",
        "",
        "You closed the section from {station} behind {train} on the axle counter alone.",
        "Here the section stays blocked after any train without its mark, until the station ahead says "
        "that it is complete.",
        reading=(
            "The working rules can be read as meaning only a failed axle counter, so this does not fail you."
        ),
    ),
    Duty(
        "caution-adjacent",
        "critical",
        "SR 4.17.2(1)-(2)",
        "Train {other} was sent on to the adjacent line with no caution order about {train}.",
        "Stop any train for the adjacent line, and give it a caution order to be ready to stop short of "
        "an obstruction.",
    ),
    Duty(
        "stop-adjacent",
        "critical",
        "SR 4.17.2(4)",
        "Train {other} was already on the adjacent line, and you did nothing to stop it.",
        "Have a train that is already on the adjacent line stopped and warned, by a gateman ahead of it "
        "or by having the traction power switched off.",
        reading="The rule lists both means. Either one is accepted.",
    ),
    Duty(
        "adjacent-though-clear",
        "minor",
        "",
        "Train {other} went along the adjacent line unwarned about {train}.",
        "Here a train for the adjacent line is stopped and cautioned after any train without its mark.",
        reading=(
            "The working rules can be read as meaning only a failed axle counter, so this does not fail you."
        ),
    ),
    Duty(
        "no-mark-to-control",
        "minor",
        "",
        "You did not tell the Controller that {train} had no last-vehicle mark.",
        "Report a train without its mark to the Controller at once.",
    ),
    Duty(
        "confirm-complete",
        "minor",
        "",
        "You gave {station} no private number for its report on {train}.",
        "Take the confirmation that the train is complete under an exchange of private numbers.",
        marks=3,
    ),
    Duty(
        "caution-order-incomplete",
        "minor",
        "SR App I 5",
        "The caution order for {train} lacked {why}.",
        "A caution order gives the stations in full, the kilometres, the speed and the reason, and is "
        "signed.",
        marks=3,
        most=9,
    ),
)
