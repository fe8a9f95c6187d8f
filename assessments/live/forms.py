from typing import Any

from django import forms
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from assessments.attempts.models import Mode
from assessments.authoring.published import offered_exercises
from assessments.language import shown, shown_whole
from assessments.live.models import Member
from assessments.live.team_forming import Place
from assessments.posts import POST_TITLES, posts_with_pages
from scenarios.library import Exercise
from scenarios.team.library import TeamExercise, team_exercises

_MOST_TEAMS = 500


def _offered() -> dict[str, Exercise | TeamExercise]:
    alone = (each for post in posts_with_pages() for each in offered_exercises(post) if not each.file.free)
    return {
        **{f"{each.yard.station.code}/{each.file.id}": each for each in alone},
        **{each.file.id: each for each in team_exercises()},
    }


class RoundForm(forms.Form):
    exercise = forms.ChoiceField(
        label=_("Exercise"), error_messages={"invalid_choice": _("That exercise is not on offer.")}
    )
    mode = forms.ChoiceField(label=_("Mode"), choices=Mode.choices)
    seeds = forms.ChoiceField(
        label=_("Trains and faults"),
        choices=[("same", _("The same for everyone")), ("each", _("Different at each desk"))],
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.offered = _offered()
        groups: dict[Any, list[tuple[str, str]]] = {}
        for key, each in self.offered.items():
            if isinstance(each, Exercise):
                title = shown_whole(each.file.in_language(get_language()).title)
                group, title = POST_TITLES[each.file.post], f"{title} ({each.yard.station.code})"
            else:
                group, title = _("Teams"), shown_whole(each.file.title)
            groups.setdefault(group, []).append((key, title))
        self.fields["exercise"].choices = [("", _("Choose an exercise")), *groups.items()]  # type: ignore[attr-defined]

    @property
    def chosen(self) -> Exercise | TeamExercise:
        return self.offered[self.cleaned_data["exercise"]]


class PlacesForm(forms.Form):
    """Who holds which post of which team. Someone with no post sits the round out."""

    def __init__(self, data: Any, exercise: TeamExercise, dealt: dict[Member, Place]) -> None:
        super().__init__(data)
        self.members = list(dealt)
        posts = [*((post.key, shown(post.title)) for post in exercise.posts), ("", _("Sits out"))]
        for member, place in dealt.items():
            self.fields[f"team-{member.pk}"] = forms.IntegerField(
                min_value=1, max_value=_MOST_TEAMS, required=False, initial=place.team, label=_("Team")
            )
            self.fields[f"post-{member.pk}"] = forms.ChoiceField(
                choices=posts, required=False, initial=place.post, label=_("Post")
            )
            for name in (f"team-{member.pk}", f"post-{member.pk}"):
                self.fields[name].widget.attrs["aria-label"] = f"{self.fields[name].label}: {member}"

    def rows(self) -> list[tuple[Member, forms.BoundField, forms.BoundField]]:
        return [(each, self[f"team-{each.pk}"], self[f"post-{each.pk}"]) for each in self.members]

    def clean(self) -> None:
        holders: dict[Place, Member] = {}
        for member in self.members:
            team, post = (self.cleaned_data.get(f"{name}-{member.pk}") for name in ("team", "post"))
            if not post or f"team-{member.pk}" in self.errors:
                continue
            if team is None:
                self.add_error(f"team-{member.pk}", _("Give the number of a team."))
            elif (first := holders.setdefault(Place(team, post), member)) != member:
                self.add_error(f"post-{member.pk}", _("%s already holds this post in that team.") % first)
        if not holders and not self.errors:
            self.add_error(None, _("Give at least one person a post."))
        self.places = {member: place for place, member in holders.items()}


class FaultForm(forms.Form):
    key = forms.UUIDField()
    fault = forms.CharField(max_length=40)
    desk = forms.IntegerField(required=False, min_value=1, max_value=2**62)
