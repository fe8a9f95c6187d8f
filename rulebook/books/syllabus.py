"""The General Rules that each post must know: G&SR Appendix IX. A rule's Subsidiary Rules go with it."""

from dataclasses import dataclass

from rulebook.books.lines import roman

# How many General Rules each chapter has.
_RULES_IN = dict(enumerate((3, 11, 85, 66, 23, 11, 2, 16, 16, 9, 6, 17, 4, 26, 28, 11, 9, 1), 1))
_EVERY_APPENDIX = tuple(roman(number) for number in range(1, 18))


def _rules(written: str) -> set[tuple[int, int]]:
    """Reads "5 3.82-84 4.38": a whole chapter, a run of rules, one rule."""
    rules = set()
    for word in written.split():
        chapter, _dot, run = word.partition(".")
        first, _dash, last = (run or f"1-{_RULES_IN[int(chapter)]}").partition("-")
        rules |= {(int(chapter), rule) for rule in range(int(first), int(last or first) + 1)}
    return rules


@dataclass(frozen=True, slots=True)
class Syllabus:
    learns: str
    less: str = ""
    appendices: tuple[str, ...] = _EVERY_APPENDIX

    @property
    def numbers(self) -> list[str]:
        rules = sorted(_rules(self.learns) - _rules(self.less))
        return [f"GR {chapter}.{rule:02}" for chapter, rule in rules] + [f"App {a}" for a in self.appendices]


_LOCO = Syllabus(
    "1 2 3 4 6 7 8 9 14 17 18 5.09-14 5.16-23 15.05 15.07-10 15.16-18 15.20 "
    "15.23-24 15.26-27 16.03-04 16.07-08",
    "4.65",
)
_ELECTRIC = Syllabus(
    "1 2 3 4 5 6 7 8 9 17 14.01-02 14.08-09 14.22-25 15.08-09 16.03 16.07-08 16.11",
    "3.49 3.51 4.17 4.28 4.31 4.34 4.37 4.56 4.60 5.04 5.22-23 6.01 6.11 17.03 17.06",
    (),
)
_IN_EITHER = " ".join(n[3:] for n in (*_LOCO.numbers, *_ELECTRIC.numbers) if n.startswith("GR "))

SYLLABUSES = {
    "sm": Syllabus("1 2 3 4 5 6 7 8 9 13 14 15 16 17 18", "15.01 15.04 15.11-14"),
    "lp": _LOCO,
    # Our reading: he is in both lists, and learns all that is in either.
    "electric-lp": Syllabus(_IN_EITHER),
    # Our reading: the printed exceptions to XIV, XV and XVI look inverted, so those are learnt whole.
    "guard": Syllabus("1 2 3 4 5 6 7 8 9 14 15 16 17 18", "3.82-84 4.38 4.52-53 4.61 4.65-66 5.01 5.03-05"),
    "pointsman": Syllabus(
        "1 2 3 5 7 4.10 4.13 4.15-17 4.22 4.24 4.26 4.29 4.35 4.42 4.48 4.50 4.64 6.10-11 "
        "8.05-10 8.12-13 8.15 "
        "14.10-11 14.17 17.02 17.05 17.08",
        "3.13 3.20-22 3.25-26 3.30 3.33 3.74-75 3.78-79 3.83 3.85",
        ("I", "VII"),
    ),
    # Our reading: Appendix IX has no list for him. 3.52 to 3.64 are hand signals and detonators.
    "gateman": Syllabus("2 16 3.52-64", "", ("II",)),
    # Our reading: "IX Block working" means Chapter XIV.
    "switchman": Syllabus(
        "1 2 3 5 6 7 8 14 4.01-02 4.05-06 4.10 4.12-17 4.23 4.28-29 4.35 4.37 4.39 4.42 4.44 4.50 "
        "4.56 4.58 4.62 "
        "4.64-66 15.08-09 15.16 15.18 15.24-27 17.02-04 17.08",
        "3.25-26 3.35 3.78-79 3.81 3.83-84",
        ("II", "III", "VI", "VII", "VIII", "XI", "XII"),
    ),
    "signalling": Syllabus("1 2 3 5 7 8 9 14 15 4.10-11 6.01-02 6.10 17.02 17.04-06"),
    "engineering": Syllabus(
        "1.01-02 2 15 16 3.34 3.45 3.51 3.57 3.59-66 3.77 4.27 4.29 4.31 4.50 4.62-63 5.08 5.17 6.01-10 "
        "17.02 17.04-06 17.09"
    ),
    "traction-distribution": Syllabus("2 5 15 17", "5.04 5.22-23", ()),
    "rolling-stock": Syllabus("2 5 17", "5.04 5.22-23", ()),
    "general-services": Syllabus("2 5 17 4.14-16", "5.04 5.22-23 17.03 17.06-08", ()),
}


def heading_of(number: str) -> str:
    """Its line in a syllabus: "GR 3.68" for SR 3.68.2, "App II" for its paragraphs."""
    kind, _space, rest = number.partition(" ")
    return f"App {rest.split()[0]}" if kind == "App" else f"GR {'.'.join(rest.split('.')[:2])}"
