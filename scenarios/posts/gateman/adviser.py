"""The next thing that a careful gateman would do, from what he sees and remembers."""

from interlocking.gateman_post import commands as g
from scenarios.posts.gateman import protecting
from scenarios.posts.gateman.barriers import Gateman, Steps, open_up, secure
from scenarios.station_master.desk import Advice

_TAIL_PAST = 40  # metres
_AT_THE_STATION = 500  # a train standing this far off leaves time to write
_REPORTS: dict[g.Trouble, tuple[g.Report, str]] = {
    "barrier": ("barrier-failed", "Tell the Station Master that the barrier has failed."),
    "key-open": ("key-stuck", "Tell the Station Master that the key is stuck."),
    "key-closed": ("key-stuck", "Tell the Station Master that the key is stuck."),
    "signal-at-on": ("signal-defective", "The signal has stayed at ON. Tell the Station Master."),
    "signal-stuck-off": ("signal-defective", "Tell the Station Master that the signal is defective."),
}


def advise(man: Gateman) -> Advice | None:
    return next(_steps(man), None)


def _steps(man: Gateman) -> Steps:
    view, memory = man.view, man.memory
    if view.obstruction:
        yield from protecting.obstruction(man)
    yield from protecting.come_back(man)
    yield from _dangers(man)
    yield from _train_going_by(man)
    yield from _reports(man)
    if view.night and not view.lamps:
        yield Advice(g.GateLamps(True), "It is dark. Light the gate lamps.")
    if memory.due or any(train.to_go > 0 for train in view.trains):
        yield from _train_due(man)
    yield from man.levers_back("The train has passed. Put the gate signal back to ON.")
    if not (man.rules.leave_to_open and "opened" in memory.done and not man.cut_off):
        yield from _paperwork(man)  # or else after the number that says the gate is closed again
    yield from _road(man)


def _dangers(man: Gateman) -> Steps:
    view, memory = man.view, man.memory
    if not (memory.rolling or view.wire):
        return
    yield from secure(man)
    if view.wire:
        if "shout" not in memory.done:
            yield Advice(g.GateAlarm("shout"), "The wire may be live. Shout to keep everybody away.")
        yield from man.tell("wire-down", "Tell the Station Master that the overhead wire is down.")
    else:
        yield from man.tell("rolling", "The gate is closed. Now tell the Station Master about the runaway.")
    if not any(train.engine for train in view.trains):
        yield None


def _train_going_by(man: Gateman) -> Steps:
    view, memory = man.view, man.memory
    alongside = [train.number for train in view.trains if -train.to_go < train.length + _TAIL_PAST]
    for number, seen in memory.signs.items():
        if number not in alongside and not man.cut_off:  # this will not wait for a train on the other line
            yield Advice(g.GatePhone(seen, man.pn), "Tell the Station Master what you saw on the train.")
    for train in view.trains:
        sign = memory.signs.get(train.number)
        if sign == "parted":
            why = "The train is in two portions. Never show it red: wave up and down."
            yield from man.hold("wave-green-flag", "wave-white-lamp", why)
            if man.rules.arms and "arms" not in memory.done:
                yield Advice(g.GateAlarm("arms"), "Swing both arms up and down as well.")
        elif sign:
            yield from man.hold("red-flag", "red-lamp", "Something is wrong with this train. Show it red.")
        if sign and "whistle" not in memory.done:
            yield Advice(g.GateAlarm("whistle"), "Whistle, so that the crew looks your way.")
        if memory.in_team and not train.speed:
            continue  # it may stand on the crossing for long, while others need him
        if train.engine and train.to_go <= 0 and (train.number in alongside or memory.tails_unseen):
            if view.hand == "none":
                yield from man.hold("furled", "white-lamp", "Go out and watch the train.")
            yield None


