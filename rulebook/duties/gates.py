"""Non-interlocked level crossing gates, from the station."""

from rulebook.duty import Duty

DUTIES = (
    Duty(
        "gate-before-line-clear",
        "critical",
        "SR App II",
        "You gave Line Clear for {train} without the private number of gate {gate}.",
        "Have the gate closed and locked, under an exchange of private numbers, before giving Line Clear.",
    ),
    Duty(
        "gate-before-despatch",
        "critical",
        "SR App II",
        "You let {train} go into the section without the private number of gate {gate}.",
        "Have the gate closed and locked, under an exchange of private numbers, before taking OFF the "
        "last stop signal or giving authority to go.",
    ),
    Duty(
        "gate-before-starter",
        "minor",
        "",
        "You took Starter {signal} OFF before gate {gate} had given its private number.",
        "No departure signal is taken OFF until the gateman has given his private number.",
    ),
    Duty(
        "gate-opened",
        "critical",
        "SR App II",
        "You let gate {gate} open to the road while {train} was still to pass.",
        "A gate closed for a train stays closed until all of that train has gone by.",
    ),
    Duty(
        "gate-expected-time",
        "minor",
        "",
        "You gave gate {gate} no expected time for {train}.",
        "Tell the gateman the train's number, description, direction and expected time.",
        marks=2,
        most=6,
    ),
    Duty(
        "far-gates",
        "critical",
        "",
        "You obtained Line Clear for {train} without first advising {station} for gates {gates}.",
        "Before obtaining Line Clear, give the station ahead the train's particulars under a private "
        "number, so that it has its gates closed.",
    ),
    Duty(
        "gate-before-asking",
        "minor",
        "SR App II Annexure IV 2(iii)",
        "You obtained Line Clear for {train} before gate {gate} had given its private number.",
        "On this railway the gate is closed, under an exchange of private "
        "numbers, before Line Clear is obtained.",
    ),
    Duty(
        "interlocked-gate",
        "critical",
        "SR 3.68.5",
        "You authorised {train} past signal {signal} at ON without the private number of gate {gate}.",
        "A gate that a defective signal protects counts as non-interlocked. "
        "Have it closed under private numbers first.",
    ),
)
