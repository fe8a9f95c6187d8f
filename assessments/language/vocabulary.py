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
    gettext_noop("failed"),
    gettext_noop("rectified"),
    gettext_noop("disconnection"),
    gettext_noop("reconnection"),
)
