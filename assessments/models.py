from assessments.attempts.models import Attempt, Debrief, Move, Step
from assessments.authoring.models import Scenario, ScenarioVersion
from assessments.yards.models import OwnStation, StationVersion

__all__ = [
    "Attempt",
    "Debrief",
    "Move",
    "OwnStation",
    "Scenario",
    "ScenarioVersion",
    "StationVersion",
    "Step",
]
