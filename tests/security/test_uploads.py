import io
import sys
import zipfile
import zlib

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from rulebook.library import reading as books
from tests.library.books import pdf_of
from training.models import Photo
from training.pictures import PictureError, opened
from training.spreadsheets.problems import RefusedFileError
from training.spreadsheets.reading import tables_in

MB = 2**20


@pytest.mark.parametrize(
    ("role", "kind", "size", "refused"),
    [
        (None, "multipart/form-data", 3 * MB, True),
        ("trainee", "multipart/form-data", 3 * MB, True),
        ("administrator", "application/json", 3 * MB, True),
        ("administrator", "multipart/form-data", 100 * MB, False),
        ("administrator", "multipart/form-data", 100 * MB + 1, True),
    ],
)
def test_a_large_request_is_refused_by_its_length_alone(
    db, client, client_for, make_user, role, kind, size, refused
):
    client = client_for(make_user("someone", role)) if role else client
    answer = client.generic("GET", "/login/", CONTENT_TYPE=f"{kind}; boundary=x", CONTENT_LENGTH=str(size))
    assert (answer.status_code, "over the limit" in answer.text) == (413 if refused else 200, refused)


def workbook(part, change):
    book, saved, out = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    book.active.append(["staff_no"])
    book.save(saved)
    with zipfile.ZipFile(saved) as old, zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return out.getvalue()


def rows_of(content):
    return list(tables_in(content, "", print)[0].rows(0))


@pytest.mark.parametrize("part", ["xl/styles.xml", "xl/worksheets/sheet1.xml"])
def test_a_small_workbook_that_unpacks_to_a_great_size_is_not_opened(part):
    assert rows_of(workbook(part, lambda xml: xml + b" " * MB)) == [(1, ["staff_no"])]
    with pytest.raises(RefusedFileError, match="unpacks to more"):
        rows_of(workbook(part, lambda xml: xml + b" " * 17 * MB))


def test_a_workbook_cannot_grow_by_entities():
    with pytest.raises(RefusedFileError, match="damaged"):
        rows_of(workbook("xl/worksheets/sheet1.xml", lambda xml: b'<!DOCTYPE w [<!ENTITY a "a">]>' + xml))


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux limits the reader's memory")
def test_a_pdf_that_unpacks_past_the_readers_memory_is_refused(monkeypatch):
    monkeypatch.setattr(books, "_MOST_MEMORY", 200 * MB)
    packer = zlib.compressobj(1)
    stream = b"".join(packer.compress(b" " * MB) for _ in range(220)) + packer.flush()
    swollen = (
        b"%%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n"
        b"2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n"
        b"3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 99 99]/Contents 4 0 R>>endobj\n"
        b"4 0 obj<</Filter/FlateDecode/Length %d>>stream\n%s\nendstream endobj\ntrailer<</Root 1 0 R>>"
    ) % (len(stream), stream)
    with pytest.raises(books.RefusedBookError, match="too much memory or time"):
        books.text_of(swollen)
    assert "Keep the lamp lit" in books.text_of(pdf_of("Keep the lamp lit."))


def picture(size, kind, mode="1", **options):
    Image.new(mode, size).save(out := io.BytesIO(), kind, **options)
    return out.getvalue()


def test_a_picture_is_limited_by_the_pixels_that_must_be_held():
    with pytest.raises(PictureError, match="too large"):
        opened(picture((5001, 5000), "PNG"), (900, 900))
    assert opened(picture((8000, 6000), "JPEG", "L"), (900, 900)).size == (2000, 1500)  # a phone's camera


def test_only_the_pixels_of_a_photograph_are_kept(trainee, supervisor, put_under, client_for):
    staff, client = put_under(trainee, supervisor), client_for(supervisor)

    def send(content):
        form = {"staff_no": staff.staff_no, "name": staff.name, "reason": "New photograph"}
        return client.post(
            f"/records/staff/{staff.pk}/edit/", form | {"photo": SimpleUploadedFile("a.jpg", content)}
        )

    assert "not a JPEG" in send(b"<svg xmlns='http://www.w3.org/2000/svg'><script/></svg>").text
    assert not Photo.objects.exists()
    send(picture((400, 500), "JPEG", "RGB", comment=b"hidden words") + b"hidden tail")
    served = client.get(f"/records/staff/{staff.pk}/photo.jpg")
    assert (served["Content-Type"], b"hidden" in served.content) == ("image/jpeg", False)
    assert "no-store" in served["Cache-Control"]
