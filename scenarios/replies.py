"""What only a simulated neighbour says in solo practice, and a person must be able to say in a team."""

from collections import ChainMap
from dataclasses import replace

from scenarios.messages import TOPICS
from scenarios.topic import Topic

_REPLIES: dict[str, tuple[str, tuple[str, ...]]] = {
    "understood": ("Say that you have understood", ()),
    "not-understood": ("Say that you have not understood", ()),
    "agreed": ("Agree, with your private number", ("pn",)),
    "need-number": ("Ask for their private number", ()),
    "wait": ("Ask them to wait for Line Clear", ("train",)),
    "which-train": ("Ask which train they mean", ()),
    "ring-the-code": ("Ask them to ring the code", ("train",)),
    "no-such-train": ("Say that you know of no such train", ()),
    "cannot-block": ("Say that you cannot block the section", ()),
    "reset-agreed": ("Say that you are at your reset box", ("pn",)),
    "complete": ("Report a train complete", ("train", "pn")),
    "incomplete": ("Report a train incomplete", ("train", "pn")),
    "hot-axle": ("Advise a hot axle", ("train",)),
    "unsafe-gear": ("Advise hanging brake gear", ("train",)),
}
REPLIES: dict[str, Topic] = {
    key: replace(TOPICS[key], label=label, to=("station",), fields=fields)
    for key, (label, fields) in _REPLIES.items()
}
TEAM_TOPICS = ChainMap(REPLIES, TOPICS)  # not a copy: a post adds its own topics when it is loaded
