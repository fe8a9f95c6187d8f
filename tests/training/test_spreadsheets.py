import io
import zipfile
from datetime import date, datetime

import openpyxl
import pytest

from training import models
from training.demo import make_demo_site
from training.fitness.standing import standings_of
from training.spreadsheets import cells, reading
from training.spreadsheets.exporting import export_file
from training.spreadsheets.kinds import SHEETS
from training.spreadsheets.problems import RefusedFileError

HINDI = "परीक्षण कर्मचारी"
STAFF = (
    "staff_no,name,designation,headquarters,date_of_birth\n"
    f'00123,{HINDI},SM,AAA,1985-03-05\n0456,"Test, Two",LP,AAA,\n'
)
CERTIFICATES = "staff_no,kind,issued_on,valid_to\n"


def workbook(*rows, formats=None, second_sheet=None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cell, pattern in (formats or {}).items():
        book.active[cell].number_format = pattern
    if second_sheet:
        book.copy_worksheet(book.active).title = second_sheet
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


AS_OFFICES_SAVE_IT = {
    "byte-order mark": STAFF.encode("utf-8-sig"),
    "UTF-16 with tabs": STAFF.replace(",", "\t").replace("Test\t", "Test,").encode("utf-16"),
    "UTF-16 with no mark": STAFF.encode("utf-16-be"),
    "semicolons": "sep=;\r\n" + STAFF.replace(",", ";").replace("Test;", "Test,").replace("\n", "\r\n"),
    "old Mac line ends": STAFF.replace("\n", "\r"),
    "title and empty rows": 'Staff list, "North" division\n\n,,,\n' + STAFF.replace("\n", "\n,,,,\n\n"),
    "as typed": "Sl,D.O.B. (dd/mm/yy), PF No ,NAME,Desig.,HQ\n"
    f'1,5/3/85,\u00a000123, {HINDI} ,station master,aaa\n2,-,="0456", "Test,  Two" ,lp,Aaa',
    "workbook": workbook(
        ["Staff list"],
        [],
        ["Staff No.", "Name", "Designation", "Headquarters", "DOB"],
        [123, HINDI, "SM", "AAA", datetime.fromisoformat("1985-03-05")],
        ["0456", "Test, Two", "LP", "AAA"],
        formats={"A4": "00000"},
    ),
}


@pytest.mark.parametrize("form", AS_OFFICES_SAVE_IT)
def test_every_way_of_saving_gives_the_same_records(load, form):
    load("stations", "code,name,zone\nAAA,Alpha,SCR")
    assert load("staff", AS_OFFICES_SAVE_IT[form]) == (2, 0, 0)
    assert list(models.Staff.objects.values_list("staff_no", "name", "designation", "date_of_birth")) == [
        ("00123", HINDI, "SM", date(1985, 3, 5)),
        ("0456", "Test, Two", "LP", None),
    ]
    assert load("staff", STAFF) == (0, 0, 2)


def test_a_windows_code_page(load):
    load("stations", "code,name,zone\nAAA,D’Souza café,SCR".encode("cp1252"))
    assert models.Station.objects.get().name == "D’Souza café"


@pytest.mark.parametrize(
    "written",
    [
        "05.03.27",
        "5/3/2027",
        "05-Mar-2027",
        "5-mar-27",
        "2027-03-05",
        "46451",
        "5th March, 2027",
        "05/03/2027 00:00",
        "०५.०३.२०२७",
        "20270305",
    ],
)
def test_dates_are_day_first(written):
    assert cells.day(written) == date(2027, 3, 5)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("999,block,01.01.2026,", "row 3, column staff_no: Nobody on record"),
        ("7,block,01.01.2026,", "Is it 007, with its leading zeros lost"),
        ("1.23E+10,block,01.01.2026,", "Format the column as text"),
        ("007,block,31.02.2026,", "row 3, column issued_on: “31.02.2026” is not a day"),
        ("007,block,03/25/2026,", "row 3, column issued_on: “03/25/2026” has the month first"),
        ("007,block,05.03.202,", "is not a date"),
        ("007,block,,", "row 3, column issued_on: This must be filled in"),
        ("007,blok,01.01.2026,", "row 3, column kind: “blok” is not one of"),
        ("007,block,01.01.2026,31.12.2025", "row 3, column valid_to: This is earlier"),
        ("007,block,01.01.2026,#N/A", "spreadsheet error"),
        ("007,panel,01.01.2026,01.01.2027", "row 3, column valid_to: This is the same record as row 2"),
        ("007,block,01.01.2026,,extra", "row 3: The row has more cells"),
        ('007,"block,01.01.2026,\n007,ohe,01.01.2026,', "row 3: A quotation mark"),
    ],
)
def test_one_bad_row_stops_the_whole_import(depot, load, rows, message):
    before = models.Certificate.objects.count(), models.AuditEntry.objects.count()
    with pytest.raises(RefusedFileError, match=message):
        load("certificates", f"{CERTIFICATES}007,panel,01.01.2026,\n{rows}")
    assert (models.Certificate.objects.count(), models.AuditEntry.objects.count()) == before


