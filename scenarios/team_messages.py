"""What a Station Master hears only from a person at the gate or in the cab."""

from scenarios.topic import Topic

FROM_GATE_AND_CAB: dict[str, Topic] = {
    "gate-locked": Topic("", "The gate is closed and locked."),
    "may-i-open": Topic("", "May I open the gate for the road?"),
    "may-i-use-key": Topic("", "May I use the emergency key?"),
    "gate-unattended": Topic("", "(The telephone rings on at the gate. Nobody has answered yet.)"),
    "gate-signal-defective": Topic("", "My gate signal is defective."),
    "gate-vehicle": Topic("", "Here are the vehicle's number, driver and owner."),
    "gate-hot-axle": Topic("", "The train has a hot axle."),
    "gate-fire": Topic("", "The train is on fire."),
    "gate-hanging-part": Topic("", "Something is hanging from the train."),
    "gate-shifted-load": Topic("", "A load on the train has shifted."),
    "gate-pantograph": Topic("", "The engine's pantograph is damaged."),
    "gate-parted": Topic("", "The train has parted."),
    "gate-no-tail-mark": Topic("", "The train had no last-vehicle mark."),
    "gate-wire-down": Topic("", "The overhead wire is down."),
    "gate-rolling": Topic("", "Vehicles are rolling down towards my gate."),
    "gate-sliding-booms": Topic("", "I am going to use the sliding booms."),
    "gate-reseal": Topic("", "Please have the signal staff seal the red box again."),
    "paper-back": Topic("", "I cannot take this {line}. Please make it out afresh."),  # line: the form
    "cab-whistles": Topic("", "({train} is sounding a continuous whistle.)"),
    "cab-assistant": Topic("", "My assistant has come to tell you that {train} is waiting."),
    "cab-standing": Topic("", "My train is standing here."),
    "cab-cannot-proceed": Topic("", "My train cannot go on. I need help."),
    "cab-signal-defective": Topic("", "The signal is defective."),
    "cab-passed-at-on": Topic("", "I have passed a signal at ON."),
    "cab-no-authority": Topic("", "I have no proper authority to proceed."),
    "cab-ticket-lost": Topic("", "My authority to proceed is lost."),
    "cab-detonators": Topic("", "My engine has exploded detonators."),
    "cab-gateman-absent": Topic("", "The gateman was not at his gate."),
    "cab-parted": Topic("", "My train has parted."),
    "cab-fire": Topic("", "A vehicle of my train is on fire."),
}
