"""Django looks for models here; each lives with its subject."""

from training.accounts.models import Role, User
from training.organisation.models import Division, Station, Zone
from training.staff.models import Staff

__all__ = ["Division", "Role", "Staff", "Station", "User", "Zone"]
