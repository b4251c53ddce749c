import json
import numbers
from collections.abc import Mapping
from functools import cached_property
from typing import Any, ClassVar, TypeVar

from numpy.typing import ArrayLike

from ._error import Error
from ._protocol import ask, json_of, request_of
from ._results import (
    Array,
    Limit,
    Nearest,
    PathDeviation,
    Peak,
    Peaks,
    PositionExtrema,
    Segment,
    State,
    TimedLimits,
    frozen,
)
from ._sampling import Table, checked_times

Self = TypeVar("Self", bound="Trajectory")


def peak_of(peak: Mapping[str, Any]) -> Peak:
    nearest = Nearest(*[float(peak["nearest"][key]) for key in Nearest._fields]) if "nearest" in peak else None
    return Peak(float(peak["min"]), float(peak["max"]), float(peak["size"]), nearest)


def _limits_of(limits: list[dict[str, Any]]) -> list[Limit]:
    return [Limit(*[float(limit[key]) for key in ("from", "to", "min", "max")]) for limit in limits]


class Trajectory:
    """The motion of all axes, from time 0 to `duration`. The planners make one, and so does `from_json`."""

    # What comes with the plan. Any other member is fetched from the engine when it is first used.
    _WANT: ClassVar[str] = '"duration","table"'

    def __init__(self, members: dict[str, Any], request: str | None = None) -> None:
        # A move is planned again sooner than its JSON is written, so it keeps its request. The others keep their text.
        self._members = members
        self._request = request
        self.duration = float(members["duration"])
        """In seconds."""

    @classmethod
    def from_json(cls: type[Self], stored: str | bytes | Mapping[str, Any]) -> Self:
        """The exact inverse of `to_json`, and of TypeScript's `toJSON`. The result is of the class that wrote it."""
        text = stored.decode(json.detect_encoding(stored), "replace") if isinstance(stored, bytes) else stored
        if not isinstance(text, str | Mapping):
            raise Error(
                f"json is a {type(text).__name__}, but must be the text of a trajectory, or a dict", field="json"
            )
        request = request_of("load", trajectory=json_of("json", text))
        members = ask(f'{request},"want":[{Trajectory._WANT},"text","kind"]')
        kinds = {"move": Trajectory, "waypoints": WaypointTrajectory, "path": PathTrajectory}
        trajectory = kinds[members["kind"]](members)
        if not isinstance(trajectory, cls):
            raise Error(f"json holds a {type(trajectory).__name__}, which is no {cls.__name__}", field="json")
        return trajectory

    def to_json(self) -> str:
        """The stored format of TypeV, which restores the motion exactly."""
        return str(self._member("text"))

    @property
    def dofs(self) -> int:
        """The number of axes."""
        return self._table.dofs

    @property
    def limiting_axis(self) -> int | None:
        """The axis that sets the duration, if one does."""
        axis: int | None = self._member("limitingAxis")
        return axis

    @property
    def phase_synchronized(self) -> bool:
        """Whether the axes that asked for phase synchronization keep to a straight line."""
        return bool(self._member("phaseSynchronized"))

    def at(self, time: ArrayLike) -> State:
        """The state at one time or many. Before 0 it is the start; past its end an axis keeps its acceleration."""
        return self._table.at(checked_times(time))

    def segments(self, dof: int) -> list[Segment]:
        """The parts of constant jerk up to the axis's arrival, the brake included. Never empty."""
        lasting = self._table.segments(self._checked(dof))
        return lasting or [
            Segment(*[float(own[key]) for key in Segment._fields]) for own in self._fetch("segments", dof)
        ]

    def segment_ends(self) -> Array:
        """The times at which the jerk of any axis changes, in order, with 0 and `duration`."""
        return frozen(self._member("segmentEnds"))

    def peaks(self, dof: int) -> Peaks:
        """The axis's exact peaks, and their shares of its limits."""
        return Peaks(*[peak_of(self._of_axis("peaks", dof)[key]) for key in Peaks._fields])

    def limits(self, dof: int) -> TimedLimits:
        """The limits that the axis was planned under."""
        return TimedLimits(*[_limits_of(self._of_axis("limits", dof)[key]) for key in TimedLimits._fields])

    def position_extrema(self, dof: int) -> PositionExtrema:
        """How far the axis goes each way."""
        extrema = self._of_axis("positionExtrema", dof)
        return PositionExtrema(*[float(extrema[key]) for key in ("min", "max", "timeOfMin", "timeOfMax")])

    def axis_duration(self, dof: int) -> float:
        """When the axis is at its target: before `duration` only if it is not synchronized."""
        return float(self._of_axis("axisDuration", dof))

    def minimum_duration(self, dof: int) -> float:
        """The shortest duration of the axis on its own."""
        return float(self._of_axis("minimumDuration", dof))

    def blocked_intervals(self, dof: int) -> list[tuple[float, float]]:
        """The open intervals of durations, above its minimum, that the axis cannot meet."""
        return [(float(start), float(end)) for start, end in self._of_axis("blockedIntervals", dof)]

    def profile_type(self, dof: int) -> str:
        """Direction, family and the limits reached, such as 'UP UDDU ACC0_VEL'."""
        return str(self._of_axis("profileType", dof))

    def first_time_at_position(self, dof: int, position: float, after: float = 0) -> float | None:
        """The first time from `after` to `duration` at which the axis is at `position`, if there is one."""
        time = self._fetch("firstTimeAtPosition", dof, position, after)
        return None if time is None else float(time)

    def __repr__(self) -> str:
        return f"<typev.{type(self).__name__} of {self.dofs} {'axes' if self.dofs > 1 else 'axis'}, {self.duration} s>"

    @cached_property
    def _table(self) -> Table:
        return Table(self._members["table"])

    def _fetch(self, name: str, *arguments: Any) -> Any:
        request = self._request or request_of("load", trajectory=json.dumps(self._members["text"]))
        return ask(f'{request},"want":{json_of("an argument", [[name, *arguments]])}')[name]

    def _member(self, name: str) -> Any:
        if name not in self._members:
            self._members[name] = self._fetch(name)
        return self._members[name]

    def _of_axis(self, name: str, dof: int) -> Any:
        index = self._checked(dof)
        return self._member(name)[index]

    def _checked(self, dof: Any) -> int:
        if not (isinstance(dof, numbers.Integral) and 0 <= int(dof) < self.dofs):
            raise Error(f"dof is {dof!r}, but must be a whole number from 0 to {self.dofs - 1}", field="dof")
        return int(dof)


