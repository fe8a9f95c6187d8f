"""What the rules ask of a Loco Pilot."""

from rulebook.duties import add_duties
from rulebook.lp_post.duties.emergencies import EMERGENCIES
from rulebook.lp_post.duties.limits import PAPERS, SPEEDS
from rulebook.lp_post.duties.running import CONDUCT, GATES, SIGNALS, STARTING

DUTIES = (*STARTING, *SIGNALS, *PAPERS, *SPEEDS, *GATES, *EMERGENCIES, *CONDUCT)
add_duties(DUTIES)
