"""One question of each kind. The figures are those of GR 3.80(2) and GR 14.05."""

from assessments.questions.content import Content, Kind, Option, Words, true_or_false


def choice(*texts, right="A", kind=Kind.SINGLE, **more):
    options = [
        Option(words=Words(en=text), credit=1 / len(right) if chr(65 + place) in right else 0)
        for place, text in enumerate(texts)
    ]
    return Content(kind=kind, text=Words(en="Which?", hi="कौन सा?"), options=options, **more)


def typed(kind, *accepted, tolerance=0, **more):
    options = [Option(words=Words(en=text), credit=1, tolerance=tolerance) for text in accepted]
    return Content(kind=kind, text=Words(en="What?"), options=options, **more)


def pairs(*both):
    options = [Option(words=Words(en=left), match=Words(en=right)) for left, right in both]
    return Content(kind=Kind.MATCHING, text=Words(en="Match the beats."), options=options)


SINGLE = choice("Red", "Green", "Yellow", "White", rule="GR 3.53", why=Words(en="Red stops a train."))
MULTIPLE = choice("Red flag", "Red light", "Green flag", "Green light", right="AB", kind=Kind.MULTIPLE)
TRUE_FALSE = Content(kind=Kind.TRUE_FALSE, text=Words(en="Green means stop."), options=true_or_false(False))
NUMBER = typed(Kind.NUMBER, "15", unit=Words(en="km/h"))
SHORT = typed(Kind.SHORT, "T/369(3b)", "टी/369(3बी)")
ORDERING = choice("Ask", "Despatch", "Close", right="", kind=Kind.ORDERING)
MATCHING = pairs(("One", "Attention"), ("Two", "Enquiry"), ("Three", "Entering"), ("", "Testing"))
WRITTEN = Content(kind=Kind.WRITTEN, text=Words(en="Explain."), why=Words(en="Three points."))
EVERY_KIND = [SINGLE, MULTIPLE, TRUE_FALSE, NUMBER, SHORT, ORDERING, MATCHING, WRITTEN]

_NEARLY = typed(Kind.NUMBER, "0.3", tolerance="0.1")
# A question, a response by the places as written, and what it earns.
MARKS = [
    (SINGLE, [0], 1),
    (SINGLE, [1], 0),
    (SINGLE, None, 0),
    (TRUE_FALSE, [1], 1),
    (TRUE_FALSE, [0], 0),
    (MULTIPLE, [1, 0], 1),
    (MULTIPLE, [0], 0.5),
    (MULTIPLE, [0, 1, 2], 0.5),
    (MULTIPLE, [0, 1, 2, 3], 0),
    (MULTIPLE, [2], 0),
    *((NUMBER, text, 1) for text in ("15", " 15.0 ", "१५", "15 km/h")),
    *((NUMBER, text, 0) for text in ("16", "1,5", "15 or 25", "fifteen", "NaN", "1e999999999")),
    (typed(Kind.NUMBER, "1200"), "1,200", 1),
    (_NEARLY, "0.4", 1),
    (_NEARLY, "0.2", 1),
    (_NEARLY, "0.41", 0),
    *((SHORT, text, 1) for text in ("t 369 3b", "T/369-3B", "टी/३६९ (३बी)")),
    *((SHORT, text, 0) for text in ("T/369(1)", "T/369", "*", "...")),
    (typed(Kind.SHORT, "1.5"), "15", 0),
    (typed(Kind.SHORT, "-5"), "5", 0),
    (typed(Kind.SHORT, "?"), "?", 1),
    (typed(Kind.SHORT, "?"), "!", 0),
    (typed(Kind.SHORT, "red*flag"), "Red hand flag", 1),
    (typed(Kind.SHORT, "red*flag"), "red lamp", 0),
    (typed(Kind.SHORT, "PN", case_matters=True), "pn", 0),
    (ORDERING, [0, 1, 2], 1),
    (ORDERING, [0, 2, 1], 0),
    (MATCHING, [0, 1, 2], 1),
    (MATCHING, [0, 3, -1], 1 / 3),
    (WRITTEN, "Because.", None),
]
