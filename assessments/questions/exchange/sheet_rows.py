"""One row of a sheet as a question."""

import re
from collections.abc import Callable
from decimal import Decimal
from functools import cached_property

from django.utils.translation import gettext as _

from assessments.questions.content import (
    KIND_TITLES,
    ContentError,
    Kind,
    Option,
    Words,
    as_number,
    credit_of,
    right_places,
    true_or_false,
    usual_credits,
)
from assessments.questions.exchange.columns import Columns, letter
from assessments.questions.exchange.entries import (
    EXTRAS,
    HINDI,
    MODEL_WRITTEN,
    NOTES,
    Entry,
    Place,
    number_in,
    weighed,
)
from assessments.questions.exchange.keys import Keyed
from training.spreadsheets.reading import UNCALCULATED

_KINDS = {
    Kind.SINGLE: "mcq multichoice choice",
    Kind.MULTIPLE: "multipleresponse multipleanswer multi",
    Kind.TRUE_FALSE: "tf",
    Kind.NUMBER: "numerical numeric",
    Kind.SHORT: "",
    Kind.ORDERING: "order sequence",
    Kind.MATCHING: "match",
    Kind.WRITTEN: "essay descriptive",
}
_TRUTH = dict.fromkeys(("true", "t", "yes", "y", "सही", "सत्य", "हाँ", "हां"), True)
_TRUTH |= dict.fromkeys(("false", "f", "no", "n", "गलत", "ग़लत", "असत्य", "नहीं"), False)
_COLUMN_OF = {"why": "explanation", "picture_words": "picture_description"}
_CHOICES = (Kind.SINGLE, Kind.MULTIPLE)


def _bare(text: str) -> str:
    return re.sub(r"[\s/_-]", "", text.lower())


def _truth(text: str) -> bool:
    if text.lower() not in _TRUTH:
        raise ContentError(_("“%s” is neither true nor false.") % text)
    return _TRUTH[text.lower()]


