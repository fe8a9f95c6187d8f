"""The catalogue files, and the tools that keep them."""

import gettext
import re

import pytest

from lineclear.languages import collecting, marked, po, unmarked

CATALOGUES = pytest.mark.parametrize("path", po.catalogues(), ids=lambda path: "-".join(path.parts[-5::2]))
SAMPLE = """\
# A translator's note
msgid ""
msgstr "Content-Type: text/plain; charset=UTF-8\\n"
"Plural-Forms: nplurals=2; plural=(n != 1);\\n"

msgid "Gate"
msgstr "फाटक"

msgctxt "bell"
msgid "Pause"
msgstr ""
"वि"
"राम"

msgid "%s train"
msgid_plural "%s trains"
msgstr[0] "%s गाड़ी"
msgstr[1] "%s गाड़ियां"

#, fuzzy
msgid "Doubtful"
msgstr "शायद"

msgid "Line %(line)s"
msgstr "लाइन %(lien)s"
"""


def load(source):
    with po.compile_if_stale(source).open("rb") as file:
        return gettext.GNUTranslations(file)


@pytest.fixture
def source(tmp_path):
    (tmp_path / "django.po").write_text(SAMPLE, encoding="utf-8")
    return tmp_path / "django.po"


def test_a_catalogue_compiles_without_its_doubtful_and_broken_entries(source):
    words = load(source)
    assert (words.gettext("Gate"), words.pgettext("bell", "Pause")) == ("फाटक", "विराम")
    assert words.ngettext("%s train", "%s trains", 2) == "%s गाड़ियां"
    assert (words.gettext("Doubtful"), words.gettext("Line %(line)s")) == ("Doubtful", "Line %(line)s")


def test_an_edit_is_compiled_and_nothing_is_lost_in_rewriting(source):
    load(source)
    entries = po.read(source)
    entries[1].translations = ['समपार "फाटक"\n']
    source.write_text(po.written(entries), encoding="utf-8")
    assert po.read(source) == entries
    assert load(source).gettext("Gate") == 'समपार "फाटक"\n'


def test_a_broken_catalogue_names_its_line(source):
    source.write_text(SAMPLE.replace('"फाटक"', '"फाटक'), encoding="utf-8")
    with pytest.raises(po.CatalogueError, match="line 7"):
        po.read(source)


def test_text_is_found_in_each_kind_of_source():
    def english(entries):
        return [entry.english for entry in entries]

    python = '''
def say(train, here):
    """Not this."""
    doing = "is here" if here else "has gone"
    return f"{train.number} {doing}.", "a-key", "Stop at {metres:.0f} m."
'''
    assert english(unmarked.in_python(python))[2:] == [
        "{number} is here.",
        "{number} has gone.",
        "Stop at {metres} m.",
    ]
    assert english(marked.in_script('x(gettext("One " + "two"), gettext(name), "no")')) == ["One two"]
    template = "{% translate 'A' %}{% blocktranslate %}B {{ c }}{% endblocktranslate %}"
    assert english(marked.in_template(template)) == ["A", "B %(c)s"]


def test_a_new_language_gets_every_text_untranslated(tmp_path):
    catalogues = collecting.updated("te", {collecting.PAGES: [po.Entry("Gate")]}, tmp_path)
    ((path, (header, gate)),) = catalogues.items()
    assert path == tmp_path / "lineclear/locale/te/LC_MESSAGES/django.po"
    assert "Language: te" in header.translations[0]
    assert (gate.english, gate.is_translated) == ("Gate", False)


@CATALOGUES
def test_placeholders_and_figures_agree(path):
    def figures(text):
        return sorted(re.findall(r"\d+", po.PLACEHOLDER.sub("", text)))

    translated = [entry for entry in po.read(path)[1:] if entry.is_translated]
    assert translated
    assert [entry.english for entry in translated if not entry.placeholders_agree] == []
    assert [
        each.english for each in translated if figures(each.english) != figures(each.translations[0])
    ] == []


@CATALOGUES
def test_on_and_off_are_never_swapped(path):
    for entry in po.read(path)[1:]:
        if entry.is_translated and "/hi/" in path.as_posix() and entry.translations[0] != entry.english:
            for english, hindi in (("ON", "ऑन"), ("OFF", "ऑफ")):
                assert hindi in entry.translations[0] or not re.search(rf"\b{english}\b", entry.english), (
                    entry
                )
