import stat

import pytest
from playwright.sync_api import expect

from tests.operations.sites import Site, eventually, on_sqlite

REDIRECTS = """
from django.test import Client
for proxy in ({}, {"X-Forwarded-Proto": "http"}):
    answer = Client().get("/static/lineclear/site.css", headers={"Host": "lineclear.example"} | proxy)
    print(answer.status_code, answer.get("Strict-Transport-Security") or answer["Location"])
"""


@on_sqlite
def test_the_deployment_check_is_clean_over_https_and_asks_only_for_https_otherwise(tmp_path):
    site = Site(tmp_path)
    secure = {"LINECLEAR_URL": "https://lineclear.example"}
    assert "no issues" in site.do("check", "--deploy", "--fail-level", "WARNING", **secure)
    assert site.do("shell", "-v0", "-c", REDIRECTS, **secure).splitlines()[:2] == [
        "200 max-age=31536000; includeSubDomains; preload",
        "301 https://lineclear.example/static/lineclear/site.css",
    ]
    plain = site.do("check", "--deploy").splitlines()
    # HSTS, the redirect, and the two secure cookies.
    assert [line[13:17] for line in plain if line.startswith("?")] == ["W004", "W008", "W012", "W016"]


@on_sqlite
def test_each_site_makes_a_secret_of_its_own_and_keeps_it_private(tmp_path, settings):
    site, show = Site(tmp_path), "import lineclear.wsgi, django.conf; print(django.conf.settings.SECRET_KEY)"
    secret = site.python("-c", show).strip()
    assert len(secret) >= 50
    assert secret != settings.SECRET_KEY
    assert (site.home / "secret-key").read_text() == secret
    assert not (site.home / "secret-key").stat().st_mode & (stat.S_IRWXG | stat.S_IRWXO)


@pytest.mark.parametrize(
    "path", ["/", "/account/", "/nowhere/", "/admin/", "/api/v1/staff/", "/static/lineclear/icon.svg"]
)
def test_every_kind_of_response_has_the_policy_and_only_static_files_are_kept(
    client_for, administrator, path
):
    headers = client_for(administrator).get(path).headers
    assert "default-src 'self'" in headers["Content-Security-Policy"]
    assert "frame-ancestors 'none'" in headers["Content-Security-Policy"]
    assert "unsafe" not in headers["Content-Security-Policy"]
    assert headers["X-Content-Type-Options"] == "nosniff"
    assert ("no-store" in headers.get("Cache-Control", "")) != path.startswith("/static/")


def test_an_address_that_is_not_the_sites_is_refused_with_the_remedy(client):
    answer = client.get("/login/", headers={"Host": "elsewhere.example"})
    assert (answer.status_code, "LINECLEAR_HOSTS" in answer.text) == (400, True)


@pytest.mark.browser
def test_an_injected_script_does_not_run_and_fails_a_browser_test(page, page_errors):
    page.goto("/login/")
    page.evaluate(
        """() => { document.body.innerHTML = '<p style="color: red" onclick="window.ran = 1">x</p>'; }"""
    )
    page.get_by_text("x").click()
    assert page.evaluate("window.ran") is None
    assert eventually(lambda: page.evaluate("1") and len(page_errors) == 2)
    assert [error.split()[-5] for error in page_errors] == ["style-src-attr", "script-src-attr"]
    page_errors.clear()


@pytest.mark.browser
def test_borrowed_pages_work_under_the_policy_and_back_shows_nothing_after_signing_out(
    sign_in, administrator
):
    page = sign_in(administrator)
    page.goto("/api/v1/docs/#/stations/stations_list")
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text('"count": 0', timeout=15_000)
    page.goto("/admin/training/user/")
    page.locator("#result_list").get_by_role("link", name=administrator.name).click()
    expect(page.locator(".field-username")).to_contain_text("administrator")

    page.goto("/accounts/")
    other_tab = page.context.new_page()
    other_tab.goto("/account/")
    page.locator(".account-menu summary").click()
    page.get_by_role("button", name="Sign out").click()
    other_tab.wait_for_url("**/login/")
    page.go_back()
    page.wait_for_url("**/login/?next=/accounts/")
    assert administrator.name not in page.content()
