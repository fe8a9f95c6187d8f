"""The table that each subject's module fills."""

from rulebook.duty import Duty, Severity
from rulebook.gateman_post.gates import GENERAL, Subject

PREFIX = "gateman-"
SUBJECTS: dict[str, Subject] = {}
GATEMAN_DUTIES: dict[str, Duty] = {}


def duty(
    name: str,
    severity: Severity,
    subject: Subject,
    breach: str,
    asks: str,
    marks: int = 5,
    most: int = 15,
    reading: str = "",
) -> None:
    general, appendix = GENERAL[subject]
    key = PREFIX + name
    SUBJECTS[key] = subject
    rule = general or f"SR App II {appendix}"
    GATEMAN_DUTIES[key] = Duty(key, severity, rule, breach, asks, marks, most, reading)
