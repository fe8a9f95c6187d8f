"""The bank as a sheet, a question to a row, in the columns that `sheet_reading` reads."""

import io
from collections.abc import Iterable

import openpyxl
from openpyxl.drawing.image import Image
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.styles import Alignment
from openpyxl.utils.units import pixels_to_points

from assessments.questions.content import Content, Kind, Words, percent_of, right_places
from assessments.questions.exchange.columns import letter
from assessments.questions.exchange.entries import MODEL_WRITTEN
from assessments.questions.exchange.pictures import figure_name
from assessments.questions.models import Picture, QuestionVersion
from training.spreadsheets.writing import write

_LEAST_OPTIONS = 4
_THUMBNAIL = 150  # pixels
_EMU = 9525  # a drawing's units to the pixel
_WIDTHS = {"question": 50, "explanation": 50, "option": 26, "match": 26, "feedback": 26, "picture": 26}


def _both(name: str, words: Words) -> dict[str, str]:
    return {name: words.en, f"{name}_hi": words.hi}


def _key(content: Content) -> dict[str, str]:
    kind, options = content.kind, content.options
    if kind == Kind.TRUE_FALSE:
        return {"answer": "true" if options[0].credit else "false"}
    credits, tolerances = [each.credit for each in options], [f"{each.tolerance:f}" for each in options]
    right = right_places(kind, credits) if kind in (Kind.SINGLE, Kind.MULTIPLE) else set()
    return {
        "answer": ", ".join(letter(place).upper() for place in sorted(right)),
        "weights": "; ".join(map(percent_of, credits)) if content.has_own_weights else "",
        "tolerance": "; ".join(tolerances) if any(each.tolerance for each in options) else "",
    }


def _row(version: QuestionVersion) -> dict[str, str]:
    question, content = version.question, version.content
    row = {
        "kind": content.kind.value,
        **_both("question", content.text),
        **_key(content),
        **_both("explanation", content.why),
        "rule": content.rule,
        **_both("unit", content.unit),
        "topic": question.topic,
        "zone": question.zone,
        "posts": ", ".join(question.posts.split()),
        "self_study": "yes" if question.for_study else "no",
        "shuffle": "" if content.shuffle else "no",
        "case_matters": "yes" if content.case_matters else "",
        "picture": content.picture,
        **_both("picture_description", content.picture_words),
        "figure": figure_name(content.figure) if content.figure else "",
        "origin": MODEL_WRITTEN if question.is_model_written else "",
        "code": question.code,
    }
    for place, option in enumerate(content.options):
        row |= _both(f"match_{letter(place)}", option.match) | _both(f"feedback_{letter(place)}", option.note)
        if content.kind != Kind.TRUE_FALSE:
            row |= _both(f"option_{letter(place)}", option.words)
    return row


def _header(rows: list[dict[str, str]]) -> list[str]:
    def lettered(name: str, least: int) -> list[str]:
        used = {key.split("_")[1] for row in rows for key in row if key.startswith(f"{name}_") and row[key]}
        count = max(least, ord(max(used)) - ord("a") + 1 if used else 0)
        return [f"{name}_{letter(place)}" for place in range(count)]

    asked, matches = ["question", *lettered("option", _LEAST_OPTIONS)], lettered("match", _LEAST_OPTIONS)
    rarer = [*matches, *lettered("feedback", 0), "unit", "picture_description"]
    return [
        *("kind", *asked, "answer", "explanation", "rule", "topic", "zone", "posts", "self_study"),
        *(f"{name}_hi" for name in (*asked, "explanation")),
        *(name + ending for name in rarer for ending in ("", "_hi")),
        *("tolerance", "weights", "shuffle", "case_matters", "picture", "figure", "origin", "code"),
    ]


def _laid_out(workbook: bytes, header: list[str], rows: list[dict[str, str]]) -> bytes:
    """Wide, wrapped columns, and each picture inside its cell, so that it sorts with its row."""
    book = openpyxl.load_workbook(io.BytesIO(workbook))
    sheet, wrapped = book.worksheets[0], Alignment(wrap_text=True, vertical="top")
    for name, cells in zip(header, sheet.columns, strict=True):
        width = _WIDTHS.get(name.partition("_")[0])
        if width:
            sheet.column_dimensions[cells[0].column_letter].width = width  # type: ignore[union-attr]
        for cell in cells[1:]:
            if cell.value is not None and name != "picture":
                cell.alignment = wrapped
    column = header.index("picture")
    for number, row in enumerate(rows, 1):
        if row["picture"]:
            image = Image(io.BytesIO(Picture.objects.get(key=row["picture"]).data))
            across, down = (
                _THUMBNAIL * side // max(image.width, image.height) for side in (image.width, image.height)
            )
            end = AnchorMarker(col=column, colOff=across * _EMU, row=number, rowOff=down * _EMU)
            image.anchor = TwoCellAnchor(_from=AnchorMarker(col=column, row=number), to=end)
            sheet.add_image(image)
            sheet.row_dimensions[number + 1].height = pixels_to_points(_THUMBNAIL + 10)
    book.save(out := io.BytesIO())
    return out.getvalue()


def write_sheet(ending: str, versions: Iterable[QuestionVersion]) -> bytes:
    rows = [_row(version) for version in versions]
    header = _header(rows)
    content = write(ending, "Questions", header, ([row.get(name, "") for name in header] for row in rows))
    return _laid_out(content, header, rows) if ending == "xlsx" else content
