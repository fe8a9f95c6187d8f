"""The result sheet: one row for each candidate, as a spreadsheet or a PDF."""

from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from django.utils import timezone, translation
from django.utils.translation import gettext as _

from assessments.exams.models import Outcome, Paper, Part
from assessments.exams.selectors import Standing, standings
from training.accounts.samples import is_demo_site
from training.fields import tidy
from training.spreadsheets.writing import write

_NAVY, _GREY, _RED = (18, 48, 75), (236, 234, 226), (168, 31, 31)


@translation.override("en")  # as are the headings of every spreadsheet
def spreadsheet(paper: Paper, ending: str) -> bytes:
    parts = list(paper.parts.all())
    header = ["staff_no", "name", "attempts"]
    header += [f"{part}: {column}" for part in parts for column in ("marks", "out of", "result")]
    header += ["marks", "out of", "per cent", "result", "released"]
    rows = []
    for standing in standings(paper):
        row: list[Any] = [standing.staff_no, standing.candidate.user.name, len(standing.sittings)]
        if result := standing.result:
            for part in result.parts:
                row += [Decimal(part["marks"]), Decimal(part["out_of"]), part["outcome"]]
            row += [result.marks, Decimal(result.out_of), result.percent]
        else:
            row += [None] * (3 * len(parts) + 3)
        rows.append([*row, str(standing.state), result and bool(result.released_at)])
    return write(ending, "results", header, rows)


def _figure(marks: Decimal | str) -> str:
    return f"{Decimal(marks).normalize():f}"


def _printed_row(number: int, standing: Standing, parts: Sequence[Part]) -> list[str]:
    result, marks = standing.result, [""] * (len(parts) + 2)
    if result:
        marks = [
            f"{_figure(part['marks'])} / {part['out_of']}" + " *" * (part["outcome"] == Outcome.FAILED)
            for part in result.parts
        ]
        marks += [f"{_figure(result.marks)} / {result.out_of}", str(result.percent)]
    name = tidy(standing.candidate.user.name)
    return [str(number), standing.staff_no, name, *marks, str(Outcome(standing.state).label)]


def pdf(paper: Paper) -> bytes:
    from fpdf import FontFace  # slow to load

    from training.certificates.pdf import BilingualPDF

    everyone, parts = standings(paper), list(paper.parts.all())
    printed = _("Printed %s") % f"{timezone.localtime():%d.%m.%Y %H:%M}"

    class Sheet(BilingualPDF):
        def say(
            self, text: str, size: float, style: str = "", colour: tuple[int, int, int] = (0, 0, 0)
        ) -> None:
            self.set_font("Mukta", style, size)
            self.set_text_color(*colour)
            self.multi_cell(0, size * 0.55, tidy(text), align="L", new_x="LMARGIN", new_y="NEXT")

        def footer(self) -> None:
            self.set_y(-13)
            self.say(f"{paper.title[:70]} · {printed} · {self.page_no()}", 8)

    page = Sheet("landscape" if len(parts) > 3 else "portrait")
    page.set_title(paper.title)
    page.set_margins(14, 14)
    page.add_page()
    page.say(_("Result sheet: %s") % paper.title, 17, "B", _NAVY)
    opens, closes = (f"{timezone.localtime(at):%d.%m.%Y %H:%M}" for at in (paper.opens_at, paper.closes_at))
    page.say(f"{paper.batch.course} · {paper.batch} · {opens} – {closes}", 10)
    counts = Counter(each.state for each in everyone)
    page.say(" · ".join(f"{state.label}: {counts[state]}" for state in Outcome if counts[state]), 10)
    if is_demo_site():
        page.say(_("Every person and record here is a sample."), 10, "B", _RED)
    if not all(
        each.state == Outcome.ABSENT or (each.result and each.result.released_at) for each in everyone
    ):
        page.say(_("Provisional: not every result is final and released."), 10, "B", _RED)
    page.ln(3)

    heads = [f"{tidy(str(part))}\n({part.pass_mark}%)" for part in parts]
    rows = [["", _("Staff no."), _("Name"), *heads, _("Total"), "%", _("Result")]]
    rows += [_printed_row(number, standing, parts) for number, standing in enumerate(everyone, 1)]
    page.set_font("Mukta", "", 9.5 if len(parts) < 7 else 7)
    page.set_text_color(0)
    with page.table(
        col_widths=(9, 22, 46, *[22] * len(parts), 22, 13, 24),
        text_align=("RIGHT", "LEFT", "LEFT", *["RIGHT"] * (len(parts) + 2), "LEFT"),
        headings_style=FontFace(emphasis="BOLD", fill_color=_GREY),
        line_height=5,
        padding=1,
    ) as table:
        for row in rows:
            table.row(row)
    page.ln(2)
    page.say(_("The pass mark stands under each part’s name. * marks a part that was failed."), 9)
    page.ln(16)
    page.say(" ".join([_("Instructor"), "_" * 36, _("Date"), "_" * 16]), 10)
    return bytes(page.output())
