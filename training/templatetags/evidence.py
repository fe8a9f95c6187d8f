from typing import Any

from django import template

from training.certificates.evidence import doubts_for
from training.models import Staff, User

register = template.Library()


@register.inclusion_tag("records/parts/doubts.html")
def certificates_in_doubt(viewer: User, member: Staff | None = None) -> dict[str, Any]:
    return {"doubts": doubts_for(viewer, member)}
