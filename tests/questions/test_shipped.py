"""The form of the shipped questions. Whether each is true to its rule takes a reader."""

import re
from collections import Counter

import pytest

from assessments.posts import POST_TITLES
from assessments.questions.content import Kind
from assessments.questions.dealing import deal, right_response
from assessments.questions.marking import checked, mark
from assessments.questions.shipping import shipped_questions
from assessments.questions.topics import TOPICS
from rulebook.books.citations import read_citations


@pytest.fixture(scope="module")
def shipped():
    return shipped_questions()


def texts(content):
    typed = content.kind in (Kind.NUMBER, Kind.SHORT)
    options = [] if typed else [w for o in content.options for w in (o.words, o.match) if w]
    return [content.text, content.why, *options]


def test_each_is_filed_once_under_a_topic_and_for_a_post(shipped):
    assert [code for code, times in Counter(each.code for each in shipped).items() if times > 1] == []
    wrong = [
        e.code for e in shipped if e.topic not in TOPICS or not {*e.posts} <= {*POST_TITLES} or not e.posts
    ]
    assert wrong == []


def test_each_is_in_both_languages_with_the_same_figures(shipped):
    def figures(text):
        return set(re.findall(r"\d+(?:\.\d+)*", text.replace(",", "")))

    wrong = [
        (each.code, words.en, words.hi)
        for each in shipped
        for words in texts(each.content)
        if not (words.en and words.hi) or figures(words.en) != figures(words.hi)
    ]
    assert wrong == []


def test_each_cites_a_rule_that_can_be_looked_up(shipped):
    cited = {each.code: read_citations(each.content.rule) for each in shipped}
    assert [code for code, rules in cited.items() if not rules or not all(rule.kind for rule in rules)] == []


def test_only_a_general_rule_is_taught_to_every_zone(shipped):
    def zone_of(citation):
        return {"gsr": citation.code, "handbook": "CR"}.get(citation.kind, "ECoR")

    zones = {e.code: {zone_of(c) for c in read_citations(e.content.rule)} - {""} for e in shipped}
    assert [each.code for each in shipped if zones[each.code] - {each.zone}] == []


def test_each_key_earns_the_whole_mark(shipped):
    for each in shipped:
        content, layout = each.content, deal(each.content, 1)
        earned = mark(content, layout, checked(content, layout, right_response(content, layout)))
        assert earned == (None if content.kind == Kind.WRITTEN else 1), each.code
