"""Questions made from tables of signals and codes: one for each thing that can be seen or heard."""

import hashlib
import tomllib
from collections.abc import Iterator
from importlib.resources import files
from typing import Any

from assessments.questions.content import Content, Figure, Kind, Option, Words

_WRONG_OPTIONS = 3
_BLASTS = {"0": ("short", "छोटी"), "-": ("long", "लंबी")}


def _words(pair: list[str]) -> Words:
    return Words(en=pair[0], hi=pair[1])


def _spelt_out(kind: str, code: str) -> Words:
    if kind == "bell":
        beats = [str(len(group)) for group in code.split("-")]
        return Words(en=f"Beats: {', pause, '.join(beats)}", hi=f"बीट: {', विराम, '.join(beats)}")
    en, hi = (", ".join(_BLASTS[blast][language] for blast in code) for language in (0, 1))
    return Words(en=f"Whistle: {en}", hi=f"सीटी: {hi}")


def _content(code: str, family: dict[str, Any], cue: dict[str, Any]) -> Content:
    meanings, kind, parts = family["meanings"], family["figure"], cue["parts"].split()
    described = _words(cue["seen"]) if "seen" in cue else _spelt_out(kind, parts[0])
    right = _words(meanings[cue["means"]])
    # By digest, so that every site has the same question, and a release changes none by chance.
    others = sorted(
        set(meanings) - {cue["means"]}, key=lambda m: hashlib.sha256(f"{code}/{m}".encode()).digest()
    )
    wrong = [Option(words=_words(meanings[each])) for each in others[:_WRONG_OPTIONS]]
    return Content(
        kind=Kind.SINGLE,
        text=_words(family["asks"]),
        options=(Option(words=right, credit=1), *wrong),
        why=Words(en=f"{described.en}\n{right.en}.", hi=f"{described.hi}\n{right.hi}।"),
        rule=cue.get("rule", family.get("rule")),
        figure=Figure(kind=kind, parts=tuple(parts), described=described),
    )


def generated_questions() -> Iterator[tuple[str, dict[str, Any], Content]]:
    """Each question's code, the table that it comes from, and its content."""
    tables = tomllib.loads((files(__package__) / "cues.toml").read_text(encoding="utf-8"))
    for name, family in tables.items():
        for key, cue in family["cues"].items():
            yield f"{name}/{key}", family, _content(f"{name}/{key}", family, cue)
