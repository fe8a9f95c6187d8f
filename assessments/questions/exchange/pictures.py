"""Pictures and figures, as files carry them."""

import base64
import hashlib
from collections.abc import Mapping
from urllib.parse import unquote

from django.utils.translation import gettext as _

from assessments.questions.content import ContentError, Figure, Words
from assessments.questions.exchange.entries import Place, Reading
from assessments.questions.exchange.markup import Marked, read_markup


def figure_name(figure: Figure) -> str:
    """A file names a figure and never defines one, so the browser is given only what it can draw."""
    return f"{figure.kind}-{hashlib.sha256(figure.model_dump_json().encode()).hexdigest()[:12]}"


def embedded_picture(marked: Marked, files: Mapping[str, str]) -> tuple[bytes, Words]:
    """`files` holds base64 by name. A question may turn on its picture, so it is never taken without it."""
    addresses = {address for address, _alt in marked.pictures}
    if not addresses:
        return b"", Words()
    if len(addresses) > 1:
        raise ContentError(_("It has several pictures, and a question here has one."))
    address, described = marked.pictures[0]
    if address.startswith("data:"):
        encoded = address.partition(",")[2]
    else:
        encoded = files.get(unquote(address.partition("?")[0]).removeprefix("@@PLUGINFILE@@/"), "")
    try:
        data = base64.b64decode(encoded)
    except ValueError:
        data = b""
    if not data:
        raise ContentError(_("Its picture “%s” is not in the file.") % address[:80])
    return data, read_markup(described, "plain").words


def noted(marked: Marked, reading: Reading, place: Place) -> Marked:
    for words in marked.dropped:
        reading.note(words, place)
    return marked


def option_words(marked: Marked) -> Words:
    if marked.pictures:
        raise ContentError(_("An option has a picture, and only the question itself can."))
    return marked.words


def feedback_words(marked: Marked, reading: Reading, place: Place) -> Words:
    if marked.pictures:
        reading.note(_("A picture in feedback is left out."), place)
    return marked.words
