"""What a panel needs in order to work: its key and, if electronic, a VDU, a link, a computer and power."""

from interlocking import gear
from interlocking.commands import SelectSupply, SelectVdu, SetFault
from interlocking.events import Buzzer, FailureShown
from interlocking.refusals import Reason, RefusedError
from interlocking.world import World

# The three alarms are the working rules'. How long the battery takes to reach each is our estimate.
_DISCHARGE_AFTER = {50: 1200, 60: 1800, 70: 2400}
_SIGNALS_CUT_AT = 70
_CHANGES_OVER_TO = ("UP-AT", "DN-AT", "local")  # the generator has to be chosen by hand


def down(world: World) -> str:
    """What keeps the VDU in use from working, if anything."""
    if not world.station.electronic or not world.state.faults:
        return ""
    for name, all_of in (
        (f"VDU {world.state.systems.vdu}", (gear.VDUS[world.state.systems.vdu - 1],)),
        ("The link to the interlocking", gear.LINKS),
        ("The interlocking computer", gear.COMPUTERS),
    ):
        if all(map(world.has_fault, all_of)):
            return name
    return ""


def need_panel(world: World, *, key: bool = True) -> None:
    state = world.state
    if world.station.slide_count:
        raise RefusedError(Reason.NOT_FITTED, "route-setting panel")
    if what := down(world):
        raise RefusedError(Reason.DEAD, what)
    if key and not state.key_in:
        raise RefusedError(Reason.KEY_OUT)
    if key and state.systems.vdu in state.systems.disabled:
        raise RefusedError(Reason.NOT_ENABLED)


def _need_electronic(world: World) -> None:
    if not world.station.electronic:
        raise RefusedError(Reason.NOT_FITTED, "electronic interlocking")


def select_vdu(world: World, command: SelectVdu) -> None:
    _need_electronic(world)
    if not 1 <= command.vdu <= len(gear.VDUS):
        raise RefusedError(Reason.UNKNOWN, f"VDU {command.vdu}")
    world.state.systems.vdu = command.vdu


def enable_vdu(world: World) -> None:
    _need_electronic(world)
    need_panel(world, key=False)
    systems = world.state.systems
    systems.disabled = [vdu for vdu in systems.disabled if vdu != systems.vdu]


def select_supply(world: World, command: SelectSupply) -> None:
    _need_electronic(world)
    if command.supply not in ("auto", *gear.SUPPLIES):
        raise RefusedError(Reason.UNKNOWN, f"supply {command.supply}")
    world.state.systems.supply = command.supply


def noted(world: World, command: SetFault) -> None:
    """Any change in the health of the systems sounds a buzzer."""
    systems, now = world.state.systems, world.state.now
    if command.on and command.gear in gear.VDUS:
        systems.disabled = sorted({*systems.disabled, gear.VDUS.index(command.gear) + 1})
    if command.on:
        world.events.append(FailureShown(now, command.gear, command.fault))
    world.sound(Buzzer(now, "power" if command.gear in gear.SUPPLIES else "system", command.gear))


def reckon(world: World) -> None:
    systems, now = world.state.systems, world.state.now
    systems.working = not all(map(world.has_fault, gear.COMPUTERS))
    sources = _CHANGES_OVER_TO if systems.supply == "auto" else (systems.supply,)
    if not all(map(world.has_fault, sources)):
        systems.on_battery_since, systems.discharge = None, 0
    elif systems.on_battery_since is None:
        systems.on_battery_since = now
        for seconds in _DISCHARGE_AFTER.values():
            world.schedule(now + seconds, "battery", "")
    else:
        for depth, seconds in _DISCHARGE_AFTER.items():
            if now - systems.on_battery_since >= seconds and depth > systems.discharge:
                systems.discharge = depth
                world.sound(Buzzer(now, "power", f"battery {depth}"))
    systems.signals_fed = systems.discharge < _SIGNALS_CUT_AT