def _reports(man: Gateman) -> Steps:
    view, memory = man.view, man.memory
    if memory.no_mark:
        why = "The train had no last-vehicle mark. Keep the gate closed, and tell the Station Master."
        yield from man.tell("no-tail-mark", why)
    if "to report clear" in memory.done and not man.cut_off:
        if view.noted:
            yield from man.tell("vehicle", "Give the Station Master the vehicle's particulars.")
        yield Advice(g.GatePhone("cleared", man.pn), "Tell the Station Master that the track is clear.")
    if man.knows("signal-stuck-off"):
        for side, off in view.signals.items():
            if off:
                yield Advice(g.GateDisconnect(side), "The signal has stuck at OFF. Force it to ON.")
    if man.knows("barrier") and not view.barred:
        yield from man.flag(
            "The gate cannot be closed. Put a Stop signal at both ends, the train's side first."
        )
    for trouble, (report, why) in _REPORTS.items():
        if man.knows(trouble):
            yield from man.tell(report, why)
    if view.frame and view.frame.emergency_key_out and not view.barred:
        yield Advice(g.GateFrameStep("return-emergency-key"), "Put the emergency key back in its box.")


def _train_due(man: Gateman) -> Steps:
    view, memory = man.view, man.memory
    yield from secure(man, send_key=True)
    if man.failed:
        yield from man.levers_back("Keep a defective signal's lever at ON.")
    elif view.signals:
        for side in sorted({*memory.due.values()} - {*view.levers}):
            yield Advice(g.GateLever(side, True), "The gate is locked. Take its signal OFF for the train.")
    by_numbers = not man.rules.interlocked or (man.failed and not view.proved) or man.knows("key-closed")
    if by_numbers and not man.cut_off and any(train not in memory.answered for train in memory.due):
        why = "The gate is closed and locked. Say so, with your private number."
        yield Advice(g.GatePhone("closed", man.pn), why)
    yield from man.unflag()
    coming = [train for train in view.trains if train.to_go > 0]
    held_off = memory.in_team and all(not train.speed and train.to_go > _AT_THE_STATION for train in coming)
    if not coming or held_off:
        yield from _paperwork(man)
    if not coming:
        yield None
    by_hand = man.knows("barrier", "key-open", "signal-at-on", "signal-stuck-off", "telephone")
    if any(train.number in memory.to_stop for train in coming):
        yield from man.hold(
            "red-flag", "red-lamp", "The Station Master wants this train stopped. Show it red."
        )
    elif (by_hand and not view.proved) or "stopped a train" in memory.done:
        why = "The road is locked, and this train passes only on your signal. Show it green."
        yield from man.hold("green-flag", "green-lamp", why)
    else:
        why = "A train is coming. Stand in front of the lodge and watch all of it, down to its last vehicle."
        yield from man.hold("furled", "white-lamp", why)
    yield None


def _paperwork(man: Gateman) -> Steps:
    memory, frame = man.memory, man.view.frame
    if memory.to_write:
        yield Advice(g.GateWrite("train"), "Write the train, the time and the numbers in the register.")
    if memory.opening_to_write and man.rules.logs_openings and (man.view.secured or frame):
        yield Advice(g.GateWrite("train"), "Write the times of opening and closing in the register.")
    if frame and frame.seal_broken and not frame.emergency_key_out:
        if "wrote seal" not in memory.done:
            yield Advice(g.GateWrite("seal"), "Write down when and why you broke the seal, and sign.")
        yield from man.tell("reseal", "Ask for the signal staff to seal the red box again.")


def _road(man: Gateman) -> Steps:
    view, memory = man.view, man.memory
    kept_closed = man.rules.normally_closed or (man.cut_off and not man.rules.interlocked)
    if memory.no_mark:
        return
    if view.crossing:
        yield None
    if view.waiting or not kept_closed:
        if view.barred or view.down:
            yield from open_up(man)
        return
    yield from secure(man)
    if man.rules.leave_to_open and "opened" in memory.done and not man.cut_off:
        yield Advice(g.GatePhone("closed", man.pn), "Tell the Station Master that the gate is locked again.")
    yield from man.unflag()
