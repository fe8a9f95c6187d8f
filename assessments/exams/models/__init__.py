from assessments.exams.models.papers import Line, Paper, Part
from assessments.exams.models.record import LogEntry, Overruling, Proposal, Ruling
from assessments.exams.models.sittings import GRACE, Candidate, Item, Outcome, Sitting

__all__ = [
    "GRACE",
    "Candidate",
    "Item",
    "Line",
    "LogEntry",
    "Outcome",
    "Overruling",
    "Paper",
    "Part",
    "Proposal",
    "Ruling",
    "Sitting",
]
