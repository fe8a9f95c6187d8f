"""How a train's speed and position follow from its driver's orders. Metres, seconds and m/s.

A run is planned once as phases of steady acceleration, so time can jump from event to event.
Only + - * / and square roots are used: they give the same result on every machine.
"""

from collections.abc import Sequence
from itertools import pairwise
from math import sqrt
from typing import NamedTuple

from interlocking.commands import Limit, TrainKind

KMH = 1 / 3.6
_HORIZON = 100_000.0
_SLACK = 1e-6


class Performance(NamedTuple):
    length: int
    top_speed: int  # km/h
    acceleration: float
    braking: float
    emergency: float


# Our estimates: the rule books give no figures for trains.
PERFORMANCE: dict[TrainKind, Performance] = {
    "express": Performance(560, 80, 0.25, 0.4, 0.7),
    "passenger": Performance(440, 70, 0.3, 0.4, 0.7),
    "goods": Performance(650, 60, 0.12, 0.25, 0.4),
    "engine": Performance(20, 60, 0.5, 0.6, 0.9),
}

Phase = tuple[float, float, float, float]  # from this time, odometer and speed: this acceleration


def position(phases: Sequence[Phase], time: float) -> tuple[float, float]:
    """The odometer reading and the speed at `time`."""
    start, odometer, speed, rate = next((phase for phase in reversed(phases) if phase[0] <= time), phases[0])
    elapsed = time - start
    return odometer + (speed + rate * elapsed / 2) * elapsed, max(speed + rate * elapsed, 0.0)


def time_at(phases: Sequence[Phase], target: float) -> float | None:
    """When the odometer reads `target`, or None if the train stops short of it."""
    start, odometer, speed, rate = next((phase for phase in reversed(phases) if phase[1] < target), phases[0])
    distance = target - odometer
    if distance <= 0:
        return start
    pace = speed + sqrt(max(speed * speed + 2 * rate * distance, 0.0))
    return start + 2 * distance / pace if pace > 0 else None


def stops_at(phases: Sequence[Phase]) -> float | None:
    return phases[-1][0] if phases[-1][2] == 0 else None


class _Run:
    def __init__(self, time: float, odometer: float, speed: float) -> None:
        self.time, self.odometer, self.speed = time, odometer, speed
        self.phases: list[Phase] = []

    def go(self, distance: float, rate: float) -> None:
        final = sqrt(max(self.speed * self.speed + 2 * rate * distance, 0.0))
        if distance <= _SLACK or self.speed + final <= 0:
            return
        self.phases.append((self.time, self.odometer, self.speed, rate))
        self.time += 2 * distance / (self.speed + final)
        self.odometer += distance
        self.speed = final if final > 1e-3 else 0.0

    def cover(self, length: float, cap: float, leave_at: float, train: Performance) -> None:
        """Runs a stretch as fast as `cap` allows, and leaves it at no more than `leave_at` if it can."""
        up, down = train.acceleration, train.braking
        needed = (self.speed * self.speed - leave_at * leave_at) / (2 * length)
        if needed >= down - _SLACK:
            self.go(length, -min(needed, train.emergency))
            return
        if self.speed > cap:
            slowing = min(length, (self.speed * self.speed - cap * cap) / (2 * down))
            self.go(slowing, -down)
            length -= slowing
        now, last = self.speed * self.speed, leave_at * leave_at
        peak = max(now, min(cap * cap, (2 * up * down * length + down * now + up * last) / (up + down)))
        rising = min(length, (peak - now) / (2 * up))
        falling = min(length - rising, max(peak - last, 0.0) / (2 * down))
        self.go(rising, up)
        self.go(length - rising - falling, 0.0)
        self.go(falling, -down)


def plan(
    time: float, odometer: float, speed: float, top: float, limits: Sequence[Limit], train: Performance
) -> list[Phase]:
    """The fastest run that keeps to `top` and `limits` (km/h), braking harder if it is too late."""
    marks = {mark for limit in limits for mark in (limit.start, limit.end)}
    bounds = [
        odometer,
        *sorted(m for m in marks if odometer + 0.01 < m < odometer + _HORIZON),
        odometer + _HORIZON,
    ]
    stretches = [
        (end - start, KMH * min([top, *(lim.speed for lim in limits if lim.start <= start + 0.01 < lim.end)]))
        for start, end in pairwise(bounds)
    ]
    leave_at, entry = [], stretches[-1][1]
    for length, cap in reversed(stretches):
        leave_at.append(min(entry, cap))
        entry = min(cap, sqrt(entry * entry + 2 * train.braking * length))
    run = _Run(time, odometer, speed)
    for (length, cap), leaving in zip(stretches, reversed(leave_at), strict=True):
        if cap == 0:
            run.go(run.speed * run.speed / (2 * train.emergency), -train.emergency)
            run.speed = 0.0
            break
        run.cover(length, cap, leaving, train)
    return [*run.phases, (run.time, run.odometer, run.speed, 0.0)]
