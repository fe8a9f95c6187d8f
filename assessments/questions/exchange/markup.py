"""From Moodle's HTML, Markdown and language marks to plain words, and back."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from html import escape
from html.parser import HTMLParser

from django.utils.translation import gettext as _

from assessments.questions.content import LONGEST_TEXT, ContentError, Words

_BLOCKS = {
    "p", "div", "h1", "h2", "h3", "h4", "h5", "h6", "ul", "ol", "li", "dl", "dt", "dd", "table", "tr",
    "blockquote", "pre", "hr", "figure", "caption", "center",
}  # fmt: skip
_INLINE = {
    "a", "abbr", "b", "big", "br", "cite", "code", "col", "colgroup", "del", "em", "font", "i", "img", "ins",
    "kbd", "label", "lang", "mark", "o:p", "q", "s", "small", "span", "strike", "strong", "sub", "sup",
    "tbody", "td", "tfoot", "th", "thead", "tt", "u", "var", "figcaption", "section", "nobr", "wbr",
}  # fmt: skip
_UNSEEN = {"script", "style"}
_MEDIA = {"audio", "video", "iframe", "object", "embed", "svg", "math", "canvas"}
_VOID = {"br", "hr", "img", "col", "wbr"}
_KNOWN = _BLOCKS | _INLINE | _UNSEEN | _MEDIA
_SURELY_HTML = re.compile(
    rf"</(?:{'|'.join(_KNOWN)})>|<(?:br|img|hr|p)\b[^<>]*>|&(?:\w{{2,8}}|#\w{{2,6}});", re.I
)
_MLANG = re.compile(r"\{mlang\s+([\w, -]{1,40})\}((?:(?!\{mlang).)*)\{mlang\}", re.S | re.I)
_SPAN = re.compile(
    r"<span(?=[^<>]*multilang)[^<>]*\blang=[\"']([\w-]+)[\"'][^<>]*>((?:(?!<span).)*?)</span>", re.S
)
_SCRIPTS = {
    "sup": ("^", str.maketrans("0123456789+-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻")),
    "sub": ("_", str.maketrans("0123456789+-", "₀₁₂₃₄₅₆₇₈₉₊₋")),
}
_KEPT = {" ": "\x01", "\n": "\x02", "\t": "\x03"}  # white space that HTML would not fold
_ROMAN = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"]
_DEEPEST = 200
OWN_CLASS = "lineclear-"  # marks a paragraph that is a field of ours, such as the rule


@dataclass
class Marked:
    words: Words = field(default_factory=Words)
    pictures: list[tuple[str, str]] = field(default_factory=list)  # each one's address and description
    parts: dict[str, Words] = field(default_factory=dict)
    dropped: list[str] = field(default_factory=list)


@dataclass
class _Open:
    tag: str = ""
    language: str = ""
    part: str = ""
    as_typed: bool = False
    numbering: str = ""
    items: int = 0


def _language(name: str) -> str:
    names = re.findall(r"(?<![_a-z-])[a-z]+", name.lower())
    return next((each for each in ("en", "hi") if each in names), "en" if "other" in names else name)


def _words(pieces: list[tuple[str, str]]) -> dict[str, str]:
    """Text outside any language mark belongs to each language that is marked."""
    marked = [each for each in ("en", "hi") if any(language == each for language, _text in pieces)]
    return {each: "".join(text for at, text in pieces if at in ("", each)) for each in marked or ["en"]}


def _folded(text: str) -> str:
    text = re.sub(r" ?\n[\n ]*", "\n", re.sub(" +", " ", text))
    return re.sub(" ?\x04 ?\n?", "\n", text).translate({ord(mark): space for space, mark in _KEPT.items()})


class _Html(HTMLParser):
    """A tag that HTML does not have, such as <Stop>, is somebody's words and is kept."""

    def __init__(self) -> None:
        super().__init__()
        self.marked, self.open = Marked(), [_Open()]
        self.pieces: dict[str, list[tuple[str, str]]] = defaultdict(list)

    def _put(self, text: str) -> None:
        self.pieces[self.open[-1].part].append((self.open[-1].language, text))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given, outer = defaultdict(str, {name: value or "" for name, value in attrs}), self.open[-1]
        if tag not in _KNOWN:
            self._put(self.get_starttag_text() or "")
            return
        if tag in _MEDIA:
            raise ContentError(_("It holds <%s>, which a question here cannot show.") % tag)
        if tag == "img":
            self.marked.pictures.append((given["src"], given["alt"]))
        if tag == "a" and given["href"]:
            self.marked.dropped.append(_("A link keeps its words, and loses its address."))
        self._put("\n" if tag in _BLOCKS else {"br": "\x04", "td": " ", "th": " "}.get(tag, ""))
        if tag == "li":
            self._put(self._item())
        if tag not in _VOID and len(self.open) < _DEEPEST:
            names_language = tag == "lang" or "multilang" in given["class"]
            self.open.append(
                _Open(
                    tag,
                    _language(given["lang"]) if names_language else outer.language,
                    given["class"].partition(OWN_CLASS)[2] or outer.part,
                    outer.as_typed or tag == "pre" or "pre-wrap" in given["style"],
                    (given["type"] or "1") if tag == "ol" else "",
                    int(given["start"]) - 1 if re.fullmatch("[1-9][0-9]?", given["start"]) else 0,
                )
            )

    def _item(self) -> str:
        """Options such as “1 and 2 only” need the numbers of a list."""
        owner = next((each for each in reversed(self.open) if each.tag in ("ol", "ul")), _Open())
        owner.items += 1
        labels = {"a": list("abcdefghijklmnopqrstuvwxyz"), "i": _ROMAN}.get(owner.numbering.lower(), [])
        label = labels[owner.items - 1] if owner.items <= len(labels) else str(owner.items)
        return f"{label.upper() if owner.numbering.isupper() else label}. " if owner.numbering else "• "

    def handle_endtag(self, tag: str) -> None:
        if tag not in _KNOWN:
            self._put(f"</{tag}>")
        elif depths := [depth for depth, each in enumerate(self.open) if each.tag == tag]:
            del self.open[depths[-1] :]
            self._put("\n" if tag in _BLOCKS else " |" if tag in ("td", "th") else "")

    def handle_startendtag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.handle_starttag(tag, attrs)
        if tag in _KNOWN:
            self.handle_endtag(tag)

    def handle_data(self, data: str) -> None:
        inner = self.open[-1]
        if inner.tag in _SCRIPTS and data.strip() not in ("", "st", "nd", "rd", "th"):
            sign, figures = _SCRIPTS[inner.tag]
            data = data.translate(figures) if re.fullmatch(r"[0-9+\- ]+", data) else f"{sign}({data})"
        if inner.tag in ("del", "s", "strike") and data.strip():
            data = f"~~{data}~~"
        if inner.tag not in _UNSEEN:
            self._put(data.translate(str.maketrans(_KEPT)) if inner.as_typed else re.sub(r"\s+", " ", data))


