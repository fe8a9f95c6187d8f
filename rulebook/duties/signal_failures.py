"""Signals stuck OFF or passed at ON, and authority by telephone."""

from rulebook.duty import Duty

DUTIES = (
    Duty(
        "stuck-light",
        "critical",
        "SR 3.68.7",
        "You left the light of signal {signal} showing while it was stuck OFF.",
        "Have the light of a signal that is stuck OFF put out or covered. A Distant's is put out at "
        "night (GR 3.71(1)).",
    ),
    Duty(
        "stuck-stop-signal",
        "minor",
        "SR 3.68.7",
        "Nobody was sent to show Stop at signal {signal}, which was stuck OFF.",
        "Post a man with a Stop hand signal at its foot, and again after each train (SR 3.69.6).",
    ),
    Duty(
        "stuck-rear-not-told",
        "critical",
        "SR 3.69.5",
        "You gave Line Clear for {train} before telling {station} that signal {signal} was stuck OFF.",
        "The station in rear must warn each Loco Pilot of an approach signal that is stuck OFF.",
    ),
    Duty(
        "stuck-road",
        "critical",
        "SR 3.69.4",
        "You gave Line Clear for {train} with Home {signal} stuck OFF and its road not secured.",
        "First have the road set, clamped, padlocked and clear, with its overlap, and see the points "
        "yourself.",
    ),
    Duty(
        "worked-on-stuck",
        "critical",
        "SR 3.68.7",
        "Train {train} passed signal {signal} on its stuck OFF aspect.",
        "A signal stuck OFF is defective. No train is worked on its aspect.",
    ),
    Duty(
        "distant-not-stopped",
        "critical",
        "GR 3.71(1)(a)",
        "Train {train} passed Distant {signal}, which was stuck OFF, without being stopped there.",
        "Have Stop shown at the Distant. Only when the train has stood is it hand-signalled past.",
    ),
    Duty(
        "restart",
        "critical",
        "SR 3.69.7",
        "Train {train} was restarted after passing Home {signal} at ON, without {why}.",
        "Have the points clamped and a Proceed hand signal at the first facing points. Then give "
        "T/369(3b), with a restart memo countersigned by the guard.",
    ),
    Duty(
        "ib-number",
        "critical",
        "SR 3.75.4",
        "You authorised {train} past IB signal {signal} without quoting the private number of its Line "
        "Clear.",
        "Hold Line Clear from the station ahead, and give the Loco Pilot that same private number.",
    ),
    Duty(
        "ib-known-defective",
        "critical",
        "GR 3.75(4)",
        "You sent {train} on without written authority, though you knew that IB signal {signal} was "
        "defective.",
        "Treat the whole section as one, obtain Line Clear, and give the Loco Pilot written authority "
        "before he leaves. The telephone is only for a failure found after he has left.",
    ),
    Duty(
        "post-telephone",
        "critical",
        "GR 3.69(3)(d)",
        "You authorised {train} by telephone to pass signal {signal}, but {why}.",
        "The signal post telephone is used only where there is one, for a train standing at the "
        "defective Home, with its road ready.",
    ),
)
