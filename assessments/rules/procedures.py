"""Which duties each procedure tests. The table is model-written.

A pattern matches the start of a duty's key, less its post's prefix.
So a new duty of a known family needs no entry.
"""

import re
from functools import cache

from rulebook.duties import DUTIES, SM_DUTIES
from scenarios.posts import load_posts

_PREFIXES = {"guard": ("guard-", "foot-"), "pointsman": ("pointsman-", "foot-")}
_CONDUCT = "accident|false-|trial-and-error|detention|unfinished|run-unfinished|wrong-means"
_REPORT = "inspect-before|report-to-|failure-entry|tell-restored"
_PAPER = "wrong-authority|authority-|road-not-ready|points-not-|trailing-points"
_CAB_PAPER = "paper-|speed-(at-on|points|non-interlocked)|memo-book|signal-whistle|no-hand-signal"
_SM_BLOCK = "telephone-order|message-book|line-clear-could|interval|stand-outside|sent-before|restoration-"
_SM_GATE = "gate-(before|opened|expected)|far-gates"
_ON_FOOT_WATCH = "stop-unsafe|report-train|report-stopped|needless-stop"
_GATE = (
    "number-before|slow-to-close|private-number|.*unlocked|opening-entry|opened-(for|without-tail)|"
    "road-|register"
)

