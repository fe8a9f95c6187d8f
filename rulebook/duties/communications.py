"""A failed block instrument, and total interruption of communications."""

from rulebook.duty import Duty

DUTIES = (
    Duty(
        "suspend-instrument",
        "minor",
        "",
        "You did not suspend block working with {station} when its instrument failed.",
        "A failed block instrument is suspended until it is put right. Tell the other end, with a "
        "private number.",
    ),
    Duty(
        "telephone-order",
        "minor",
        "SR 14.01",
        "You dealt with Line Clear for {train} on the {used} telephone while the {best} telephone was "
        "working.",
        "Use the best means that works: block telephone, station telephone, auto telephone, control "
        "telephone, then VHF.",
    ),
    Duty(
        "message-book",
        "minor",
        "SR 14.25.1-2",
        "{book} has no correct entry for {train}.",
        "Record each Line Clear by telephone: on T/A 1425 when you obtain it, on T/B 1425 when you give "
        "it. Show the means used, the station, the last train, the time, and the private number in "
        "figures and words.",
    ),
    Duty(
        "line-clear-could-be-had",
        "critical",
        "SR 6.02.3(1)",
        "You gave {train} form {form} while Line Clear could be had from {station}.",
        "A train goes without Line Clear only when the instrument and every telephone have failed.",
        on_single_line="SR 6.02.4(1)",
    ),
    Duty(
        "interval",
        "critical",
        "SR 6.02.3(5)",
        "Train {train} entered the section {minutes} min after the train before it.",
        "With no communication, keep a clear 30 minutes between trains.",
    ),
    Duty(
        "stand-outside",
        "critical",
        "SR 6.02.3(6)",
        "You let {train}, which had no Line Clear, pass Home {signal} without first standing at it.",
        "With no communication, the first Stop signal is taken OFF only after the train has stopped "
        "outside it.",
        on_single_line="SR 6.02.4(8), 6.02.4(14)",
    ),
    Duty(
        "sent-before-return",
        "critical",
        "SR 6.02.4(5)",
        "You sent {train} into the single line before {subject} had come back.",
        "Once an engine has gone to open communication, nothing follows it until it returns.",
    ),
    Duty(
        "restoration-message",
        "minor",
        "SR 6.02.3(16)",
        "You did not send {station} message T/I 602 when communication came back.",
        "As soon as any one means works again, send the other end T/I 602.",
        on_single_line="SR 6.02.4(22)",
    ),
    Duty(
        "restoration-to-control",
        "minor",
        "SR 6.02.3(17)",
        "You did not tell the Controller that communication with {station} had come back.",
        "Tell the Controller of the restoration as soon as you can reach him.",
        on_single_line="SR 6.02.4(23)",
    ),
)
