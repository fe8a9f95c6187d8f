"""Django looks for models here; each lives with its subject."""

from training.accounts.models import Role, SignInSlip, User
from training.api.models import ApiToken
from training.assurances.models import Amendment, Assurance, NonInterlockedWorking, WorkingRules
from training.audit.models import AuditEntry
from training.certificates.models import Certificate, Endorsement
from training.notices.models import Notice
from training.organisation.models import Division, Section, SectionUpgrade, Station, Zone, ZoneFigure
from training.road_learning.models import ExtraTrips, LapseNotice, Trip
from training.spreadsheets.models import Upload
from training.staff.models import Absence, Duty, Photo, Posting, Staff

__all__ = [
    "Absence",
    "Amendment",
    "ApiToken",
    "Assurance",
    "AuditEntry",
    "Certificate",
    "Division",
    "Duty",
    "Endorsement",
    "ExtraTrips",
    "LapseNotice",
    "NonInterlockedWorking",
    "Notice",
    "Photo",
    "Posting",
    "Role",
    "Section",
    "SectionUpgrade",
    "SignInSlip",
    "Staff",
    "Station",
    "Trip",
    "Upload",
    "User",
    "WorkingRules",
    "Zone",
    "ZoneFigure",
]
