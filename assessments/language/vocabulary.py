"""Words that the railway puts into its sentences, but that look like codes in its source."""

from django.utils.translation import gettext_noop

WORDS = (
    gettext_noop("."),  # the full stop
    gettext_noop("To %(post)s: %(words)s"),
    gettext_noop("%(beats)s pause %(more)s"),
    gettext_noop("%(some)s and %(last)s"),
    gettext_noop("%(some)s or %(last)s"),
    gettext_noop("Signal %s is defective. Tell the maintainer and the Controller."),
    gettext_noop("Signal %s is defective. Tell the maintainer and the Controller, and the station in rear."),
    gettext_noop("Write in the %(register)s: %(subject)s, %(entry)s."),
    gettext_noop("Write in the %(register)s: %(subject)s, %(entry)s, at %(time)s."),
    gettext_noop("The line to %s"),
    gettext_noop("%s main"),
    gettext_noop("%s loop"),
    gettext_noop("%s line"),
    gettext_noop("barrier-%s"),
    gettext_noop("instrument-%s"),
    gettext_noop("points-%s"),
    gettext_noop("phone-%s"),
    gettext_noop("calling-on-%s"),
    gettext_noop("reset-%s"),
    gettext_noop("fog-%s"),
    gettext_noop("route-release"),
    gettext_noop("crank-handle"),
    gettext_noop("emergency-points"),
    gettext_noop("walkie-talkie"),
    gettext_noop("block"),
    gettext_noop("auto"),
    gettext_noop("control"),
    gettext_noop("normal"),
    gettext_noop("reverse"),
    gettext_noop("failed"),
    gettext_noop("rectified"),
    gettext_noop("disconnection"),
    gettext_noop("reconnection"),
)