class SheetRow:
    def __init__(self, place: Place, cells: list[str], columns: Columns, option_count: int) -> None:
        self.place, self.cells, self.columns, self.count = place, cells, columns, option_count

    def cell(self, name: str) -> str:
        place = self.columns.places.get(name, len(self.cells))
        return self.cells[place] if place < len(self.cells) else ""

    def words(self, name: str) -> Words:
        return Words(en=self.cell(name), hi=self.cell(f"{name}_hi"))

    def lettered(self, name: str) -> list[Words]:
        return [self.words(f"{name}_{letter(place)}") for place in range(self.count)]

    def flag(self, name: str, otherwise: bool) -> bool:
        text = {"1": "yes", "0": "no"}.get(self.cell(name), self.cell(name))
        return _truth(text) if text else otherwise

    @cached_property
    def keyed(self) -> Keyed:
        return Keyed(self.place, str(self.words("question")), self.lettered("option"), self.cell("answer"))

    @cached_property
    def stated_kind(self) -> Kind | None:
        word = _bare(self.cell("kind"))
        for kind, others in _KINDS.items() if word else ():
            if word in (
                _bare(kind),
                _bare(str(KIND_TITLES[kind])),
                *others.split(),
                f"{kind}choice",
                f"{kind}answer",
            ):
                return kind
        return None

    @property
    def chooses(self) -> bool:
        """Whether its key points among its options."""
        return self.stated_kind in (None, *_CHOICES, Kind.TRUE_FALSE) and any(self.keyed.options)

    def _kind(self, right: set[int]) -> Kind:
        key = self.keyed.key
        if self.stated_kind:
            # Offices say “multiple choice” of a question that has one right option.
            loosely = _bare(self.cell("kind")) == "multiplechoice" and len(right) == 1
            return Kind.SINGLE if loosely else self.stated_kind
        if self.cell("kind"):
            raise ContentError(_("There is no kind of question called “%s”.") % self.cell("kind"))
        if right:
            return Kind.MULTIPLE if len(right) > 1 else Kind.SINGLE
        if key.lower() in ("true", "false", "सही", "गलत"):
            return Kind.TRUE_FALSE
        if self.count:  # a choice that has lost its options is not a question whose answer is “2”
            raise ContentError(_("It has no options. If it needs none, give its kind."))
        return Kind.NUMBER if as_number(key) is not None else Kind.SHORT

    def _list(self, name: str, count: int) -> list[str]:
        values = [each.strip() for each in self.cell(name).split(";")] if self.cell(name) else []
        if len(values) not in (0, 1, count):
            raise ContentError(_("Give one value of “%s” for each option, with ; between them.") % name)
        return values * count if len(values) == 1 else values

    def _true_or_false(self, right: set[int]) -> list[Option]:
        texts = self.keyed.options
        if len(right) > 1:
            raise ContentError(_("Mark either True or False as right."))
        both = true_or_false(_truth(str(texts[min(right)]) if right else self.keyed.key))
        notes = [*self.lettered("feedback"), Words(), Words()][:2]
        if right and texts[0] and not _truth(str(texts[0])):
            notes.reverse()
        return [option.model_copy(update={"note": note}) for option, note in zip(both, notes, strict=True)]

    def _options(self, kind: Kind, right: set[int]) -> list[Option]:
        if kind == Kind.TRUE_FALSE:
            return self._true_or_false(right)
        rows = list(zip(self.keyed.options, self.lettered("match"), self.lettered("feedback"), strict=True))
        if kind in (Kind.NUMBER, Kind.SHORT) and self.words("answer"):
            if any(self.keyed.options) and self.keyed.has(self.keyed.by_letters):
                raise ContentError(_("Its key is a letter, but its kind is not a choice."))
            rows.insert(0, (self.words("answer"), Words(), Words()))
        elif kind not in _CHOICES and self.keyed.key and kind != Kind.WRITTEN:
            raise ContentError(
                _("Leave the answer empty: give steps in their right order, and pairs side by side.")
            )
        used = [place for place, (words, match, _note) in enumerate(rows) if words or match]
        if kind in _CHOICES and used and used[-1] >= len(used):
            raise ContentError(_("An option is empty."))
        if kind != Kind.MATCHING and any(match for _words, match, _note in rows):
            raise ContentError(_("It has matches, so its kind must be matching."))
        credits = [credit_of(each) for each in self._list("weights", len(used))]
        if kind in _CHOICES and credits and right != right_places(kind, credits):
            raise ContentError(_("The weights and the answer disagree. Change both, or empty the weights."))
        if kind == Kind.SINGLE and len(right) > 1 and not credits:
            raise ContentError(_("A single choice has one right option. Make its kind multiple."))
        credits = credits or usual_credits(kind, len(used), right)
        tolerances = [number_in(each) for each in self._list("tolerance", len(used))] or [Decimal(0)] * len(
            used
        )
        return [
            Option(words=rows[n][0], match=rows[n][1], note=rows[n][2], credit=credit, tolerance=tolerance)
            for n, credit, tolerance in zip(used, credits, tolerances, strict=True)
        ]

    def entry(self, marks: Callable[[Keyed], set[int]], picture: bytes) -> Entry:
        places = self.columns.places
        if any(self.cell(name) == UNCALCULATED for name in places):
            raise ContentError(_("A cell holds an error, or a formula that was never calculated."))
        if len(self.cells) > self.columns.width and not (self.place.sheet and self.columns.header):
            raise ContentError(
                _("The row has more cells than the others. Put quotes round text that has a comma.")
            )
        right = marks(self.keyed) if self.chooses else set()
        kind = self._kind(right)
        content = weighed(
            kind=kind,
            text=self.words("question"),
            options=self._options(kind, right),
            why=self.words("explanation") or (self.words("answer") if kind == Kind.WRITTEN else Words()),
            rule=self.cell("rule"),
            unit=self.words("unit"),
            picture=self.cell("picture"),
            picture_words=self.words("picture_description"),
            shuffle=self.flag("shuffle", True),
            case_matters=self.flag("case_matters", False),
        )
        silent = {name for name in EXTRAS if _COLUMN_OF.get(name, name) not in places}
        silent -= {"picture"} if picture else set()
        silent -= {"why"} if content.why else set()
        silent |= set() if any(name.endswith("_hi") for name in places) else {HINDI}
        silent |= set() if any(name.startswith("feedback") for name in places) else {NOTES}
        filing = {
            "topic": self.cell("topic"),
            "zone": self.cell("zone"),
            "posts": re.split("[,;]", self.cell("posts")),
            "for_study": self.flag("self_study", False),
        }
        stated = places.keys() & {"zone", "posts"}
        stated |= {
            name for name, column in (("topic", "topic"), ("for_study", "self_study")) if self.cell(column)
        }
        return Entry(
            self.place,
            content,
            code=self.cell("code"),
            filing={name: filing[name] for name in stated},
            picture=picture,
            figure=self.cell("figure"),
            model_written=self.cell("origin").lower() == MODEL_WRITTEN,
            silent=frozenset(silent),
        )
