from django import template

from assessments.language import shown, shown_whole

register = template.Library()


@register.filter("shown")
def _shown(english: object) -> str:
    return shown(str(english))


@register.filter("shown_whole")
def _shown_whole(english: object) -> str:
    return shown_whole(str(english))
