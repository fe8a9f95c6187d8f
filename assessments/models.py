from assessments.attempts.models import Attempt, Debrief, Move, Step
from assessments.yards.models import OwnStation, StationVersion

__all__ = ["Attempt", "Debrief", "Move", "OwnStation", "StationVersion", "Step"]
