"""Model fields and choices that the registers share."""

import unicodedata
from collections.abc import Iterable
from datetime import date

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.functional import lazy
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from training.rules.catalogue import OFFICES
from training.rules.dates import EARLIEST, LATEST
from training.rules.words import Words


def say(words: Words) -> str:
    """In the reader's language."""
    return words.render(gettext)


say_lazily = lazy(say, str)


def tidy(text: str) -> str:
    """One form for each letter, single spaces, and none of the invisible marks that pasting brings."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).translate(_INVISIBLE)
    return " ".join(text.split())


_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\u00ad"))


def validate_day(day: date) -> None:
    if not EARLIEST <= day <= LATEST:
        raise ValidationError(_("The year must be between 1900 and 2199."))


def check_order(first: date | None, last: date | None, field: str) -> None:
    if first and last and last < first:
        raise ValidationError({field: _("This is earlier than %(day)s.") % {"day": f"{first:%d.%m.%Y}"}})


def office_choices() -> list[tuple[str, str]]:
    return [(office, gettext(name)) for office, name in OFFICES.items()]


def office_names(offices: Iterable[str]) -> str:
    return "; ".join(gettext(OFFICES[office]) for office in offices)


class Traction(models.TextChoices):
    DIESEL = "diesel", _("Diesel")
    ELECTRIC = "electric", _("Electric")
