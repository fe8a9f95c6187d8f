"""Matching words, in English and Hindi."""

import re
import unicodedata
from collections.abc import Sequence

from rulebook.books.lines import DIGITS

Term = tuple[str, ...]  # the spellings that count as one word of a search
_MOST_TERMS = 8
# Hindi is written with or without the nukta and the joiners, and with either nasal sign.
_SPELLING: dict[int, str | int | None] = {0x93C: None, 0x200C: None, 0x200D: None, 0x901: "ं", **DIGITS}

# Model-written. The words in each group find one another, so a search in Hindi finds an English rule.
_GLOSSARY = (
    "fog कोहरा कोहरे कुहरा कुहासा धुंध|signal सिगनल सिग्नल|gate फाटक|gateman फाटकवाला फाटकवाले गेटमैन|"
    "crossing समपार|detonator पटाखा पटाखे|train गाड़ी गाड़ियों ट्रेन रेलगाड़ी|guard गार्ड|loco लोको|"
    "pilot पायलट|station स्टेशन|master मास्टर|points कांटा कांटे|shunting शंटिंग|fire आग|flag झंडी झंडा|"
    "lamp बत्ती|red लाल|green हरी हरा|speed गति|whistle सीटी|accident दुर्घटना|obstruction अवरोध रुकावट|"
    "defective खराब|failure खराबी विफलता|caution सतर्कता|order आदेश|authority प्राधिकार|line लाइन|"
    "clear क्लियर|block ब्लॉक ब्लाक|home होम|starter स्टार्टर|engine इंजन|brake ब्रेक|night रात|"
    "certificate प्रमाणपत्र|competency सक्षमता|assurance आश्वासन|register रजिस्टर|parting विखंडन|"
    "protection बचाव|key चाबी|telephone टेलीफोन|hand हाथ"
)
_COMMON = frozenset({"a", "an", "the", "of", "in", "to", "is", "का", "की", "के", "में", "से", "पर", "को", "है"})


def fold(text: str) -> str:
    """Words in one spelling, each after a space, so that a search can match at the start of a word."""
    text = unicodedata.normalize("NFKD", text).casefold().translate(_SPELLING)
    text = re.sub("[ङञणनम]्(?=[क-घच-झट-ढत-धप-भ])", "ं", text)
    return "".join(f" {word}" for word in re.findall(r"[\w\u0900-\u0963]+", text))


_GROUPS = [tuple(fold(word) for word in group.split()) for group in _GLOSSARY.split("|")]
_SYNONYMS = {word: group for group in _GROUPS for word in group}


def terms_of(query: str) -> list[Term]:
    words = fold(query).split()
    words = [word for word in words if word not in _COMMON] or words
    singular = [" " + re.sub("(?<=[a-z]{3}[^siu])s$", "", word) for word in words[:_MOST_TERMS]]
    return [
        _SYNONYMS.get(f" {word}") or _SYNONYMS.get(stem, (stem,))
        for word, stem in zip(words, singular, strict=False)
    ]


def matches(terms: Sequence[Term], folded: str) -> bool:
    return bool(terms) and all(any(spelling in folded for spelling in term) for term in terms)


def relevance(terms: Sequence[Term], folded: str) -> float:
    """Words in the heading count most, then how thickly they lie in the text."""
    spellings = [spelling for term in terms for spelling in term]
    in_heading = sum(any(spelling in folded[:90] for spelling in term) for term in terms)
    return in_heading + sum(map(folded.count, spellings)) * 30 / (len(folded) + 600)


def excerpt(terms: Sequence[Term], text: str, length: int = 36) -> list[tuple[str, bool]]:
    """The words about the first match, each with whether it is one."""
    words = text.split()
    hits = [any(spelling in fold(word) for term in terms for spelling in term) for word in words]
    start = max(hits.index(True) - 8, 0) if any(hits) else 0
    shown = list(zip(words, hits, strict=True))[start : start + length]
    return [("…", False)] * (start > 0) + shown + [("…", False)] * (start + length < len(words))