_HEADER = ["staff_no", "kind", "issued_on", "valid_to"]
BAD_FILES = {
    "The file is empty": b"",
    "No header row": b"007,block,01.01.2026",
    "lacks the columns: issued_on": b"staff_no,kind\n007,block",
    "Is this “valid_to”": b"staff_no,kind,issued_on,vaild_to\n",
    "More than one heading": b"staff_no,kind,issued_on,expiry,valid till\n",
    "old .xls": b"\xd0\xcf\x11\xe0" + bytes(50),
    "damaged": workbook(_HEADER)[:900],
    "row 2: This is not UTF-8": f"{HINDI}\n".encode() + b"\xe9",
    "row 1: This is not UTF-8": "Реестр".encode("cp1251"),
    "no saved result": workbook(_HEADER, ["007", "block", "01.01.2026", "=C2+30"]),
    "Several worksheets": workbook(_HEADER, second_sheet="Old"),
    "lost its letters": b"staff_no,kind,issued_on,issued_by\n007,block,01.01.2026,??? ?????",
    "at most 60 characters": b"staff_no,kind,issued_on,number\n007,block,01.01.2026," + b"9" * 61,
    "to themselves": b"staff_no,kind,issued_on,issued_by\n007,block,01.01.2026,007",
}


@pytest.mark.parametrize("message", BAD_FILES)
def test_a_bad_file_is_refused_with_its_cause(depot, load, message):
    with pytest.raises(RefusedFileError, match=message):
        load("certificates", BAD_FILES[message])


def test_the_limits_are_checked_before_any_row_is_read(load, monkeypatch):
    with pytest.raises(RefusedFileError, match="limit of 64 MB"):
        load("staff", bytes(reading.MOST_BYTES + 1))
    with pytest.raises(RefusedFileError, match="limit of 1,000,000 rows"):
        load("staff", b"x\n" * 1_001_000)
    monkeypatch.setattr(reading, "_MOST_UNPACKED", 1000)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", " " * 1001)
    with pytest.raises(RefusedFileError, match="unpacks"):
        load("staff", packed.getvalue())


def test_a_dry_run_counts_and_changes_nothing(depot, load):
    assert load("certificates", f"{CERTIFICATES}007,panel,01.01.2026,", dry_run=True) == (1, 0, 0)
    assert not models.Certificate.objects.filter(kind="panel").exists()


def test_a_changed_row_strikes_the_old_entry_and_an_absent_column_keeps_its_value(depot, load):
    load("certificates", "staff_no,kind,issued_on,number\n007,panel,01.01.2026,N1")
    assert load("certificates", f"{CERTIFICATES}007,panel,01.01.2026,30.06.2026") == (0, 1, 0)
    old, new = models.Certificate.objects.filter(kind="panel").order_by("pk")
    assert (old.valid_to, old.strike_reason) == (None, "Imported from test.csv")
    assert (new.valid_to, new.number, new.struck_at) == (date(2026, 6, 30), "N1", None)
    assert models.AuditEntry.objects.first().changes == {"printed last day": ["", "30.06.2026"]}


def test_a_repeated_trip_counts_once_and_train_numbers_tell_trips_apart(depot, load):
    header, trip = "staff_no,section,date,direction,purpose,train\n", "008,A-B,01.01.2026,UP,learning,"
    assert load("trips", f"{header}{trip}\n{trip}") == (1, 0, 1)
    assert load("trips", f"{header}{trip}101\n{trip}102") == (2, 0, 0)


