"""Every duty that is graded, by subject."""

from rulebook.duties import block_working, conduct, defective_signals, fog, gates, last_vehicle, yard
from rulebook.duty import Duty

DUTIES: dict[str, Duty] = {
    duty.key: duty
    for subject in (block_working, gates, yard, defective_signals, fog, last_vehicle, conduct)
    for duty in subject.DUTIES
}
