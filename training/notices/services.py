"""Making and sending notices. Any number of processes may run these at once."""

import logging
from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date, timedelta

from django.conf import settings
from django.core.mail import get_connection, send_mail
from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext

from training.accounts.access import staff_in_charge
from training.audit.trail import records_transaction
from training.fitness.standing import BATCH, refresh, standings_of
from training.models import Notice, Role, Staff, User
from training.notices.models import pack
from training.rules.fitness import Fitness
from training.rules.requirement import State
from training.rules.words import words as _

_log = logging.getLogger(__name__)
_MAIL_WITHIN = timedelta(days=7)  # older news is not worth sending once the mail server is back


def notices_for(user: User) -> QuerySet[Notice]:
    return Notice.objects.filter(Q(user=user) | Q(staff__in=Staff.objects.filter(user=user)))


def unread_count(user: User) -> int:
    return notices_for(user).filter(read_at=None).count()


def _personal(staff: Staff, fitness: Fitness) -> Iterator[Notice]:
    for item in fitness.items:
        state = item.state(fitness.on)
        if state is not State.FIT:
            title = (
                _("%(title)s (%(subject)s)")(title=item.title, subject=item.subject)
                if item.subject and item.kind != "fog-season"
                else item.title
            )
            words = _("%(title)s: %(reason)s")(title=title, reason=item.reason)
            yield Notice(
                key=f"{staff.pk}|{item.kind}|{item.subject}|{state}|{item.valid_to}|{item.arose_on}",
                staff=staff,
                state=state,
                words=pack(_("%(news)s [%(rule)s]")(news=words, rule=item.rule) if item.rule else words),
                path=staff.get_absolute_url(),
            )


def _digest(supervisor: User, today: date) -> Iterator[Notice]:
    in_charge = staff_in_charge(supervisor)
    if not Notice.objects.filter(staff__in=in_charge, made_at__date=today).exists():
        return
    counts = Counter(in_charge.values_list("standing", flat=True))
    words = _(
        "There are new notices for your staff. Not fit: %(unfit)s. Overdue: %(late)s. Due soon: %(soon)s."
    )
    yield Notice(
        key=f"digest|{supervisor.pk}|{today}",
        user=supervisor,
        state=next((state for state in reversed(State) if counts[state]), State.FIT),
        words=pack(
            words(unfit=counts[State.NOT_FIT], late=counts[State.OVERDUE], soon=counts[State.DUE_SOON])
        ),
        path=reverse("records:overview"),
    )


def make_notices() -> None:
    """One when a record becomes due soon and one when it runs out; the unique key drops repeats."""
    today = timezone.localdate()
    refresh(Staff.objects.all())
    due = Staff.objects.exclude(standing__in=["", State.FIT])
    notices = [notice for staff, fitness in standings_of(due, today) for notice in _personal(staff, fitness)]
    with records_transaction():
        Notice.objects.bulk_create(notices, batch_size=BATCH, ignore_conflicts=True)
        supervisors = User.objects.filter(role=Role.SUPERVISOR, is_active=True)
        digests = [notice for supervisor in supervisors for notice in _digest(supervisor, today)]
        Notice.objects.bulk_create(digests, batch_size=BATCH, ignore_conflicts=True)


def _address(notice: Notice) -> str:
    user = notice.staff.user if notice.staff else notice.user
    return (notice.staff.email if notice.staff else "") or (user.email if user and user.is_active else "")


def email_notices() -> None:
    """One message for each person. Notices are claimed before sending, and given back if it fails."""
    if not settings.EMAIL_CONFIGURED:
        return
    waiting = Notice.objects.filter(emailed_at=None, made_at__gte=timezone.now() - _MAIL_WITHIN)
    by_person = defaultdict(list)
    for notice in waiting.select_related("user", "staff__user").order_by("pk"):
        if address := _address(notice):
            by_person[address, notice.staff_id, notice.user_id].append(notice.pk)
    if not by_person:
        return
    try:
        with get_connection() as mail:
            for (address, _staff, _user), pks in by_person.items():
                _send(address, pks, mail)
    except OSError as error:
        _log.warning("The mail server cannot be reached, so notices wait for the next run: %s", error)


def _send(address: str, pks: list[int], mail: object) -> None:
    with records_transaction():
        notices = list(Notice.objects.filter(pk__in=pks, emailed_at=None).order_by("pk"))
        claimed = Notice.objects.filter(pk__in=[notice.pk for notice in notices])
        claimed.update(emailed_at=timezone.now())
    if not notices:
        return
    lines = [str(notices[0].staff or notices[0].user), *map(str, notices)]
    if settings.SITE_URL:
        lines.append(settings.SITE_URL + notices[0].path)
    try:
        send_mail(
            gettext("Line Clear: records that need attention"),
            "\n\n".join(lines),
            None,
            [address],
            connection=mail,
        )
    except (OSError, ValueError) as error:
        claimed.update(emailed_at=None)
        _log.warning("Notices for %s wait for the next run: %s", address, error)
