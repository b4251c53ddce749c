"""Plain results, with the fields that they have in TypeScript."""

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.float64]


def frozen(values: ArrayLike) -> Array:
    """An array for an object to keep. Editing it would have no effect, or a hidden one."""
    array = np.array(values, dtype=np.float64)
    array.flags.writeable = False
    return array


class State(NamedTuple):
    """Each array has an entry per axis, and for many times a row per time."""

    position: Array
    velocity: Array
    acceleration: Array
    jerk: Array


class Segment(NamedTuple):
    """A period of constant jerk, with the state at its start."""

    duration: float
    position: float
    velocity: float
    acceleration: float
    jerk: float


class Limit(NamedTuple):
    """The least and the greatest value that is allowed between two times. A bound may be infinite."""

    start: float
    end: float
    min: float
    max: float


class TimedLimits(NamedTuple):
    """The limits of one axis over time. Each list is in order, from 0 to infinity."""

    position: list[Limit]
    velocity: list[Limit]
    acceleration: list[Limit]
    jerk: list[Limit]


class Nearest(NamedTuple):
    """Where a value comes nearest to its limit. `share` is above 1 if it passes it."""

    share: float
    value: float
    limit: float
    time: float


class Peak(NamedTuple):
    """The extremes of a value. `size` is their greater magnitude, or infinite at a jump. `nearest` needs a limit."""

    min: float
    max: float
    size: float
    nearest: Nearest | None


class Peaks(NamedTuple):
    """The exact peaks of one axis."""

    velocity: Peak
    acceleration: Peak
    jerk: Peak


class PositionExtrema(NamedTuple):
    """The least and greatest position of an axis, and the first times at which it is there."""

    min: float
    max: float
    time_of_min: float
    time_of_max: float


class PathDeviation(NamedTuple):
    """How far a motion strays from the lines between its points, and when."""

    distance: float
    time: float


@dataclass(frozen=True, eq=False)
class Pose:
    """Where a tool is, in metres. For many joint positions, each array has one more dimension in front."""

    position: Array
    quaternion: Array
    """x, y, z, w"""
    matrix: Array
    """Homogeneous, with the position in its last column."""