class WaypointTrajectory(Trajectory):
    """A trajectory that knows when it passes its waypoints."""

    _WANT = Trajectory._WANT + ',"text","waypointTimes"'

    @cached_property
    def waypoint_times(self) -> Array:
        """When each intermediate waypoint is reached. A dwell begins then."""
        return frozen(self._member("waypointTimes"))

    def section_at(self, time: ArrayLike) -> Any:
        """The number of waypoints that have been reached at one time or many."""
        return self.waypoint_times.searchsorted(checked_times(time), "right")

    def path_deviation(self) -> PathDeviation:
        """The greatest distance from the lines or arcs between the points."""
        return PathDeviation(*[float(self._member("pathDeviation")[key]) for key in PathDeviation._fields])


class PathTrajectory(WaypointTrajectory):
    """A trajectory along a path. Its waypoints are the points between the first and the last."""

    _WANT = WaypointTrajectory._WANT + ',"pointTimes","pathDeviation"'

    @cached_property
    def point_times(self) -> Array:
        """When each point is passed, the first and the last included."""
        return frozen(self._member("pointTimes"))

    @cached_property
    def point_values(self) -> list[Any]:
        """By point: the `value` that it was given, or None."""
        return list(self._member("pointValues"))

    def point_at(self, time: ArrayLike) -> Any:
        """The index of the last point that has been reached at one time or many; before the start, 0."""
        return self.point_times[1:].searchsorted(checked_times(time), "right")

    def speed_limits(self) -> list[Limit]:
        """The limits on the speed of the feed axes, over time."""
        return _limits_of(self._member("speedLimits"))
