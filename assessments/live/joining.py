"""Opening a class, and joining it by its code."""

import secrets
import unicodedata
from datetime import timedelta

from django.db import IntegrityError, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from assessments.classroom.attendance import note_present
from assessments.classroom.models import Batch
from assessments.classroom.selectors import is_enrolled
from assessments.live.models import LiveClass, Member, WrongCode
from assessments.live.selectors import classes_run_by, still_open
from training.accounts.models import User

# No vowels, so no words; and none that is easily read as a figure or as another of them.
LETTERS = "CDFHJKMNPRTWX"
CODE_LENGTH = 6
MOST_WRONG_CODES = 8
COOL_OFF = timedelta(minutes=5)


class ClassError(Exception):
    """Says, for the user, why nothing was done."""


@transaction.atomic
def open_class(instructor: User, batch: Batch | None) -> LiveClass:
    """Gives back the instructor's open class for that batch, if there is one."""
    User.objects.select_for_update().get(pk=instructor.pk)
    if already := still_open(LiveClass.objects.all()).filter(instructor=instructor, batch=batch).first():
        return already
    while True:
        code = "".join(secrets.choice(LETTERS) for _letter in range(CODE_LENGTH))
        try:
            with transaction.atomic():
                return LiveClass.objects.create(instructor=instructor, batch=batch, code=code)
        except IntegrityError:
            if not LiveClass.objects.filter(code=code, closed_at=None).exists():
                raise


def join(user: User, typed: str) -> Member:
    live_class = _find(user, typed)
    if live_class is None:
        raise ClassError(_("No open class has that code. Check it with your instructor."))
    if classes_run_by(user).filter(pk=live_class.pk).exists():
        raise ClassError(_("You run this class, so you cannot also take part in it."))
    if live_class.batch and not is_enrolled(user, live_class.batch):
        raise ClassError(_("This class is for a batch in which you are not enrolled. Ask your instructor."))
    member, _new = Member.objects.get_or_create(live_class=live_class, user=user)
    if member.removed:
        raise ClassError(_("The instructor has taken you out of this class."))
    if live_class.batch:
        note_present(live_class.batch, user)
    return member


@transaction.atomic
def _find(user: User, typed: str) -> LiveClass | None:
    """Guesses are counted by person, since a whole classroom may share one address."""
    User.objects.select_for_update().get(pk=user.pk)
    WrongCode.objects.filter(user=user, tried_at__lt=timezone.now() - COOL_OFF).delete()
    if WrongCode.objects.filter(user=user).count() >= MOST_WRONG_CODES:
        raise ClassError(_("Too many wrong codes. Wait five minutes, then try again."))
    code = "".join(filter(str.isalnum, unicodedata.normalize("NFKC", typed[:100]))).upper()
    found = still_open(LiveClass.objects.all()).filter(code=code).first()
    if found is None:
        WrongCode.objects.create(user=user)
    return found