def test_a_changed_post_becomes_a_new_posting_from_its_day(depot, load, ago):
    row = f"staff_no,name,designation,headquarters,since\n008,Test Guard,Guard,GATE,{ago(10)}"
    assert [load("staff", row), load("staff", row)] == [(0, 1, 0), (0, 0, 1)]
    postings = models.Posting.objects.live().filter(staff=depot.guard).order_by("pk")
    assert list(postings.values_list("since", "headquarters__code")) == [(None, "AAA"), (ago(10), "GATE")]
    assert models.Staff.objects.get(staff_no="008").headquarters == depot.gate


@pytest.mark.parametrize(
    ("kind", "content"),
    [
        ("certificates", f"{CERTIFICATES}009,block,01.01.2026,"),
        ("staff", "staff_no,name,designation,headquarters\n009,Test Elsewhere,SM,AAA"),
        ("staff", "staff_no,name,designation,headquarters\n011,New,SM,BBB"),
        ("swr", "station,edition,in_force_from\nBBB,X,01.01.2026"),
        ("stations", "code,name,zone,division\nBBB,Beta,SCR,North"),
        ("sections", "code,name,kind\nA-B,Alpha to Beta,ghat"),
    ],
)
def test_a_supervisor_imports_nothing_for_another_unit(depot, load, kind, content):
    with pytest.raises(RefusedFileError, match=r"your units|your charge|administrator"):
        load(kind, content, depot.keeper)


def test_a_supervisor_imports_no_certificate_of_their_own(depot, load):
    models.Staff.objects.filter(pk=depot.guard.pk).update(user=depot.keeper)
    assert load("certificates", f"{CERTIFICATES}007,panel,01.01.2026,", depot.keeper) == (1, 0, 0)
    with pytest.raises(RefusedFileError, match="your own record"):
        load("certificates", f"{CERTIFICATES}008,guard,01.01.2026,", depot.keeper)


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_exported_text_never_becomes_a_formula_and_comes_back_the_same(depot, load, ending):
    names = ["=1+1", "+SUM(A1)", "-2", "@x", "'=1"]
    for number, name in enumerate(names):
        models.Station.objects.create(code=f"00{number}", name=name, zone=depot.station.zone)
    content = export_file(None, SHEETS["stations"], ending)
    if ending == "xlsx":
        rows = list(
            openpyxl.load_workbook(io.BytesIO(content)).active.iter_rows(min_row=2, max_row=6, max_col=2)
        )
        assert [(code.value, name.value, name.data_type) for code, name in rows] == [
            (f"00{n}", name, "s") for n, name in enumerate(names)
        ]
    else:
        assert [line.split(",")[1] for line in content.decode().splitlines()[1:6]] == [
            f"'{name}" for name in names
        ]
    assert load("stations", content) == (0, 0, 8)


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_a_whole_site_exported_imports_unchanged_and_gives_a_new_site_the_same_answers(load, ago, ending):
    from django.core.management import call_command

    def answers():
        return {
            staff.staff_no: fitness.fit for staff, fitness in standings_of(models.Staff.objects.all(), ago(0))
        }

    make_demo_site()
    files, before = {kind: export_file(None, sheet, ending) for kind, sheet in SHEETS.items()}, answers()
    for kind, content in files.items():
        created, updated, unchanged = load(kind, content)
        assert (kind, created, updated, unchanged > 0) == (kind, 0, 0, True)
    call_command("flush", interactive=False)
    for kind, content in files.items():
        assert load(kind, export_file(None, SHEETS[kind], ending, empty=True)) == (0, 0, 0)
        load(kind, content)
    assert answers() == before
    assert set(before.values()) == {True, False}


@pytest.mark.parametrize(
    ("written", "lines"), [("2.0", "2"), ("Double line", "2"), ("up/dn & 3rd", "UP, DN, 3RD")]
)
def test_lines_are_a_number_or_names(load, written, lines):
    load("sections", f"code,name,kind,lines\nA,A,Ghat,{written}")
    assert models.Section.objects.get().lines == lines
    with pytest.raises(RefusedFileError, match="neither a number"):
        load("sections", "code,name,kind,lines\nA,A,ghat,about 2")
