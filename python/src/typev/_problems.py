"""The keywords of each call. They are the fields of the TypeScript API in snake_case, and None means left out."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypeAlias, TypedDict

from numpy.typing import ArrayLike, NDArray

from ._results import Pose

Values: TypeAlias = ArrayLike | None
"""One number for all axes, or one for each."""
ControlInterface: TypeAlias = Literal["position", "velocity"]
Synchronization: TypeAlias = Literal["time", "time_if_necessary", "phase", "none"]


class _RateLimits(TypedDict, total=False):
    max_velocity: Values
    min_velocity: Values
    max_acceleration: Values
    min_acceleration: Values
    max_jerk: Values


class Limits(_RateLimits, total=False):
    """The limits of the axes. A maximum that is left out is none, and a minimum mirrors its maximum."""

    min_position: Values
    max_position: Values


class _MovingStart(TypedDict, total=False):
    current_velocity: Values
    current_acceleration: Values


class _Move(Limits, _MovingStart, total=False):
    current_position: ArrayLike
    target_position: Values
    target_velocity: Values
    target_acceleration: Values
    period: Values
    soft_limits: bool | None
    enabled: ArrayLike | None
    control_interface: ControlInterface | Sequence[ControlInterface] | None
    synchronization: Synchronization | Sequence[Synchronization] | None
    minimum_duration: float | None
    duration_discretization: Literal["continuous", "discrete"] | None
    cycle_time: float | None


class Problem(_Move, total=False):
    """A move. It needs `current_position`, and under position control `target_position` and `max_velocity`."""

    max_deceleration: Values
    soft_target_velocity: bool | None


class _Stop(TypedDict, total=False):
    position: ArrayLike
    stop: bool | None
    dwell: float | None


class Waypoint(_Stop, total=False):
    """A waypoint that says more than its position."""

    velocity: Values
    acceleration: Values


class WaypointProblem(_Move, total=False):
    intermediate_positions: Sequence[Waypoint | Sequence[float] | NDArray[Any]] | NDArray[Any] | None
    section_minimum_durations: ArrayLike | None
    section_limits: Sequence[Limits | None] | None


class _Stretch(_Stop, _RateLimits, total=False):
    acceleration_factor: float | None
    jerk_factor: float | None
    time_weight: float | None
    via: ArrayLike | None
    exact: bool | None
    value: Any


class PathPoint(_Stretch, total=False):
    """A point of a path, with settings for it and for the line or arc that leads to it. `value` is any JSON."""

    tolerance: Values
    max_speed: float | None
    center: ArrayLike | None
    plane: ArrayLike | None
    turns: int | None


class _PathSettings(Limits, total=False):
    tolerance: Values
    tolerance_at: Literal["anywhere", "corners"] | None
    max_speed: float | None
    feed_axes: ArrayLike | None
    minimum_duration: float | None


class _Path(_PathSettings, _MovingStart, total=False):
    period: Values


class PathProblem(_Path, total=False):
    points: Sequence[PathPoint | Sequence[float] | NDArray[Any]] | NDArray[Any]


class GcodeSettings(_PathSettings, total=False):
    axes: Sequence[str] | None
    start: Mapping[str, float] | None
    dialect: Literal["cnc", "printer"] | None
    dwell_unit: Literal["s", "ms"] | None
    block_delete: bool | None


class PoseFields(TypedDict):
    position: ArrayLike
    quaternion: ArrayLike


PoseLike: TypeAlias = Pose | PoseFields | ArrayLike
"""A Pose, its position and quaternion (x, y, z, w), or a homogeneous matrix of 4 rows."""


class Payload(TypedDict, total=False):
    mass: float
    center_of_mass: ArrayLike | None
    inertia: ArrayLike | None


class Friction(TypedDict, total=False):
    viscous: Values
    coulomb: Values


class ArmOptions(TypedDict, total=False):
    tip: str | None
    joints: Sequence[str] | None
    locked_at: Mapping[str, float] | None
    tool: PoseLike | None
    payload: Payload | None
    gravity: ArrayLike | None
    rotor_inertia: Values
    friction: Friction | Literal["urdf"] | None
    file: str | None


class ToolTolerance(TypedDict, total=False):
    translation: float | None
    rotation: float | None


class InverseOptions(TypedDict, total=False):
    seed: ArrayLike | None
    orientation: Literal["full", "axis", "free"] | None
    locked_at: Mapping[str, float] | None
    tolerance: ToolTolerance | None


class _LoadLimits(TypedDict, total=False):
    max_torque: Values
    max_tool_speed: float | None


class JointPathPoint(PathPoint, _LoadLimits, total=False):
    """A point of a joint path. Its limits replace the problem's on the stretch that leads to it."""


class JointPathProblem(_Path, _LoadLimits, total=False):
    points: Sequence[JointPathPoint | Sequence[float] | NDArray[Any]] | NDArray[Any]


class ToolPathPose(_Stretch, _LoadLimits, total=False):
    """A pose of a tool path, with settings for it and for the stretch that leads to it."""

    pose: PoseLike | None
    quaternion: ArrayLike | None
    turns_with_arc: bool | None
    tolerance: ToolTolerance | None
    joints: Mapping[str, float] | None


class ToolPathProblem(Limits, _MovingStart, _LoadLimits, total=False):
    start: ArrayLike
    poses: Sequence[ToolPathPose | Pose | Sequence[float] | Sequence[Sequence[float]] | NDArray[Any]] | NDArray[Any]
    tolerance: ToolTolerance
    orientation: Literal["full", "axis"] | None
