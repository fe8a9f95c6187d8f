"""Which office may issue a certificate to whom, and who else must sign it."""

from training.rules import posts
from training.rules.facts import Place
from training.rules.figures import Figures
from training.rules.posts import Post

_RENEW_FOR_GUARDS = ("station-manager", "ti")
_RENEW_FOR_DRIVERS = ("loco-inspector",)
_TECHNICAL = {"diesel": "dee-trso", "electric": "dme"}  # the office that does NOT certify this traction


def issuers(kind: str, figures: Figures, post: Post | None, traction: str, renewal: bool) -> tuple[str, ...]:
    barred: tuple[str, ...] = ()
    if kind == "automatic-block":
        # SR 9.01.2-4: the institute issues it; inspectors only renew, each for their own staff.
        barred = _RENEW_FOR_DRIVERS if post is posts.GUARD else _RENEW_FOR_GUARDS
        if not renewal:
            barred = _RENEW_FOR_GUARDS + _RENEW_FOR_DRIVERS
    elif kind == "lp-technical" and traction:
        barred = (_TECHNICAL[traction],)
    elif kind == "gateman" and figures.says("gateman.countersigned"):
        barred = ("ti",) if post is posts.ENGINEERING_GATEMAN else ("sse-pway",)
    return tuple(office for office in figures[f"{kind}.issuers"].offices if office not in barred)


def countersigners(kind: str, figures: Figures, post: Post | None, gate: Place) -> tuple[str, ...]:
    """A gate counts as interlocked, which needs one more signature, unless its record says it is not."""
    if kind != "gateman" or not figures.says("gateman.countersigned"):
        return ()
    officer = "aden" if post is posts.ENGINEERING_GATEMAN else "aom"
    return (officer,) if gate.interlocked is False else ("sse-signal", officer)
