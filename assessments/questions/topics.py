"""The built-in topics. Any other topic is an instructor's own words, shown as typed."""

from django.utils.translation import gettext_lazy as _

TOPICS = {
    "definitions": _("Definitions"),
    "conduct": _("Duties of railway staff"),
    "signals": _("Signals"),
    "train-working": _("Working of trains"),
    "station-working": _("Working of stations"),
    "accidents": _("Accidents and unusual occurrences"),
    "systems": _("Systems of working"),
    "absolute-block": _("Absolute Block System"),
    "automatic-block": _("Automatic Block System"),
    "following-trains": _("Following Trains System"),
    "pilot-guard": _("Pilot Guard System"),
    "train-staff": _("Train-staff and Ticket System"),
    "one-train-only": _("One Train Only System"),
    "block-working": _("Block working"),
    "works": _("Works and trolleys"),
    "level-crossings": _("Level crossings"),
    "electrified": _("Electrified sections"),
    "miscellaneous": _("Miscellaneous rules"),
    "dilimili": _("Dilimili’s working rules"),
    "barithengarh": _("Barithengarh’s working rules"),
    "gate-st59": _("Gate ST-59’s instructions"),
    "gate-handbook": _("The gateman’s handbook"),
    "read-signals": _("Read this signal"),
    "read-hand-signals": _("Read this hand signal"),
    "bell-codes": _("Bell codes, by ear"),
    "whistle-codes": _("Whistle codes, by ear"),
}
# These hold at one place alone. They may be chosen by name, but are set unasked only to that place's staff.
LOCAL_TOPICS = {"dilimili": "DMK", "barithengarh": "BRTG", "gate-st59": "ST-59"}
LONGEST_TOPIC = 120


def topic_title(topic: str) -> str:
    return str(TOPICS.get(topic, topic))
