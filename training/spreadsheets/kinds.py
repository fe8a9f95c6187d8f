"""Every KIND of file, with its columns, in the order in which a new site imports them."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from training import models
from training.fields import Traction
from training.organisation.models import SectionKind
from training.rules.assurances import TITLES
from training.rules.catalogue import CERTIFICATE_KINDS, OFFICES
from training.rules.posts import MEDICAL_CATEGORIES, MEDICALLY_UNFIT, standard_designation
from training.spreadsheets import cells
from training.spreadsheets.cells import one_of
from training.spreadsheets.columns import Column
from training.spreadsheets.reading import Cell
from training.spreadsheets.sheets import RegisterSheet, Sheet
from training.spreadsheets.special_sheets import (
    AssuranceSheet,
    CertificateSheet,
    SectionSheet,
    StaffSheet,
    StationSheet,
)


def _choice(
    name: str, values: list[str], aliases: str = "", required: bool = False, **spellings: str
) -> Column:
    return Column(name, one_of(values, spellings), aliases, required, ", ".join(values))


def _flag(name: str, aliases: str = "") -> Column:
    return Column(name, cells.yes_or_no, aliases, help="yes, no")


def _day(name: str, aliases: str = "", required: bool = False, attribute: str = "") -> Column:
    return Column(name, cells.day, aliases, required, _("A date"), attribute)


def _designation(cell: Cell) -> str:
    return standard_designation(cells.text(cell))


def _capitals(cell: Cell) -> str:
    return cells.label(cell).upper()


def _offices(cell: Cell) -> str:
    return " ".join(map(one_of(OFFICES), cells.text(cell).replace(",", " ").split()))


_STAFF_NO = Column(
    "staff_no",
    cells.code,
    "pf no,pf,staff id,emp no,emp id,emp code,employee no,employee id,employee code,hrms id,crew id,"
    "कर्मचारी संख्या",
    True,
    _("Text, so leading zeros are kept"),
)
_STAFF = replace(_STAFF_NO, attribute="staff", refers_to="staff")
_STATION = Column(
    "station", cells.code, "station code,stn,stn code,gate,स्टेशन", True, _("Its code"), refers_to="station"
)
_SECTION = Column("section", cells.code, "section code,sec,खंड", True, _("Its code"), refers_to="section")
_TRACTION = _choice(
    "traction",
    Traction.values,
    "type of traction",
    dsl="diesel",
    elec="electric",
    elect="electric",
    electrical="electric",
    ac="electric",
)
_FROM = _day("from", "from date,date from,start,start date,first day,since", True, "start")
_TO = replace(
    _day("to", "to date,date to,end,end date,last day,until,till,upto", attribute="end"),
    help=_("Empty while it goes on"),
)
_DESIGNATION = Column(
    "designation",
    _designation,
    "desig,design,desgn,post,पदनाम,पद",
    True,
    "SM, Pointsman, LP, ALP, Guard, Gateman …",
)
_HEADQUARTERS = Column(
    "headquarters",
    cells.code,
    "hq,hqrs,headquarter,hq station,hq code,station,depot,मुख्यालय",
    True,
    _("The code of a station, depot or gate"),
    refers_to="station",
)
_SINCE = _day("since", "wef,with effect from,effective from,posted on,posting date")
_FOG_SIGNALMAN = _flag("fog_signalman")

_CERTIFICATE_SPELLINGS = {kind.title.template: key for key, kind in CERTIFICATE_KINDS.items()} | {
    "medical": "pme",
    "T.336": "pointsman",
    "E&T/1601": "gateman",
    "TR-4": "tower-wagon",
    "E1527": "rail-dolly",
    "automatic": "automatic-block",
}

_SHEETS: list[Sheet] = [
    StationSheet(
        "stations",
        _("Stations, depots and gates"),
        models.Station,
        [
            Column("code", cells.code, "station code,stn code", True),
            Column("name", cells.text, "station name,stn name,name of station,नाम", True),
            Column(
                "zone",
                cells.text,
                "railway,rly,zonal railway,zone code",
                True,
                "SCR, ECoR, CR",
                refers_to="zone",
            ),
            Column("division", cells.text, "div,divn,मंडल"),
            _choice("kind", models.Station.Kind.values, lobby="depot"),
            _flag("panel"),
            _flag("ohe", "ohe isolators"),
            _flag("interlocked"),
        ],
    ),
    SectionSheet(
        "sections",
        _("Sections"),
        models.Section,
        [
            Column("code", cells.code, "section code", True),
            Column("name", cells.text, "section name,name of section", True),
            _choice(
                "kind",
                SectionKind.values,
                "type,section type,section kind",
                True,
                auto="automatic",
                automaticblock="automatic",
            ),
            Column(
                "lines", cells.lines, "no of lines,line", help=_("How many, or their names between commas")
            ),
            Column(
                "part_of",
                cells.code,
                help=_("For a short ghat or automatic stretch: the section that it lies in"),
            ),
        ],
    ),
    StaffSheet(
        "staff",
        _("Staff"),
        models.Staff,
        [
            _STAFF_NO,
            Column(
                "name",
                cells.text,
                "staff name,employee name,emp name,name of staff,name of employee,name of the "
                "employee,full name,नाम",
                True,
            ),
            _DESIGNATION,
            _HEADQUARTERS,
            replace(_day("date_of_birth", "dob,birth date,born,जन्म तिथि"), parse=cells.birthday),
            _choice(
                "group", models.Staff.Group.values, "grp,gr", groupa="A", groupb="B", groupc="C", groupd="D"
            ),
            _TRACTION,
            Column("email", cells.text, "email id,email address,mail,mail id"),
            Column("father_name", cells.text, "father,father's name,s/o"),
            replace(_SINCE, help=_("The day on which this designation and headquarters began")),
            _FOG_SIGNALMAN,
            _flag("needs_explanation"),
            _day("left_on", "date of leaving"),
        ],
    ),
    RegisterSheet(
        "postings",
        _("Past and coming postings"),
        models.Posting,
        [
            _STAFF,
            _DESIGNATION,
            _HEADQUARTERS,
            replace(_SINCE, aliases=f"{_SINCE.aliases},from"),
            _TRACTION,
            _FOG_SIGNALMAN,
        ],
    ),
    CertificateSheet(
        "certificates",
        _("Certificates, medicals and courses"),
        models.Certificate,
        [
            _STAFF,
            _choice(
                "kind",
                list(CERTIFICATE_KINDS),
                "type,certificate,certificate type,certificate kind",
                True,
                **_CERTIFICATE_SPELLINGS,
            ),
            _day("issued_on", "issued,issue date,date of issue,date issued,done on,date", True),
            replace(
                _day(
                    "valid_to",
                    "valid upto,valid till,valid until,valid thru,valid to date,validity,expiry,"
                    "expiry date,date of expiry,expires,expires on",
                ),
                help=_("The printed last day. If empty, the zone’s rule gives it"),
            ),
            Column("number", cells.text, "certificate no,cert no"),
            Column("issued_by", cells.text, "issuer,issuing authority"),
            Column("countersigned_by"),
            _choice("category", [*MEDICAL_CATEGORIES, MEDICALLY_UNFIT], "medical category"),
            Column(
                "for_gate", cells.code, help=_("A gateman’s gate"), attribute="station", refers_to="station"
            ),
            Column(
                "for_section",
                cells.code,
                help=_("For tower-wagon and electric-road"),
                attribute="section",
                refers_to="section",
            ),
            replace(_TRACTION, name="for_traction", attribute="traction", aliases=""),
            Column("course", cells.text, "course no"),
            Column("place"),
            Column("awaits", _offices, help=_("Offices that have still to countersign it")),
            _day("extended_to"),
            _day("declared_on"),
            _day("suspended_on"),
            _day("withdrawn_on"),
        ],
        "issued_on",
    ),
    RegisterSheet(
        "swr",
        _("Working rules and their slips"),
        models.WorkingRules,
        [
            _STATION,
            Column("edition", cells.label, "swr edition,edition no,swr no", True),
            Column(
                "slip",
                cells.slip,
                "slip no,correction slip,correction slip no,amendment slip,cs no",
                help=_("Empty for the edition itself"),
            ),
            _day(
                "in_force_from",
                "in force,in force date,date brought into force,wef,with effect from,effective from,"
                "effective date,from",
                True,
            ),
            _day("issued_on", "date of issue,issue date"),
            Column("summary", cells.text, "subject"),
        ],
    ),
    AssuranceSheet(
        "assurances",
        _("Assurances"),
        models.Assurance,
        [
            _STAFF,
            _choice(
                "kind", list(TITLES), "type,register,assurance,assurance type", True, noninterlocked="ni"
            ),
            _STATION,
            _day("signed_on", "signed,date,date signed,signed date,date of signing,date of signature", True),
            Column(
                "reference",
                cells.text,
                "ref,ref no,document",
                help=_("For an amendment, its book and number: G&SR 12"),
            ),
            Column("for_rules", help=_("Written by export. Leave it out of your own files")),
        ],
        "signed_on",
    ),
    RegisterSheet("duties", _("Duties"), models.Duty, [_STAFF, _STATION, _FROM, _TO], "start"),
    RegisterSheet(
        "absences",
        _("Absences"),
        models.Absence,
        [_STAFF, _FROM, _TO, Column("cause", cells.text, "reason,kind,type")],
        "start",
    ),
    RegisterSheet(
        "trips",
        _("Trips"),
        models.Trip,
        [
            _STAFF,
            _SECTION,
            _day("date", "trip date,date of trip,दिनांक", True),
            _choice("direction", ["UP", "DN"], "dir,up/dn,up/down", True, down="DN"),
            _choice(
                "purpose",
                models.Trip.Purpose.values,
                "type,trip type,kind",
                True,
                lr="learning",
                roadlearning="learning",
            ),
            replace(_flag("night", "night trip,by night,day/night"), parse=cells.night),
            Column("line", _capitals, "line no"),
            Column("train", _capitals, "train no"),
            _TRACTION,
        ],
        "date",
    ),
]
SHEETS = {sheet.kind: sheet for sheet in _SHEETS}
