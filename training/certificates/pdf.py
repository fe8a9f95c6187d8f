"""A certificate on one A4 page, in English and Hindi. The Hindi is model-written."""

import io
from datetime import date
from importlib.resources import files

import segno
from fpdf import FPDF

from training.models import Certificate, Endorsement, Photo
from training.rules.catalogue import ATTENDANCE, CERTIFICATE_KINDS, MEDICAL, OFFICES
from training.rules.validity import Status, Validity

_NAVY, _GREY, _RED = (18, 48, 75), (79, 95, 110), (168, 31, 31)
_MARGIN, _WIDTH = 22, 166
_NOT_VALID = ("Not valid on the day of printing", "छपाई के दिन वैध नहीं")


class BilingualPDF(FPDF):
    """A4, with a font that has both English and Hindi."""

    def __init__(self, orientation: str = "portrait") -> None:
        super().__init__(orientation, format="A4")
        for style, name in (("", "Regular"), ("B", "SemiBold")):
            self.add_font("Mukta", style, str(files("fontpkg_mukta") / "files" / f"Mukta-{name}.ttf"))
        # Without the script, a line that starts in Latin letters has its Hindi shaped wrongly.
        self.set_text_shaping(True, script="deva", language="hi")
        self.alias_nb_pages("")  # or "{nb}" in a name becomes the number of pages


class _Page(BilingualPDF):
    def __init__(self) -> None:
        super().__init__()
        self.set_margins(_MARGIN, 20)
        self.set_auto_page_break(False)
        self.add_page()

    def write_block(
        self,
        text: str,
        size: float,
        width: float = _WIDTH,
        *,
        bold: bool = False,
        colour: tuple[int, int, int] = (0, 0, 0),
        align: str = "L",
    ) -> None:
        self.set_font("Mukta", "B" if bold else "", size)
        self.set_text_color(*colour)
        self.multi_cell(width, size * 0.5, text, align=align, new_x="LEFT", new_y="NEXT")


def _wording(kind: str) -> tuple[tuple[str, str], tuple[str, str]]:
    """The heading and the statement."""
    if kind in MEDICAL:
        return ("Record of medical examination", "चिकित्सा परीक्षा का अभिलेख"), (
            "The employee named below has been medically examined.",
            "नीचे लिखे कर्मचारी की चिकित्सा परीक्षा की गई है।",
        )
    if kind in ATTENDANCE:
        return ("Certificate of training", "प्रशिक्षण प्रमाणपत्र"), (
            "The employee named below has completed this training.",
            "नीचे लिखे कर्मचारी ने यह प्रशिक्षण पूरा किया है।",
        )
    return ("Certificate of competency", "सक्षमता प्रमाणपत्र"), (
        "The employee named below has been examined and found competent for this work.",
        "नीचे लिखे कर्मचारी की परीक्षा ली गई और उन्हें इस कार्य के लिए सक्षम पाया गया।",
    )


def _particulars(certificate: Certificate, validity: Validity, designation: str) -> list[tuple[str, str]]:
    staff, term = certificate.staff, validity.term
    signed = certificate.endorsements.live().filter(action=Endorsement.Action.COUNTERSIGNED)
    countersigned = (
        "; ".join(f"{e.entered_by}, {OFFICES[e.office]}" for e in signed) or certificate.countersigned_by
    )
    last_day = term.valid_to and f"{term.valid_to:%d.%m.%Y}" + (
        " (assumed / अनुमानित)" if term.assumptions else ""
    )
    rows = [
        ("Name / नाम", staff.name),
        ("Father / पिता का नाम", staff.father_name),
        ("Designation / पदनाम", designation),
        ("Staff no. / कर्मचारी संख्या", staff.staff_no),
        ("Number / प्रमाणपत्र संख्या", certificate.number),
        ("Gate / फाटक", certificate.station),
        ("Section / खंड", certificate.section),
        ("Traction / कर्षण", certificate.traction.title()),
        ("Category / श्रेणी", certificate.category),
        ("Course / पाठ्यक्रम", certificate.course),
        ("Place / स्थान", certificate.place),
        ("Issued on / जारी करने की तारीख", f"{certificate.issued_on:%d.%m.%Y}"),
        ("Valid to / वैधता की तारीख", last_day),
        ("Issued by / जारीकर्ता", certificate.issued_by),
        ("Countersigned / प्रतिहस्ताक्षर", countersigned),
        ("Rule / नियम", term.rule),
    ]
    return [(label, str(value)) for label, value in rows if value]


def certificate_pdf(
    certificate: Certificate, validity: Validity, designation: str, link: str, today: date, sample: bool
) -> bytes:
    kind, page = CERTIFICATE_KINDS[certificate.kind], _Page()
    heading, statement = _wording(kind.key)
    page.set_title(f"{heading[0]}: {kind.title}")
    page.set_draw_color(*_NAVY)
    for inset, thickness in ((10, 0.8), (12, 0.2)):
        page.set_line_width(thickness)
        page.rect(inset, inset, 210 - 2 * inset, 297 - 2 * inset)
    form = (
        kind.form
        if kind.key != "gateman" or (validity.term.rule == kind.rule and not validity.term.borrowed)
        else ""
    )
    zone = certificate.staff.headquarters.zone.name
    page.write_block(f"{zone} · {form}" if form else zone, 12, colour=_GREY, align="C")
    page.ln(3)
    page.write_block("\n".join(heading), 22, bold=True, colour=_NAVY, align="C")
    page.ln(2)
    page.write_block(f"{kind.title} / {kind.hindi}", 15, bold=True, align="C")
    for shown, warning in ((sample, ("Sample", "नमूना")), (validity.status is not Status.VALID, _NOT_VALID)):
        if shown:
            page.write_block(" / ".join(warning), 13, bold=True, colour=_RED, align="C")
    page.ln(3)
    if not certificate.office:
        statement = (
            "Extract from the register. The paper certificate is the original.",
            "रजिस्टर से उद्धरण। कागज़ का प्रमाणपत्र ही मूल है।",
        )
    page.write_block("\n".join(statement), 11.5, align="C")
    page.ln(6)

    photo = Photo.objects.filter(staff=certificate.staff).first()
    if photo:
        page.image(io.BytesIO(bytes(photo.jpeg)), _MARGIN + _WIDTH - 28, page.get_y(), 28)
    rows = _particulars(certificate, validity, designation)
    size = 11.5 if sum(1 + len(value) // 38 for _label, value in rows) <= 17 else 7.5
    for label, value in rows:
        top = page.get_y()
        page.set_x(_MARGIN)
        page.write_block(label, size - 1, 58, colour=_GREY)
        page.set_xy(_MARGIN + 58, top)
        page.write_block(value, size, _WIDTH - 58 - 30 * bool(photo), bold=True)
        page.ln(size / 7)

    code = io.BytesIO()
    segno.make(link, error="m").save(code, kind="png", scale=8)
    page.image(code, _MARGIN - 3, 238, 42, link=link)
    page.set_xy(_MARGIN + 41, 248)
    page.write_block("Scan to see whether it is valid now.\nअभी वैध है या नहीं, यह देखने के लिए स्कैन करें।", 10, 72)
    page.write_block(f"Printed / छपाई: {today:%d.%m.%Y}", 9, 72, colour=_GREY)
    page.line(142, 266, _MARGIN + _WIDTH, 266)
    page.set_xy(142, 267)
    page.write_block("Signature and seal\nहस्ताक्षर और मुहर", 9, 46, colour=_GREY, align="C")
    return bytes(page.output())
