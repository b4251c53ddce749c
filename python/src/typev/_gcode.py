from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._planning import search
from ._problems import GcodeSettings
from ._protocol import json_of, text_of
from ._results import frozen
from ._sampling import checked_times
from ._trajectory import PathTrajectory

if TYPE_CHECKING:
    from typing_extensions import Unpack


class GcodeEvent(NamedTuple):
    """Something that the machine does besides moving, such as 'M3' with the words {'S': 1000}."""

    time: float
    line: int
    point: int
    code: str
    words: dict[str, float]
    text: str | None = None


class GcodeNote(NamedTuple):
    """What had to be assumed, with the first line that needed it."""

    line: int
    text: str


class GcodeTimes(NamedTuple):
    """The seconds that each kind of line takes. They add up to the duration."""

    feed: float
    rapid: float
    dwell: float


class SlowLine(NamedTuple):
    """A move that stays below 97% of its feed: that, and its top speed, per second."""

    line: int
    feed: float
    reached: float


class GcodePlan:
    """A planned program, as `plan_gcode` gives it. Lines count from 1."""

    def __init__(self, members: dict[str, Any]) -> None:
        gcode = members.pop("gcode")
        self.trajectory = PathTrajectory(members)
        self.axes: list[str] = gcode["axes"]
        """The letter of each axis of the trajectory."""
        self.dialect: str = gcode["dialect"]
        self.events = [GcodeEvent(**event) for event in gcode["events"]]
        self.notes = [GcodeNote(**note) for note in gcode["notes"]]
        self.times = GcodeTimes(**gcode["times"])
        self.slow_lines = [SlowLine(**line) for line in gcode["slowLines"]]
        self._lines = np.array([own["line"] for own in gcode["lines"]])
        self._line_starts = frozen([own["from"] for own in gcode["lines"][1:]])

    def line_at(self, time: ArrayLike) -> Any:
        """The line whose move or dwell is being run at one time or many; after the end, the last such line."""
        return self._lines[self._line_starts.searchsorted(checked_times(time), "right")]


def plan_gcode(
    program: str | os.PathLike[str], *, effort: int | None = None, **settings: Unpack[GcodeSettings]
) -> GcodePlan:
    """Plans G-code, as text or as the Path of a file: from rest to rest, in mm, degrees and seconds."""
    text = json_of("program", text_of("program", program))
    want = PathTrajectory._WANT + ',"gcode"'
    return GcodePlan(search("planGcode", settings, effort, want, program=text))