# "" is what every exercise at that post grades.
_TESTS: dict[str, dict[str, str]] = {
    "sm": {
        "": f"{_CONDUCT}|train-not-worked|line-clear-(too|signal|road)|identification|acknowledge|call-att|"
        "train-(entering|out)|close-without|register-|private-number|signal-put-back|restore-signal|slide-",
        "normal-reception": "points-against|line-block",
        "normal-despatch-double": "starter-first",
        "normal-despatch-single": "starter-first|token-",
        "all-right-signals": "watch-train|all-right|off-side",
        "block-instrument-failure": f"suspend-|telephone-order|message-book|restoration-|reset-|{_PAPER}",
        "caution-order": "restriction-|caution-order",
        "defective-distant": "distant-",
        "defective-home-advance-notice": f"advise-rear|advance-notice|warn-of-home|name-first|{_PAPER}",
        "defective-home-calling-on": "calling-on|counter-entry",
        "defective-home-piloting-in": f"no-authority-in|hand-signal-in|{_PAPER}",
        "defective-home-signal-post-telephone": "post-telephone",
        "defective-last-stop-signal": f"no-authority-out|suspend-block|{_PAPER}",
        "defective-points": "inspect-failed|.*failed-points|crank-",
        "defective-signal-general": _REPORT,
        "defective-starter": f"no-authority-out|hand-signal-out|{_PAPER}",
        "disconnection-reconnection": "sign-notice|joint-test|used-before",
        "fog-station": "test-object|detonator|fog-",
        "gate-barrier-failure": "gate-caution",
        "gate-interlocked-engineering": "advise-signalled-gate",
        "gate-interlocked-traffic": "interlocked-gate",
        "gate-normally-closed": _SM_GATE,
        "gate-normally-open": _SM_GATE,
        "gate-obstruction": "gate-obstructed",
        "gate-telephone-failure": "gate-caution|word-to-gateman",
        "ib-signal-at-on": "ib-",
        "reception-obstructed-line": "warn-of-obstructed|reception-order|calling-on",
        "reception-non-signalled-line": "unsignalled-|unclamped-|reception-order",
        "despatch-non-signalled-line": "unsignalled-|unclamped-",
        "non-interlocked-working": "works-|free-signal|nominated-line",
        "temporary-single-line": "single-line-|right-line-|unsignalled-|unclamped-",
        "automatic-prolonged-failure": "automatic-|unsignalled-|unclamped-",
        "relief-engine": "relief-",
        "runaway": "runaway-",
        "signal-blank-or-flickering": _REPORT,
        "signal-passed-at-on": "restart",
        "signal-stuck-off": "stuck-|worked-on-stuck",
        "stop-and-examine": "unsafe-|hot-axle",
        "total-interruption-double": _SM_BLOCK,
        "total-interruption-single": _SM_BLOCK,
        "train-delayed": "delay-",
        "train-parting": "red-to-parted|admit-parted|parted-",
        "train-without-lv-indicator": "(missed-)?no-mark|advise-ahead|divided-bell|rear-to-caution|withhold-|"
        "(caution|stop)-adjacent|adjacent-though|confirm-complete|caution-order",
        "unsafe-vehicle": "missed-unsafe|unsafe-|hot-axle",
    },
    "lp": {
        "": f"{_CONDUCT}|passed-at-on|missed-halt|speed-turnout|red-hand-signal|crew-left",
        "all-right-signals": "all-right|through-whistle|guard-silent",
        "automatic-prolonged-failure": "speed-prolonged",
        "automatic-signal-at-on": "short-wait|speed-automatic|too-close",
        "caution-order": "no-caution-order|speed-restriction",
        "defective-distant": "distant-|report-signal",
        "defective-home-advance-notice": _CAB_PAPER,
        "defective-home-calling-on": "calling-on|speed-(at|calling)-on",
        "defective-home-piloting-in": _CAB_PAPER,
        "defective-home-signal-post-telephone": "memo-book|speed-at-on",
        "defective-last-stop-signal": _CAB_PAPER,
        "defective-starter": _CAB_PAPER,
        "detonator-explosion": "(speed|report)-detonators|detonator-",
        "fire": "fire-|report-fire|moved-while",
        "fog-running": "speed-fog",
        "gate-signal-at-on": "gate-|speed-gate|short-wait",
        "gate-telephone-failure": "gate-|report-gateman",
        "ib-signal-at-on": "speed-ib|short-wait",
        "protect-stopped-train": "protect-|recalled|flasher|warn-guard|red-to-guard",
        "signal-blank-or-flickering": "not-steady|report-signal",
        "signal-passed-at-on": "overrun-",
        "starting-a-train": "start|restart",
        "total-interruption-double": "speed-no-line-clear|no-stop-outside",
        "train-held-at-first-stop-signal": "held-",
        "train-parting": "parted-|report-parted",
        "train-stopped-in-section": "flasher|warn-guard|report-stopped|restart",
        "train-without-authority": "no-authority|report-authority",
    },
    "guard": {
        "": f"{_CONDUCT}|left-behind|brakes-left|needless-brake",
        "all-right-signals": "(no-)?all-right|stop-on-red|report-s",
        "divided-train": "pin-down|(protect|secure)-before|permission-|mark-on-front|stand-ahead|"
        "front-light|keep-secured",
        "fire": ".*fire|passengers-first|cut-electrics|van-brake",
        "normal-reception": "certif",
        "protect-stopped-train": "protect-(rear|adj|front)|adjacent-|red-(going|to-train)|detonator-|lift-|"
        "leave-three|keep-protection|too-near",
        "starting-a-train": "mark$|brake-pressure|continuity|examine|doors|start-|whistle|by-walkie",
        "train-held-at-first-stop-signal": "held-",
        "train-parting": "parted-|red-to-parted|runaway",
        "train-stopped-in-section": "exchange-red|check-mark|red-to-engine|advise|hold-on",
        "unsafe-vehicle": _ON_FOOT_WATCH,
    },
    "pointsman": {
        "": _CONDUCT,
        "all-right-signals": "(no-)?all-right|off-side|unwatched|report-silent",
        "defective-home-piloting-in": "unclamped|keys|signal-before|at-the-foot|ride-in",
        "defective-points": ".*damage|crank-|clamp-",
        "defective-starter": "unclamped|keys|signal-before|at-the-foot",
        "fog-station": "fog-|too-near",
        "securing-vehicles": "hand-brakes|wedges|chains|points-against|keep-coupled|secure-first|runaway",
        "shunting": "shunting-|facing-points|inflammable|halt-short|rough-shunt",
        "train-parting": "parted-|red-to-parted",
        "unsafe-vehicle": _ON_FOOT_WATCH,
    },
    "gateman": {
        "": f"{_CONDUCT}|train-held|lamps|left-(open|post)|{_GATE}",
        "gate-barrier-failure": "barrier-|banner-order|green-too|no-green",
        "gate-hot-axle": "no-red|no-alarm|train-not-rep|misnamed|report-number",
        "gate-interlocked-engineering": "signal-put-back",
        "gate-key-failure-closed": "key-closed",
        "gate-key-failure-open": "key-open",
        "gate-no-last-vehicle": "tail-",
        "gate-no-telephone": "opened-without-looking",
        "gate-normally-closed": "opened-without-l|reclosing|no-banner|banner-each|red-ready|left-standing",
        "gate-normally-open": "no-banner|red-ready|side-order",
        "gate-obstruction": "obstruction-|not-removed|.*obstructed|particulars|clear-not|signals-to-on",
        "gate-ohe-down": "wire-|pantograph",
        "gate-protect-double-line": ".*protect|wrong-side|.*intermediate|spacing|red-on-the|train-came",
        "gate-protect-single-line": ".*protect|wrong-side|.*intermediate|spacing|red-on-the|train-came",
        "gate-rolling-down": "rolling-",
        "gate-signal-at-on": "signal-",
        "gate-train-parting": "red-to-parted|.*parting",
        "gate-watch-train": "not-watching|watched-|posture|needless-stop",
        "st59-emergency-key": "emergency-key|seal-|reseal",
        "st59-sliding-boom": "sliding-",
    },
}


@cache
def duties_of(post: str) -> dict[str, str]:
    """Each duty's key, with its name less the post's prefix."""
    load_posts()
    if post == "sm":
        return {key: key for key in SM_DUTIES}
    prefixes = _PREFIXES.get(post, (f"{post}-",))
    return {key: key.removeprefix(each) for key in DUTIES for each in prefixes if key.startswith(each)}


def duties_tested(post: str, procedures: tuple[str, ...]) -> list[str]:
    table = _TESTS.get(post, {})
    patterns = [re.compile(table[name]) for name in ("", *procedures) if name in table]
    return [key for key, name in duties_of(post).items() if any(each.match(name) for each in patterns)]


@cache
def unplaced(post: str) -> frozenset[str]:
    """The post's duties that the table gives to no procedure. Any of its exercises may grade them."""
    return frozenset(duties_of(post)) - frozenset(duties_tested(post, tuple(_TESTS.get(post, ()))))
