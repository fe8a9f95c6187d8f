"""The gateman's duties, and the grader that checks them from events alone."""

from rulebook.gateman_post import failures, obstruction, road, trains
from rulebook.gateman_post.marker import GateMarker, GateSheet

__all__ = ["GateMarker", "GateSheet", "failures", "obstruction", "road", "trains"]
