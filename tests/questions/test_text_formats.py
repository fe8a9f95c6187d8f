import base64
from decimal import Decimal

import pytest

from assessments.questions.content import Kind, Words
from tests.questions.files import AIKEN, cause, credits, moodle, only, png, read


@pytest.mark.parametrize(
    ("gift", "kind", "earned"),
    [
        ("Stop? {~Green =Red}", Kind.SINGLE, {"Green": 0, "Red": 1}),
        ("Stop? {\n~%50%Yellow\n\n=Red\n// not an option\n}", Kind.SINGLE, {"Yellow": 0.5, "Red": 1}),
        ("Stop? {~%50%Flag ~%50%Lamp ~%-100%Hat}", Kind.MULTIPLE, {"Flag": 0.5, "Lamp": 0.5, "Hat": -1}),
        ("Stop? {~%33.333%a ~%33.333%b ~%33.333%c}", Kind.MULTIPLE, dict.fromkeys("abc", 1 / 3)),
        ("Red stops. {T}", Kind.TRUE_FALSE, {"True": 1, "False": 0}),
        ("Green stops. {false}", Kind.TRUE_FALSE, {"True": 0, "False": 1}),
        ("Colour? {=red =%50%pink}", Kind.SHORT, {"red": 1, "pink": 0.5}),
        ("Colour? {red}", Kind.SHORT, {"red": 1}),
        (r"Sign? {=\= \{a\} \# \~ \: \\ ~b}", Kind.SINGLE, {"= {a} # ~ : \\": 1, "b": 0}),
        ("Speed? {#=15 =%50%10:1 ~#No}", Kind.NUMBER, {"15": 1, "10": 0.5}),
        ("Explain. {}", Kind.WRITTEN, {}),
    ],
)
def test_gift_kinds_and_weights(gift, kind, earned):
    content = only("q.gift", gift)
    assert (content.kind, credits(content)) == (kind, earned)


@pytest.mark.parametrize(
    ("gift", "text"),
    [
        ("::Title::A {=red ~green} flag\nstops.", "A _____ flag stops."),
        ("Which? {=red ~green}.", "Which?"),
        (r"One\ntwo {}", "One\ntwo"),
        ("[html]<p>A &amp; <b>B</b></p><p>10<sup>2</sup></p>{}", "A & B\n10²"),
        ("[markdown]A **red** flag, 2 * 3 * 4 {}", "A red flag, 2 * 3 * 4"),
        ("[plain]<b>A</b> &amp; {}", "<b>A</b> &amp;"),
        ('Is <html class="cool"> & x < 2 kept? {}', 'Is <html class="cool"> & x < 2 kept?'),
    ],
)
def test_gift_text(gift, text):
    assert only("q.gift", gift).text.en == text


def test_gift_ranges_pairs_feedback_and_categories():
    text = (
        "$CATEGORY: $course$/top/Up//Down\n\nSpeed? {#-5..-1}\n\n"
        "Match. {=One -> Attention =Two -> Enquiry = -> Testing}\n\n"
        "{mlang en}Red stops.{mlang}{mlang hi}लाल रोकता है।{mlang} {T#Look again#Yes ####GR 3.53}"
    )
    number, pairs, truth = entries = read("q.gift", text).entries
    assert {entry.heading for entry in entries} == {"Up/Down"}
    assert [(o.words.en, o.tolerance) for o in number.content.options] == [("-3", Decimal(2))]
    assert [(o.words.en, o.match.en) for o in pairs.content.options] == [
        ("One", "Attention"),
        ("Two", "Enquiry"),
        ("", "Testing"),
    ]
    assert [option.note.en for option in truth.content.options] == ["Yes", "Look again"]
    assert (truth.content.text.hi, truth.content.why.en) == ("लाल रोकता है।", "GR 3.53")


def test_every_gift_fault_is_listed_and_hides_no_good_question():
    text = "Open {=a ~b\n\nGood {T}\n\nNo key {~a ~b}\n\nJust words\n\nBad {#ten}\n\nOne {T}\nTwo {F}"
    reading = read("q.gift", text)
    assert [fault.place.line for fault in reading.faults] == [1, 5, 7, 9, 11]
    assert [entry.place.line for entry in reading.entries] == [3]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_aiken_however_it_is_saved(encoding, ending):
    assert credits(only("q.txt", AIKEN.replace("\n", ending).encode(encoding))) == {"Green": 0, "Red": 1}


