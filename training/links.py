"""The records' and the accounts' places in the navigation."""

from functools import partial

from django.utils.translation import gettext_lazy as _

from training.extensions import Role, Section, register_landing, register_navigation
from training.notices.services import unread_count

_ABOUT_A_PERSON = ["/records/certificates/", "/records/endorsements/", "/records/entries/"]
_ABOUT_A_STATION = ["/records/zones/", *(f"/records/entries/{name}/" for name in ("swr", "amendments", "ni"))]


def add_links() -> None:
    records = partial(register_navigation, section=Section.RECORDS, when=lambda user: user.sees_records)
    records(_("Overview"), "records:overview", order=40)
    records(_("Staff"), "records:staff", order=41, covers=_ABOUT_A_PERSON)
    records(_("Matrix"), "records:matrix", order=42)
    records(_("Check a duty"), "records:ask", order=43)
    records(_("Assurance registers"), "records:stations", order=44, covers=_ABOUT_A_STATION)
    records(_("Road learning"), "records:sections", order=45, covers=["/records/entries/upgrades/"])
    records(_("Spreadsheets"), "records:spreadsheets", order=46, when=lambda user: user.keeps_records)
    records(_("Audit trail"), "records:audit", order=47, when=lambda user: user.keeps_records)
    records(
        _("My record"),
        "records:mine",
        order=60,
        when=lambda user: user.role == Role.TRAINEE or hasattr(user, "staff"),
        covers=["/records/"],
    )
    site = partial(register_navigation, section=Section.SITE, roles=[Role.ADMINISTRATOR])
    site(_("Accounts"), "accounts:list", order=80)
    site(_("Figures"), "records:zones", order=90)
    register_navigation(_("Notices"), "records:notices", order=99, count=unread_count)
    register_landing(Role.SUPERVISOR, "records:overview")
    register_landing(Role.ADMINISTRATOR, "records:overview")
