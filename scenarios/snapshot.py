"""Saves a run, its events and its result as versioned JSON values, and reads them back."""

from collections.abc import Iterable
from typing import Any

from interlocking import commands, events, refusals, state
from interlocking.events import Event
from rulebook import findings, ledger, local, situation
from rulebook.findings import Result
from scenarios import codec, directions, local_duties, plan, runner
from scenarios.colleagues import (
    control,
    crew,
    crew_orders,
    director,
    emergencies,
    fog_signalman,
    frame_gateman,
    gateman,
    maintainer,
    neighbour,
    pointsman,
    receiving,
    sending,
    station_master,
    works,
)
from scenarios.library import Exercise
from scenarios.posts import load_posts
from scenarios.runner import Run
from scenarios.station_master import notebook

FORMAT = 1

load_posts()  # each registers its own saved classes
codec.register(ledger, local, local_duties, station_master)
codec.register(crew_orders, emergencies, works)
codec.register(directions, director, frame_gateman)
codec.register(commands, events, refusals, state, findings, situation, plan, runner, notebook)
codec.register(control, crew, fog_signalman, gateman, maintainer, neighbour, pointsman, receiving, sending)


class SnapshotError(ValueError):
    pass


def body_of(saved: dict[str, Any], key: str) -> Any:
    if saved["format"] > FORMAT:
        raise SnapshotError(f"this was saved by a later version of Line Clear (format {saved['format']})")
    return saved[key]


def save_run(run: Run) -> dict[str, Any]:
    return {"format": FORMAT, "progress": codec.encode(run.progress)}


def resume_run(exercise: Exercise, saved: dict[str, Any]) -> Run:
    return Run(exercise, codec.decode(body_of(saved, "progress")))


def save_events(happened: Iterable[Event]) -> dict[str, Any]:
    return {"format": FORMAT, "events": [codec.encode(event) for event in happened]}


def load_events(saved: dict[str, Any]) -> list[Event]:
    return [codec.decode(event) for event in body_of(saved, "events")]


def save_result(result: Result) -> dict[str, Any]:
    return {"format": FORMAT, "result": codec.encode(result)}


def load_result(saved: dict[str, Any]) -> Result:
    result: Result = codec.decode(body_of(saved, "result"))
    return result
