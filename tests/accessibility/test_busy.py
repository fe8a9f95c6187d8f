import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser

# In one go, because a page cannot be asked anything once it has begun to leave.
SEND_TWICE = """(button) => {
  const sent = [];
  addEventListener("submit", (event) => sent.push(!event.defaultPrevented));
  button.click();
  button.click();
  return [sent, button.textContent, button.ariaDisabled];
}"""


def test_long_work_shows_that_it_is_busy_and_is_asked_for_once(sign_in, administrator):
    page = sign_in(administrator)
    page.goto("/records/spreadsheets/stations/")
    link, asked = page.get_by_role("link", name="Template, CSV"), []
    page.route("**/*.csv", lambda route: asked.append(route))
    with page.expect_request("**/*.csv"):
        link.dblclick()
    expect(link).to_have_attribute("aria-disabled", "true")
    with page.expect_download() as download:
        while not asked:
            page.wait_for_timeout(20)
        asked[0].continue_()
    expect(link).not_to_have_attribute("aria-disabled", "true")
    assert len(asked) == 1
    assert download.value.suggested_filename == "stations-template.csv"

    page.locator("[type=file]").set_input_files(
        {"name": "stations.csv", "mimeType": "text/csv", "buffer": download.value.path().read_bytes()}
    )
    assert page.get_by_role("button", name="Preview").evaluate(SEND_TWICE) == [[True], "Checking…", "true"]
    expect(page.get_by_role("button", name="Checking…")).to_have_count(0, timeout=15_000)
