"""Every duty of a gateman. Which paragraph lays it down depends on the gate: see `gates`."""

from rulebook.duties import add_duties
from rulebook.gateman_post.duties import failures, obstruction, road, trains
from rulebook.gateman_post.duties._table import GATEMAN_DUTIES, PREFIX, SUBJECTS

__all__ = ["GATEMAN_DUTIES", "PREFIX", "SUBJECTS", "failures", "obstruction", "road", "trains"]

add_duties(GATEMAN_DUTIES.values())
