"""Reads the words that the grader looks for, on a form written in Hindi. The lists are model-written."""

import re
import unicodedata

# From nought to ninety-nine, by tens. A slash parts the spellings of one number.
_NUMBERS = """
शून्य/ज़ीरो/सिफ़र एक दो तीन चार पांच छह/छः/छ/छे सात आठ नौ
दस ग्यारह बारह तेरह चौदह पंद्रह/पंदरह सोलह सत्रह/सतरह अठारह/अट्ठारह उन्नीस
बीस इक्कीस बाईस/बाइस तेईस/तेइस चौबीस पच्चीस/पचीस छब्बीस
    सत्ताईस/सत्ताइस अट्ठाईस/अट्ठाइस/अठाईस उनतीस/उन्तीस/उनत्तीस
तीस इकतीस/इकत्तीस बत्तीस तैंतीस/तेंतीस चौंतीस/चौतीस पैंतीस छत्तीस सैंतीस अड़तीस उनतालीस/उन्तालीस/उनचालीस
चालीस इकतालीस बयालीस/बियालीस तैंतालीस/तिरालीस चौवालीस/चवालीस/चौंवालीस पैंतालीस
    छियालीस/छयालीस सैंतालीस अड़तालीस उनचास/उन्चास
पचास इक्यावन बावन तिरपन/तिरेपन चौवन/चौअन पचपन छप्पन सत्तावन अट्ठावन/अठावन उनसठ
साठ इकसठ बासठ तिरसठ/तिरेसठ चौंसठ/चौसठ पैंसठ छियासठ सड़सठ/सरसठ अड़सठ उनहत्तर
सत्तर इकहत्तर बहत्तर तिहत्तर चौहत्तर पचहत्तर/पिचहत्तर छिहत्तर सतहत्तर अठहत्तर उन्यासी/उनासी
अस्सी इक्यासी बयासी तिरासी चौरासी पचासी/पिचासी छियासी सत्तासी/सतासी अट्ठासी/अठासी नवासी
नब्बे इक्यानवे बानवे/बयानवे तिरानवे चौरानवे पचानवे/पंचानवे छियानवे सत्तानवे/सतानवे अट्ठानवे/अठानवे निन्यानवे
"""
_TERMS = {
    "सौ": "hundred",
    "हज़ार": "thousand",
    "और": "and",
    "केवल/मात्र": "only",
    "होम": "home",
    "स्टार्टर": "starter",
    "एडवांस्ड/एडवांस/अग्रिम": "advanced",
    "अंतिम/लास्ट/आखिरी": "last",
    "रोक/स्टॉप/स्टाप": "stop",
}
_WORD = re.compile("[\u0900-\u0963\u200c\u200d]+")
_FIGURES = str.maketrans("०१२३४५६७८९", "0123456789")


def _plain(word: str) -> str:
    """Spellings that differ only in a dot below, or in how a nasal is written, come out alike."""
    word = re.sub("[\u093c\u200c\u200d]", "", unicodedata.normalize("NFD", word)).replace("ँ", "ं")
    return re.sub("[ङञणनम]्(?=[क-ह])", "ं", word).replace("ानबे", "ानवे")


_KNOWN: list[tuple[str, int | str]] = [*zip(_NUMBERS.split(), range(100), strict=True), *_TERMS.items()]
_MEANINGS = {_plain(word): meaning for spellings, meaning in _KNOWN for word in spellings.split("/")}


def meanings(text: str) -> list[int | str]:
    """Word by word, in lower-case English or as a number. An unknown word stays as it is."""
    words = re.findall(f"[a-z]+|{_WORD.pattern}", text.lower())
    return [_MEANINGS.get(_plain(word), word) for word in words]


def as_english(text: str) -> str:
    return " ".join(map(str, meanings(text)))


def western_figures(text: str) -> str:
    """A code or a figure in Western digits. Words are the writer's own, and are left alone."""
    return text if _WORD.search(text) else text.translate(_FIGURES)
