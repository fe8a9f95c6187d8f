"""Questions that a file asks more than once. Old papers do, and not always with the same key."""

from collections import defaultdict
from collections.abc import Hashable, Iterable

from django.utils.translation import gettext as _

from assessments.questions.content import Content
from assessments.questions.exchange.entries import Entry, Reading
from assessments.questions.exchange.matching import folded, identity, right_and_wrong


def _asked(content: Content) -> Hashable:
    return folded(content.text), content.picture, content.figure


def without_repeats(reading: Reading) -> int:
    """Takes out the exact repeats, and counts them. Where one question has two keys, neither is taken."""
    alike: dict[Hashable, list[Entry]] = defaultdict(list)
    for entry in reading.entries:
        zone = str(entry.filing.get("zone", "")).casefold()  # zones may differ in their answers
        alike[entry.code or (identity(entry.content), _asked(entry.content), zone)].append(entry)
    dropped, repeats = set(), 0
    for group in (group for group in alike.values() if len(group) > 1):
        cause = ""
        if group[0].code and any((e.content, e.filing) != (group[0].content, group[0].filing) for e in group):
            cause = _("It has the same code as %s. Empty the code of a new question.")
        elif len({frozenset(right_and_wrong(entry.content)[0]) for entry in group}) > 1:
            cause = _("The same question, with the same options, has another key at %s.")
        seen = set()
        for entry in group:
            posts = str(entry.filing.get("posts"))
            if cause:
                others = "; ".join([str(other.place) for other in group[:6] if other is not entry])
                reading.object_to(entry.place, cause % others, str(entry.content.text))
                dropped.add(id(entry))
            elif (written := (entry.content, entry.source, posts)) in seen:
                reading.note(_("An exact repeat of an earlier question counts as unchanged."), entry.place)
                dropped.add(id(entry))
                repeats += 1
            else:
                seen.add(written)
    reading.entries = [entry for entry in reading.entries if id(entry) not in dropped]
    return repeats


def note_lookalikes(new: Iterable[Entry], others: Iterable[Content], reading: Reading) -> None:
    """A stem such as “Which is wrong?” may fairly come twice, so these are taken, and pointed out."""
    seen: dict[Hashable, tuple[set[str], set[str]]] = {}

    def add(content: Content) -> None:
        for known, more in zip(
            seen.setdefault(_asked(content), (set(), set())), right_and_wrong(content), strict=True
        ):
            known |= more

    for content in others:
        add(content)
    for entry in new:
        if before := seen.get(_asked(entry.content)):
            right, wrong = right_and_wrong(entry.content)
            if right & before[1] or wrong & before[0]:
                words = _("Check the key: a question in the same words marks one of its options differently.")
            else:
                words = _("Another question, here or in the bank, has the same text. Both are kept.")
            reading.note(words, entry.place)
        add(entry.content)