def test_aiken_with_wrapped_lines_and_several_keys():
    content = only("q.txt", "Rao asks:\nI. what stops?\na. A red\nflag\nb. Green\n(c) A lamp\nAnswer: a, c")
    assert content.text.en == "Rao asks:\nI. what stops?"
    assert credits(content) == {"A red flag": 0.5, "Green": 0, "A lamp": 0.5}


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("ANSWER: B", "ANSWER: C", "line 4: The key “C” names none"),
        ("ANSWER: B", "ANSWER: 1", "line 4: The key “1” names none"),
        ("B) Red", "C) Red", "lettered A, C"),
        ("ANSWER: B", "", "begins on line 1 has no ANSWER"),
    ],
)
def test_aiken_faults(old, new, said):
    assert said in cause("q.txt", AIKEN.replace(old, new))


@pytest.mark.parametrize(
    ("markup", "text", "words"),
    [
        ("html", "Which?<ol><li>Flag<li>Lamp</ol><script>x()</script>", Words(en="Which?\n1. Flag\n2. Lamp")),
        ("html", "<p>The <Stop> board,&nbsp;x < 2</p>", Words(en="The <Stop> board, x < 2")),
        ("plain_text", '<html class="cool"> & <b>', Words(en='<html class="cool"> & <b>')),
        ("moodle_auto_format", '<html class="cool"> & more', Words(en='<html class="cool"> & more')),
        (
            "html",
            '1. <span lang="hi" class="multilang">लाल</span><span class="multilang" lang="en">Red</span>',
            Words(en="1. Red", hi="1. लाल"),
        ),
    ],
)
def test_moodle_text(markup, text, words):
    assert only("q.xml", moodle("essay", "", text, markup)).text == words


def test_moodle_steps_stand_by_their_rank():
    steps = '<answer fraction="2.0"><text>Go</text></answer><answer fraction="1.0"><text>Ask</text></answer>'
    assert list(credits(only("q.xml", moodle("ordering", steps)))) == ["Ask", "Go"]


def test_moodle_false_may_come_first():
    answers = (
        '<answer fraction="100"><text>false</text></answer><answer fraction="0"><text>true</text></answer>'
    )
    assert credits(only("q.xml", moodle("truefalse", answers))) == {"True": 0, "False": 1}


def test_a_moodle_question_is_never_taken_without_its_picture():
    text = moodle("essay", "", 'See <img src="@@PLUGINFILE@@/a%20b.png" alt="A lamp">')
    assert "a%20b.png” is not in the file" in cause("q.xml", text)
    file = f'<file name="a b.png" path="/">{base64.b64encode(png()).decode()}</file></questiontext>'
    [entry] = read("q.xml", text.replace("</questiontext>", file)).entries
    assert (entry.picture, entry.content.picture_words.en) == (png(), "A lamp")


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (moodle("cloze", ""), "line 3: Moodle’s question type “cloze”"),
        (moodle("essay", "", "<video></video>"), "<video>"),
        (moodle("shortanswer", '<answer fraction="all"><text>a</text></answer>'), "“all” is not a number"),
        (moodle("shortanswer", '<answer fraction="150"><text>a</text></answer>'), "between -100 and 100"),
        (moodle("essay", "<open>"), "line 3: The XML is not well formed"),
        ('<!DOCTYPE quiz [<!ENTITY a "b">]><quiz>&a;</quiz>', "defines entities"),
        ("<html></html>", "not Moodle XML"),
        ("<quiz/>", "no questions"),
        (b"\x89PNG\0\xff\xfe\xfd\xfc", "Save the file as UTF-8"),
    ],
)
def test_moodle_faults(content, said):
    assert said in cause("q.xml", content)


@pytest.mark.parametrize("ending", ["\r\n", "\r", "\r\r\n"])
def test_gift_keeps_its_blank_lines_whatever_ends_them(ending):
    assert len(read("q.txt", "One\nline {T}\n\nTwo {F}".replace("\n", ending)).entries) == 2