def _without_markdown(text: str) -> str:
    text = re.sub(r"(?<![\w\\*])(\*{1,3}|`)(?=[^\s*])([^*`\n]*[^\s*`])\1(?![\w*])", r"\2", text)
    text = re.sub(r"(?<![\w\\])(_{1,2})(?=[^\s_])([^_\n]*[^\s_])\1(?!\w)", r"\2", text)
    return re.sub(r"\\([*_`])", r"\1", re.sub(r"(?m)^#{1,6} +", "", text))


def _plain_pieces(text: str) -> list[tuple[str, str]]:
    parts = _SPAN.split(text)
    pieces = [("", parts[0])]
    for language, inside, after in zip(parts[1::3], parts[2::3], parts[3::3], strict=True):
        pieces += [(_language(language), inside), ("", after)]
    return pieces


def read_markup(text: str, markup: str) -> Marked:
    """`markup` is html, markdown or plain. Any other is Moodle's own, which is HTML only if it looks it."""
    if len(re.sub(r"data:[^\"']+", "", text)) > 20 * LONGEST_TEXT:
        raise ContentError(_("A text is longer than %s characters.") % LONGEST_TEXT)
    text = _MLANG.sub(r'<span lang="\1" class="multilang">\2</span>', re.sub("[\x01-\x04]", "", text))
    if markup == "html" or (not markup.startswith("plain") and _SURELY_HTML.search(_SPAN.sub(r"\2", text))):
        parser = _Html()
        try:
            parser.feed(text if markup == "html" else re.sub(r"(?<!>)\n(?!\s*<)", "<br>", text))
            parser.close()
        except AssertionError:  # how HTMLParser meets a broken <![ section
            raise ContentError(_("Its HTML is damaged.")) from None
        marked, pieces, is_html = parser.marked, dict(parser.pieces), True
    else:
        marked, pieces, is_html = Marked(), {"": _plain_pieces(text)}, False
    for name, found in pieces.items():
        texts = {language: _folded(each) if is_html else each for language, each in _words(found).items()}
        if markup == "markdown":
            marked.pictures += [(url, alt) for alt, url in re.findall(r"!\[([^][]*)\]\(([^()]*)\)", text)]
            texts = {
                at: _without_markdown(re.sub(r"!\[[^][]*\]\([^()]*\)", "", t)) for at, t in texts.items()
            }
        marked.parts[name] = Words(**texts)
        if any(language not in ("", "en", "hi") for language, _text in found):
            marked.dropped.append(_("Text in languages other than English and Hindi is left out."))
    marked.words = marked.parts.pop("", Words())
    return marked


def in_both_languages(en: str, hi: str) -> str:
    if not hi:
        return en
    texts = (("en", en), ("hi", hi))
    return "".join(
        f'<span lang="{language}" class="multilang">{text}</span>' for language, text in texts if text
    )


def as_html(words: Words) -> str:
    def one(text: str) -> str:
        html = escape(text, quote=False).replace("{mlang", "&#123;mlang").replace("\n", "<br>")
        folds = re.search(r"[^\S \n]|  | \n|\n ", text)
        return (
            f'<font style="white-space: pre-wrap">{html}</font>' if folds else html
        )  # Moodle nests no spans

    return in_both_languages(one(words.en), one(words.hi))
