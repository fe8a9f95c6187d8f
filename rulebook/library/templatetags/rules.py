from urllib.parse import urlencode

from django import template
from django.urls import reverse
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe

from rulebook.books.citations import read_spans

register = template.Library()


@register.filter
def cited_url(citation: object) -> str:
    return f"{reverse('rules:cited')}?{urlencode({'c': str(citation)})}"


@register.filter
def cited(citations: object) -> SafeString:
    """The text as it stands, with each citation in it a link to the rule."""
    text, parts, at = str(citations or ""), [], 0
    for start, end, citation in read_spans(text):
        link = format_html('<a class="citation" href="{}">{}</a>', cited_url(citation), text[start:end])
        parts += [escape(text[at:start]), link]
        at = end
    return mark_safe("".join([*parts, escape(text[at:])]))
