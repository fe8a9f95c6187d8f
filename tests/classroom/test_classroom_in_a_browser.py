import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser


def test_from_a_new_course_to_a_trainees_first_sign_in(sign_in, instructor, questions):
    questions(3)
    page = sign_in(instructor)

    def press(name):
        page.get_by_role("button", name=name, exact=True).click()

    page.get_by_role("link", name="Batches").click()
    page.get_by_role("link", name="Add a course").click()
    page.get_by_label("Title").fill("SM initial")
    page.get_by_label("Kind").select_option("initial")
    page.get_by_label("Post").select_option("sm")
    press("Save")
    page.get_by_label("Name of the batch").fill("First batch")
    page.get_by_label("First day").fill("01.01.2150")
    page.get_by_label("Last day").fill("01.02.2150")
    press("Save")
    page.get_by_role("link", name="Enrol trainees").click()
    roll = {"name": "roll.csv", "mimeType": "text/csv", "buffer": b"staff_no,name\n0042,New Recruit"}
    page.get_by_label("CSV or XLSX file").set_input_files(roll)
    press("Preview")
    press("Enrol these trainees")
    page.get_by_role("link", name="Print sign-in slips").click()
    press("Make the slips")
    code = page.locator(".slip-code").inner_text()

    page.context.clear_cookies()
    page.goto(f"/slip/#{code}")  # as the QR code has it
    expect(page.get_by_label("Code on the slip")).to_have_value(code, timeout=15_000)
    for label in ("Choose a password", "Type it again"):
        page.get_by_label(label).fill("a lamp in the fog")
    press("Set my password")
    page.get_by_text("sign in with the user name 0042").wait_for()
    expect(page.get_by_role("button", name="Start here")).to_be_in_viewport()
