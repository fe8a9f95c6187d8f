import pypdfium2
import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.urls import reverse

from training.certificates import services
from training.certificates.services import Holder
from training.models import Certificate, Endorsement, Staff
from training.registers import services as registers


def status(certificate):
    return Holder(certificate.staff).validity(certificate).status


@pytest.fixture
def officer(make_user):
    def make(office, staff):
        user = make_user(office, "instructor", office=office)
        user.stations.add(staff.headquarters)
        return user

    return make


@pytest.fixture
def endorse(ago):
    def make(user, certificate, action, **more):
        return services.endorse(
            user, Endorsement(certificate=certificate, action=action, on=ago(0), reason="Test", **more)
        )

    return make


@pytest.fixture
def block(depot):
    return Certificate.objects.get(kind="block")


def test_only_the_authorised_officer_of_that_unit_issues(depot, administrator, officer, client_for, ago):
    page, form = reverse("records:issue", args=[depot.sm.pk, "panel"]), {"issued_on": ago(0), "vouched": "on"}
    for user in (depot.owner, depot.keeper, administrator, depot.outsider, officer("ti", depot.sm)):
        assert client_for(user).post(page, form).status_code in (403, 404)
        with pytest.raises(PermissionDenied):
            services.issue(user, Certificate(staff=depot.sm, kind="panel", issued_on=ago(0)))
    assert client_for(depot.principal).post(page, form).status_code == 302
    issued = Certificate.objects.get(kind="panel")
    assert (issued.issued_by, issued.number) == (
        "Test principal, Principal, ZRTI",
        f"SCR/PANEL/{ago(0).year}/1",
    )


def test_nobody_issues_or_enters_a_certificate_for_themselves(depot, ago):
    for user, write in ((depot.principal, services.issue), (depot.keeper, registers.enter)):
        Staff.objects.filter(pk=depot.guard.pk).update(user=user)
        with pytest.raises(PermissionDenied, match=r"themselves|own record"):
            write(user, Certificate(staff=Staff.objects.get(user=user), kind="guard", issued_on=ago(0)))


def test_an_inspector_renews_the_automatic_block_certificate_but_does_not_first_issue_it(depot, officer, ago):
    inspector = officer("ti", depot.guard)
    with pytest.raises(PermissionDenied):
        services.issue(inspector, Certificate(staff=depot.guard, kind="automatic-block", issued_on=ago(0)))
    first = services.issue(
        depot.principal, Certificate(staff=depot.guard, kind="automatic-block", issued_on=ago(170))
    )
    renewed = services.issue(
        inspector, Certificate(staff=depot.guard, kind="automatic-block", issued_on=ago(0))
    )
    assert (status(first), status(renewed)) == ("replaced", "valid")


def test_a_central_gatemans_certificate_waits_for_both_countersignatures(depot, officer, endorse, ago):
    inspector, signals, aom = (officer(office, depot.gateman) for office in ("ti", "sse-signal", "aom"))
    certificate = services.issue(
        inspector, Certificate(staff=depot.gateman, kind="gateman", issued_on=ago(0))
    )
    with pytest.raises(PermissionDenied):
        endorse(inspector, certificate, "countersigned")
    endorse(signals, certificate, "countersigned")
    assert status(certificate) == "awaiting-countersignature"
    assert (list(services.awaiting(signals)), list(services.awaiting(aom))) == ([], [certificate])
    endorse(aom, certificate, "countersigned")
    assert status(certificate) == "valid"


def test_a_signal_maintainers_certificate_is_extended_once_by_a_year_at_most(
    depot, officer, endorse, load, ago
):
    load("certificates", f"staff_no,kind,issued_on,valid_to\n008,signal-maintainer,{ago(900)},{ago(1)}")
    certificate, dste = Certificate.objects.get(kind="signal-maintainer"), officer("dste", depot.guard)
    with pytest.raises(ValidationError, match="at most"):
        endorse(dste, certificate, "extended", until=ago(-366))
    endorse(dste, certificate, "extended", until=ago(-30))
    assert status(certificate) == "valid"
    with pytest.raises(PermissionDenied):
        endorse(dste, certificate, "extended")


def test_a_supervisor_may_suspend_but_only_an_officer_lets_the_person_work_again(
    depot, block, endorse, is_fit, load, ago
):
    suspension = endorse(depot.keeper, block, "suspended")
    assert not is_fit(depot.sm)
    with pytest.raises(PermissionDenied):
        endorse(depot.keeper, block, "reinstated")
    with pytest.raises(PermissionDenied):
        services.strike_endorsement(depot.keeper, suspension, "Test")
    with pytest.raises(ValidationError, match="endorsements"):
        registers.strike(depot.keeper, block, "Test")
    load(
        "certificates",
        f"staff_no,kind,issued_on,suspended_on\n007,block,{block.issued_on},\n007,block,{ago(0)},",
    )
    assert not is_fit(depot.sm)
    endorse(depot.principal, block, "reinstated")
    assert is_fit(depot.sm)


def test_the_qr_page_says_whether_it_is_valid_now_and_little_else(depot, block, endorse, client):
    page = reverse("records:verify", args=[block.token])
    assert client.get(page).context["valid"]
    endorse(depot.principal, block, "withdrawn")
    text = client.get(page).text
    assert "Not valid" in text
    assert not [secret for secret in ("007", "AAA", "Alpha", "ithdrawn", "1995") if secret in text]


def test_the_pdf_is_one_page_in_both_languages_and_links_to_that_page(depot, block, client_for, settings):
    settings.SITE_URL = "https://records.example.org"
    content = client_for(depot.owner).get(reverse("records:certificate_pdf", args=[block.pk])).content
    [page] = pypdfium2.PdfDocument(content)
    text = page.get_textpage().get_text_bounded()
    assert all(words in text for words in ("Certificate of competency", "Test Owner", "नाम", "GR 14.04"))
    assert f"https://records.example.org/verify/{block.token}/".encode() in content


def test_suspending_and_reinstating_by_page(depot, block, client_for, is_fit, ago):
    def post(action, day, reason="Test"):
        page = reverse("records:endorse", args=[block.pk, action])
        return client_for(depot.principal).post(page, {"on": day, "reason": reason}).status_code

    assert [post("suspended", ago(9), reason=""), post("suspended", ago(9)), is_fit(depot.sm)] == [
        200,
        302,
        False,
    ]
    assert [post("reinstated", ago(10)), post("reinstated", ago(5)), is_fit(depot.sm)] == [200, 302, True]
    assert [post("suspended", ago(6)), post("suspended", ago(5)), is_fit(depot.sm)] == [200, 302, False]
