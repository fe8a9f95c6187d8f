"""Saves a team exercise as a versioned JSON value, and reads it back."""

from typing import Any

from scenarios import codec, snapshot
from scenarios.team.library import TeamExercise
from scenarios.team.run import TeamRun


def save_team(team: TeamRun) -> dict[str, Any]:
    """Events not yet taken from the members' views are not saved."""
    return {"format": snapshot.FORMAT, "team": codec.encode(team.progress)}


def resume_team(exercise: TeamExercise, saved: dict[str, Any]) -> TeamRun:
    return TeamRun(exercise, codec.decode(snapshot.body_of(saved, "team")))
