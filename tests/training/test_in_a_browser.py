import pytest
from playwright.sync_api import expect

from training.demo import make_demo_site
from training.models import Certificate, Section, Staff, Station

pytestmark = pytest.mark.browser


def test_a_supervisor_imports_a_spreadsheet_sees_who_is_overdue_and_asks(depot, sign_in, ago):
    page = sign_in(depot.keeper)
    expect(page.locator(".stat.bad strong")).to_have_text("1")
    page.get_by_role("link", name="Spreadsheets").click()
    page.locator("li", has_text="Certificates").get_by_role("link", name="Import").click()
    rows = "".join(f"008;{kind};{ago(30):%d.%m.%y}\r\n" for kind in ("Guard", "PME", "Refresher"))
    content = f"Depot register\r\nPF No;Type;Date of issue\r\n{rows}".encode("utf-16")
    page.get_by_label("CSV or XLSX file").set_input_files(
        {"name": "depot.csv", "mimeType": "text/csv", "buffer": content}
    )
    page.get_by_role("button", name="Preview").click()
    page.get_by_role("button", name="Import this file").click()
    expect(page.get_by_role("status")).to_contain_text("3 new")
    page.get_by_role("link", name="Overview").click()
    expect(page.locator(".stat.bad strong")).to_have_text("0")
    expect(page.locator("tr", has_text="Test Guard")).to_contain_text("Road learning A-B")
    page.get_by_role("link", name="Check a duty").click()
    page.get_by_label("Staff number").fill("008")
    page.get_by_label("Over section").fill("A-B")
    for day, verdict in ((ago(0), "Fit"), (ago(-10), "Not fit")):
        page.locator("[name=on]").fill(f"{day:%d.%m.%Y}")
        page.get_by_role("button", name="Check").click()
        expect(page.locator(".verdict strong")).to_have_text(verdict)
    expect(page.locator(".checks li").first).to_contain_text("1 UP and 1 DN. SR 3.78.2(g)")


def test_on_a_phone_a_sample_trainee_signs_and_no_page_scrolls_sideways(page):
    make_demo_site()
    page.set_viewport_size({"width": 360, "height": 740})
    page.goto("/login/?next=/my-record/")
    page.get_by_role("button", name="Sample Trainee").click()
    page.get_by_role("link", name="Sign", exact=True).click()
    page.get_by_label("Your password").fill("sample")
    page.get_by_role("button", name="Sign", exact=True).click()
    expect(page.get_by_text("Signed by password")).to_be_visible()

    page.goto("/login/")
    page.get_by_role("button", name="Sample Administrator").click()
    guard = Staff.objects.filter(designation="Guard").first().get_absolute_url()
    paths = [
        *(guard + tab for tab in ("", "certificates/", "roads/", "service/", "changes/")),
        *(
            f"/records/{name}"
            for name in ("", "staff/", "matrix/", "ask/", "stations/", "spreadsheets/", "audit/")
        ),
        f"/records/stations/{Station.objects.get(code='DMK').pk}/",
        f"/records/sections/{Section.objects.first().pk}/",
        Certificate.objects.first().get_absolute_url(),
        "/figures/",
        "/accounts/",
    ]
    for path in paths:
        assert page.goto(path).ok
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, path
        assert page.locator("script:not([src]), [onclick], [onsubmit], [style]").count() == 0, path
