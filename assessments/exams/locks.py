"""The locks under which examinations are written: a paper's, then its candidates', then the records'.

They leave keys free (`no_key`), or a row that only points at a locked paper would have to wait for it.
SQLite has one writer at a time and needs none of them.
"""

from django.db import connection

from assessments.exams.models import Candidate, Paper, Sitting


def locked_paper(paper: Paper) -> Paper:
    return Paper.objects.select_for_update(no_key=True).get(pk=paper.pk)


def lock_candidate(pk: int) -> Candidate:
    return Candidate.objects.select_for_update(no_key=True).get(pk=pk)


def lock_candidates(paper: Paper) -> None:
    list(paper.candidates.select_for_update(no_key=True).order_by("pk").values_list("pk"))


def locked_sitting(sitting: Sitting) -> Sitting:
    """As it stands once its candidate is locked."""
    if connection.features.has_select_for_update:
        lock_candidate(sitting.candidate_id)
    return Sitting.objects.select_related("candidate__paper", "candidate__user").get(pk=sitting.pk)
