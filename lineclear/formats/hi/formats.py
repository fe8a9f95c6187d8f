from lineclear.formats.en.formats import *  # noqa: F403

# Django's short Hindi month names are not the ones in use, so months go by number.
DATE_FORMAT = "d.m.Y"
DATETIME_FORMAT = "d.m.Y H:i"
