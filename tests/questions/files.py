"""Small files of each format, and a way to import them."""

import io

import openpyxl
from PIL import Image

from assessments.questions.exchange.formats import read_file
from assessments.questions.exchange.importing import Choices, import_questions

AIKEN = "Which flag stops a train?\nA) Green\nB) Red\nANSWER: B\n"


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


def read(name, content, **more):
    return read_file(name, as_bytes(content), **more)[1]


def only(name, content, **more):
    reading = read(name, content, **more)
    assert reading.faults == []
    [entry] = reading.entries
    return entry.content


def cause(name, content, **more):
    [fault] = read(name, content, **more).faults
    return str(fault)


def imported(name, content, actor=None, **choices):
    return import_questions(actor, name, as_bytes(content), Choices(**choices))


def credits(content):
    return {str(option.words): option.credit for option in content.options}


def saved(book):
    book.save(out := io.BytesIO())
    return out.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return saved(book)


def keyed(*keys):
    rows = [[f"Lamp {n}?", "Red", "Green", "White", key] for n, key in enumerate(keys)]
    return [["Question", "Option1", "Option2", "Option3", "CorrectOption"], *rows]


def png(colour="red"):
    Image.new("RGB", (40, 20), colour).save(out := io.BytesIO(), "png")
    return out.getvalue()


def moodle(kind, inner, text="Which?", markup="html"):
    stem = f'<questiontext format="{markup}"><text><![CDATA[{text}]]></text></questiontext>'
    return f'<?xml version="1.0"?>\n<quiz>\n<question type="{kind}">{stem}{inner}</question>\n</quiz>'
