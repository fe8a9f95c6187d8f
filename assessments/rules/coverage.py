"""For each post's syllabus, which rules have an exercise or a question, and which have none."""

from dataclasses import dataclass, field

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from assessments.posts import POST_TITLES
from assessments.rules.uses import Use, all_uses
from assessments.rules.views import READERS
from rulebook.books.identity import CITED_ZONE
from rulebook.books.syllabus import SYLLABUSES, heading_of
from rulebook.library.finding import current_rules
from training.accounts.access import role_required

_TITLES = POST_TITLES | {
    "electric-lp": _("Electric Loco Pilot"),
    "switchman": _("Switchman"),
    "signalling": _("Signalling staff"),
    "engineering": _("Engineering staff"),
    "traction-distribution": _("Electrical staff: traction distribution"),
    "rolling-stock": _("Electrical staff: rolling stock"),
    "general-services": _("Electrical staff: general services"),
}
_READINGS = {
    "guard": _(
        "Our reading: Chapters XIV to XVI are learnt whole, since the printed exceptions look inverted."
    ),
    "switchman": _("Our reading: the printed “IX Block working” means Chapter XIV."),
    "electric-lp": _("Our reading: two lists apply, and every rule in either is learnt."),
    "gateman": _(
        "Our reading: no list is printed, so this is Chapters II and XVI, hand signals, detonators and "
        "Appendix II. He also learns his own gate's instructions."
    ),
}


@dataclass
class Line:
    number: str
    title: str = ""
    exercises: list[Use] = field(default_factory=list)
    questions: list[Use] = field(default_factory=list)

    @property
    def is_covered(self) -> bool:
        return bool(self.exercises or self.questions)


def coverage_of(post: str) -> list[Line]:
    """Only what is set for that post counts: a gateman learns nothing from the Station Master's exercises."""
    lines = {number: Line(number) for number in SYLLABUSES[post].numbers}
    titled = current_rules().filter(edition__book__kind="gsr", number__in=list(lines)).defer("folded")
    for rule in sorted(titled, key=lambda rule: rule.edition.book.code == CITED_ZONE):
        lines[rule.number].title = rule.plain.title
    for use in all_uses():
        if {use.post, *use.other_posts} & {"", post, post.removeprefix("electric-")}:
            cited = {heading_of(each.number) for each in use.citations if each.kind == "gsr"}
            for number in cited & lines.keys():
                (lines[number].exercises if use.kind == "exercise" else lines[number].questions).append(use)
    return list(lines.values())


@require_safe
@role_required(*READERS)
def coverage(request: HttpRequest) -> HttpResponse:
    post = next(each for each in (request.GET.get("post", ""), "sm") if each in SYLLABUSES)
    lines, show = coverage_of(post), request.GET.get("show", "")
    context = {
        "post": post,
        "posts": [(key, _TITLES[key]) for key in SYLLABUSES],
        "reading": _READINGS.get(post),
        "show": show,
        "total": len(lines),
        "covered": sum(line.is_covered for line in lines),
        "lines": [line for line in lines if show != ("gaps" if line.is_covered else "covered")],
    }
    return render(request, "rules/coverage.html", context)
