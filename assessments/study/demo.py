"""The demo site's assignments, and some study by the sample batch."""

from datetime import timedelta

from django.utils import timezone

from assessments.authoring.published import offered_exercises
from assessments.classroom.models import Assignment
from assessments.classroom.selectors import sample_batch, trainees_of
from assessments.questions.dealing import Layout, right_response
from assessments.study.answering import Given, take_answers
from assessments.study.dealing import topic_set
from assessments.study.mastery import mastery_of
from assessments.study.syllabus import syllabus_of
from training.models import User

_AGO = timedelta(days=1)


def _practise(person: User, topic: str, answered: int) -> None:
    """Yesterday, with every fourth answer not known."""
    if dealt := topic_set(person, syllabus_of(person), topic):
        dealt.day, dealt.dealt_at = dealt.day - _AGO, dealt.dealt_at - _AGO
        dealt.save()
        given = []
        for item in dealt.items.select_related("version")[:answered]:
            right = right_response(item.version.content, Layout.model_validate(item.layout))
            response = None if item.place % 4 == 3 else right
            given.append(Given(item=item.pk, response=response, ago=_AGO.total_seconds()))
        take_answers(person, given)


def make_sample_study() -> None:
    batch, today, set_at = sample_batch(), timezone.localdate(), timezone.now() - 3 * _AGO
    exercise = next(each.file for each in offered_exercises("sm") if not each.file.guided)
    Assignment.objects.create(
        batch=batch,
        exercise=exercise.id,
        exercise_title=exercise.title,
        due_on=today + timedelta(6),
        set_at=set_at,
    )
    trainee = User.objects.get(username="sample-trainee")
    topics = sorted(mastery_of(trainee, syllabus_of(trainee)), key=lambda t: (t.is_elsewhere, -t.total))
    for first in topics[:1]:
        Assignment.objects.create(
            batch=batch, topic=first.topic, questions=5, due_on=today + timedelta(2), set_at=set_at
        )
        _practise(trainee, first.topic, 4)
        for number, person in enumerate(trainees_of(batch).exclude(pk=trainee.pk)[:5]):
            _practise(person, first.topic, 7 - number // 2)
    for each in topics[1:3]:
        _practise(trainee, each.topic, 8)
