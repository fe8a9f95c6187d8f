"""Which book a text is, from its opening pages."""

import re
from dataclasses import dataclass

KINDS = ("gsr", "swr", "gwi", "handbook")
CITED_ZONE = "SCR"  # whose Subsidiary Rule numbers the product cites

# A name comes before any shorter name that it contains.
_ZONES = {
    "SECR": ("south east central", "दक्षिण पूर्व मध्य"),
    "SCR": ("south central", "दक्षिण मध्य"),
    "NCR": ("north central", "उत्तर मध्य"),
    "ECR": ("east central", "पूर्व मध्य"),
    "WCR": ("west central", "पश्चिम मध्य"),
    "ECOR": ("east coast", "पूर्व तट"),
    "SCOR": ("south coast", "दक्षिण तट"),
    "NFR": ("northeast frontier", "पूर्वोत्तर सीमा"),
    "NER": ("north eastern", "पूर्वोत्तर"),
    "NWR": ("north western", "उत्तर पश्चिम"),
    "SER": ("south eastern", "दक्षिण पूर्व"),
    "SWR": ("south western", "दक्षिण पश्चिम"),
    "KR": ("konkan", "कोंकण"),
    "CR": ("central", "मध्य"),
    "ER": ("eastern", "पूर्व"),
    "NR": ("northern", "उत्तर"),
    "SR": ("southern", "दक्षिण"),
    "WR": ("western", "पश्चिम"),
}
_TITLES = {
    "gwi": r"gate working (?:rule|instruction)|फाटक संचालन (?:नियम|अनुदेश)",
    "swr": r"station working rule|स्टेशन संचालन नियम",
    "gsr": r"general (?:(?:and|&) subsidiary )?rules|(?:सामान्य|साधारण) (?:(?:एवं|और|तथा) सहायक )?नियम",
    "handbook": r"hand ?book|booklet|पुस्तिका",
}


@dataclass(frozen=True, slots=True)
class Identity:
    kind: str
    code: str  # the zone of a G&SR, the station, the gate's number, or a handbook's short name
    zone: str = ""

    @property
    def slug(self) -> str:
        return f"{self.kind}-{self.code}".lower()


def as_code(words: str) -> str:
    return "-".join(re.findall(r"[A-Z0-9]+", words.upper()))[:48].rstrip("-")


def _zone(opening: str) -> str:
    found = [
        (match.start(), code)
        for code, (english, hindi) in _ZONES.items()
        if (match := re.search(f"{english} railway|{hindi} रेल", opening, re.I))
    ]
    return min(found)[1] if found else ""


def identify(text: str, named: str = "") -> Identity | None:
    """`named`, such as "swr-DMK", overrules the text. None if neither says which book this is."""
    opening = " ".join(text[:12_000].replace("*", " ").split())[:6000]
    zone = _zone(opening)
    if named:
        kind, _dash, code = as_code(named).partition("-")
        kind = kind.lower()
        return Identity(kind, code, code if kind == "gsr" else zone) if kind in KINDS and code else None
    titles = [(m.start(), kind) for kind, title in _TITLES.items() if (m := re.search(title, opening, re.I))]
    if not titles:
        return None
    kind, code = min(titles)[1], zone
    if kind != "gsr":
        pattern = {
            "swr": r"(?i:code|कोड)\s*[:-]+\s*([A-Z]{1,5})\b"
            r"|(?i:rules of) [A-Za-z ]{2,40}[\[(]([A-Z]{1,5})[])]",
            "gwi": r"(?i:\(no\.?|gate no\.?)\s*((?:[A-Z]{1,4}[- ]?)?\d{1,4}[A-Z]?)\b",
            "handbook": r"(?im)^#+ *([A-Z].*)|^(.{0,60}hand ?book.{0,40})$",
        }[kind]
        match = re.search(pattern, text[:6000] if kind == "handbook" else opening)
        code = as_code(match[match.lastindex or 0]) if match else ""
    return Identity(kind, code, zone) if code else None
