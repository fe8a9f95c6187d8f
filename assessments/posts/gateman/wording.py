"""The gateman's own acts for the log, and for the debrief what was really wrong."""

from django.utils.translation import gettext as _

from interlocking.commands import Command
from interlocking.gateman_post import commands as g
from interlocking.gateman_post.lodge import lodge_of
from scenarios.posts.gateman.fortune import FORTUNE, GateFortune
from scenarios.runner import Run


def _hands() -> dict[g.HandSignal, str]:
    return {
        "none": _("You went into the lodge."),
        "furled": _("You held the flags furled, red in your right hand."),
        "furled-swapped": _("You held the flags furled, green in your right hand."),
        "red-flag": _("You showed a red flag."),
        "green-flag": _("You showed a green flag."),
        "wave-green-flag": _("You waved a green flag up and down."),
        "white-lamp": _("You showed a white light."),
        "red-lamp": _("You showed a red light."),
        "green-lamp": _("You showed a green light."),
        "wave-white-lamp": _("You waved a white light up and down."),
        "wave-green-lamp": _("You waved a green light up and down."),
    }


def _steps() -> dict[str, str]:
    return {
        "lower-barriers": _("You turned the winch to lower the barriers."),
        "raise-barriers": _("You wound the barriers up."),
        "draw-G": _("You pulled at key G in the winch."),
        "G-into-winch": _("You put key G into the winch."),
        "G-into-GF2": _("You put key G into GF-2."),
        "G-out-of-GF2": _("You took key G out of GF-2."),
        "reverse-GF2": _("You pulled GF-2."),
        "normal-GF2": _("You put GF-2 back."),
        "reverse-GF1": _("You pulled GF-1."),
        "normal-GF1": _("You put GF-1 back."),
        "draw-P": _("You took key P out of GF-1."),
        "P-into-GF1": _("You put key P into GF-1."),
        "P-into-EKT": _("You turned key P in the transmitter."),
        "P-out-of-EKT": _("You pulled at key P in the transmitter."),
        "draw-S": _("You took out key S."),
        "return-S": _("You put key S back."),
        "roll-boom-1": _("You rolled the first sliding boom across."),
        "roll-back-boom-1": _("You rolled the first sliding boom back."),
        "draw-SB1": _("You took out key SB-1."),
        "return-SB1": _("You put key SB-1 back."),
        "roll-boom-2": _("You rolled the second sliding boom across."),
        "roll-back-boom-2": _("You rolled the second sliding boom back."),
        "draw-SB2": _("You took out key SB-2."),
        "return-SB2": _("You put key SB-2 back."),
        "SB2-into-EKT": _("You turned key SB-2 in the transmitter."),
        "SB2-out-of-EKT": _("You took key SB-2 out of the transmitter."),
        "draw-emergency-key": _("You took the crank handle out of the red box."),
        "return-emergency-key": _("You put the crank handle back in the red box."),
        "crank-down": _("You cranked the booms down."),
        "crank-up": _("You cranked the booms up."),
    }


def describe(command: Command) -> str:
    match command:
        case g.GateBarrier(down=down):
            return _("You went to lower a barrier.") if down else _("You raised a barrier.")
        case g.GateLock(on=on):
            return _("You locked the gate.") if on else _("You unlocked the gate.")
        case g.GateChain(on=on):
            return _("You put the chains across the road.") if on else _("You took the chains off.")
        case g.GateLamps(on=on):
            return _("You lit the gate lamps.") if on else _("You put out the gate lamps.")
        case g.GateLever(side=side, off=off):
            words = (
                _("You pulled the %s signal's lever.") if off else _("You put back the %s signal's lever.")
            )
            return words % side
        case g.GateDisconnect(side=side):
            return _("You disconnected the %s signal.") % side
        case g.GateFrameStep(step=step):
            return _steps()[step]
        case g.GateBanner(side=side, what=what):
            return {
                "flag": _("You put a banner flag on the %s side."),
                "lamp": _("You put a red light on the %s side."),
                "none": _("You took the Stop signal off the %s side."),
            }[what] % side
        case g.GateShow(hand=hand):
            return _hands()[hand]
        case g.GateAlarm(how=how):
            return {
                "whistle": _("You blew your whistle."),
                "shout": _("You shouted."),
                "arms": _("You swung both arms up and down."),
            }[how]
        case g.GateWalk(metres=0):
            return _("You set out for the gate.")
        case g.GateWalk(side=side, metres=metres):
            return _("You set out for %(metres)s metres on the %(side)s side.") % {
                "metres": metres,
                "side": side,
            }
        case g.GateDetonator(lay=lay):
            return _("You laid a detonator.") if lay else _("You picked up a detonator.")
    return ""


def truth(run: Run) -> list[str]:
    fortune = run.progress.colleagues[FORTUNE]
    assert isinstance(fortune, GateFortune)
    signs = {
        "hot-axle": _("%s had a hot axle."),
        "fire": _("A vehicle of %s was on fire."),
        "hanging-part": _("Something was hanging from %s."),
        "shifted-load": _("A load on %s had shifted."),
        "pantograph": _("The pantograph of %s was damaged."),
        "parted": _("%s was running in two portions."),
    }
    troubles = {
        "cart": _("A handcart was left on the track. One man could move it."),
        "lorry": _("A lorry broke down on the crossing."),
        "smash": _("A lorry broke the barriers and stopped on the crossing."),
        "tree": _("A tree fell across the track."),
        "mast": _("An overhead mast fell across the track."),
        "wire": _("A live wire fell on the road."),
        "barrier": _("The barrier failed."),
        "key-open": _("Key G stuck in the winch."),
        "key-closed": _("Key P stuck in the transmitter."),
        "signal-at-on": _("The gate signals would not come OFF."),
        "signal-stuck-off": _("A gate signal, once OFF, would not go back to ON."),
        "telephone": _("The telephone failed."),
        "no-answer": _("For a time the Station Master could not come to the telephone."),
        "cancelled": _("A train was cancelled after you had closed for it, and ran later."),
        "rolling-seen": _("Vehicles ran away towards the gate, with no warning."),
        "rolling-reported": _("Vehicles ran away towards the gate."),
    }
    passages = lodge_of(run.railway).passages
    return [
        *(signs[passage.sign] % number for number, passage in passages.items() if passage.sign),
        *(troubles[each.what] for each in fortune.happenings if each.armed),
    ]
