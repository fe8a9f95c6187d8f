from assessments.attempts.models import Attempt, Debrief, Move, Step

__all__ = ["Attempt", "Debrief", "Move", "Step"]
