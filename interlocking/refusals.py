"""Why the equipment, or plain fact, will not allow a command."""

from dataclasses import dataclass
from enum import StrEnum


class Reason(StrEnum):
    UNKNOWN = "unknown"
    NOT_FITTED = "not-fitted"
    KEY_OUT = "key-out"
    ROUTE_SET = "route-set"
    ROUTE_CONFLICT = "route-conflict"
    POINTS_LOCKED = "points-locked"
    POINTS_OCCUPIED = "points-occupied"
    POINTS_KEYED = "points-keyed"
    POINTS_MOVING = "points-moving"
    TRACK_OCCUPIED = "track-occupied"
    LINE_BLOCKED = "line-blocked"
    NO_LINE_CLEAR = "no-line-clear"
    NO_TRAIN_WAITING = "no-train-waiting"
    NO_ROUTE = "no-route"
    NOT_CANCELLED = "not-cancelled"
    RELEASING = "releasing"
    COLLARED = "collared"
    SLIDE_PULLED = "slide-pulled"
    INSTRUMENT_LOCKED = "instrument-locked"
    INSTRUMENT_ORDER = "instrument-order"
    SIGNAL_NOT_NORMAL = "signal-not-normal"
    NO_CO_OPERATION = "no-co-operation"
    COUNTER_CLEAR = "counter-clear"
    AWAY = "away"
    TRAIN_MOVING = "train-moving"
    TRAY_FULL = "tray-full"
    CONTROL_OUT = "control-out"
    CONTROL_LOCKED = "control-locked"
    NOT_TRANSMITTED = "not-transmitted"
    KEY_NOT_BACK = "key-not-back"
    KEY_STUCK = "key-stuck"
    MOTOR_CUT = "motor-cut"
    NEEDS_KEY = "needs-key"
    CLAMPED = "clamped"
    OBSTRUCTED = "obstructed"
    EMERGENCY_KEY_OUT = "emergency-key-out"
    NOT_VERIFIED = "not-verified"
    DEAD = "dead"
    NOT_ENABLED = "not-enabled"
    OPPOSING = "opposing"
    TOKEN_OUT = "token-out"
    NO_TOKEN = "no-token"
    NOT_BLOCKED = "not-blocked"
    OUT_OF_TURN = "out-of-turn"
    CANNOT = "cannot"


WORDING = {
    Reason.UNKNOWN: "There is no {subject} here.",
    Reason.NOT_FITTED: "This station has no {subject}.",
    Reason.KEY_OUT: "The SM's key is out, so the controls are locked.",
    Reason.ROUTE_SET: "Route {subject} is already set.",
    Reason.ROUTE_CONFLICT: "Route {subject} is locked by route {by}.",
    Reason.POINTS_LOCKED: "Points {subject} are locked by route {by}.",
    Reason.POINTS_OCCUPIED: "Points {subject} cannot move while track {by} shows occupied.",
    Reason.POINTS_KEYED: "Points {subject} are worked at site with a key, not from the panel.",
    Reason.POINTS_MOVING: "Points {subject} are moving.",
    Reason.TRACK_OCCUPIED: "Route {subject} needs track {by}, which shows occupied.",
    Reason.LINE_BLOCKED: "Line {subject} has a line block on it.",
    Reason.NO_LINE_CLEAR: "Signal {subject} needs an unused Line Clear from {by}.",
    Reason.NO_TRAIN_WAITING: "Calling-on {subject} needs a train on track {by}.",
    Reason.NO_ROUTE: "Signal {subject} has no route set.",
    Reason.NOT_CANCELLED: "Cancel signal {subject} before releasing its route.",
    Reason.RELEASING: "The release of route {subject} is already running.",
    Reason.COLLARED: "Slide {subject} has a collar on it.",
    Reason.SLIDE_PULLED: "Slide {subject} is pulled; a collar fits only a slide that is normal.",
    Reason.INSTRUMENT_LOCKED: "The instrument is locked: section {subject} does not show clear.",
    Reason.INSTRUMENT_ORDER: "The instrument cannot go from {subject} to {by}.",
    Reason.SIGNAL_NOT_NORMAL: "The instrument is locked until signal {subject} is put back to normal.",
    Reason.NO_CO_OPERATION: "The reset needs {subject} to co-operate first.",
    Reason.COUNTER_CLEAR: "The axle counter of {subject} needs no reset.",
    Reason.AWAY: "You are out in the yard, away from the desk.",
    Reason.TRAIN_MOVING: "Train {subject} is moving.",
    Reason.TRAY_FULL: "Too many forms are waiting on the table. Cancel one first.",
    Reason.CONTROL_OUT: "Route {subject} needs control {by} to be in.",
    Reason.CONTROL_LOCKED: "Control {subject} is locked by route {by}.",
    Reason.NOT_TRANSMITTED: "Control {subject} has not been transmitted.",
    Reason.KEY_NOT_BACK: "The key of {subject} is not back at its place.",
    Reason.KEY_STUCK: "The key of {subject} will not come out.",
    Reason.MOTOR_CUT: "Points {subject} cannot be worked from the panel while crank handle {by} is out.",
    Reason.NEEDS_KEY: "Points {subject} cannot be worked at site without their key or crank handle.",
    Reason.CLAMPED: "Points {subject} are clamped.",
    Reason.OBSTRUCTED: "Something is jammed in points {subject}.",
    Reason.EMERGENCY_KEY_OUT: "The emergency point key is out.",
    Reason.NOT_VERIFIED: "Track {subject} has not been verified clear at site.",
    Reason.DEAD: "{subject} is not working.",
    Reason.NOT_ENABLED: "This VDU has been down, and must be enabled again.",
    Reason.OPPOSING: "The single line is given to {subject}.",
    Reason.TOKEN_OUT: "A token of section {subject} is out of the instrument.",
    Reason.NO_TOKEN: "You hold no token of section {subject}.",
    Reason.NOT_BLOCKED: "Signal {subject} needs the section to be blocked forward.",
    Reason.OUT_OF_TURN: "The locks do not allow '{subject}' now.",
    Reason.CANNOT: "That cannot be done: {subject}.",
}


@dataclass(frozen=True, slots=True)
class Refusal:
    reason: Reason
    subject: str = ""
    by: str = ""

    def __str__(self) -> str:
        return WORDING[self.reason].format(subject=self.subject, by=self.by)


class RefusedError(Exception):
    """Raised by a piece of equipment before it has changed anything."""

    def __init__(self, reason: Reason, subject: object = "", by: str = "") -> None:
        self.refusal = Refusal(reason, str(subject), by)
        super().__init__(self.refusal)
