from __future__ import annotations

import itertools
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, overload

import numpy as np
from numpy.typing import NDArray

from ._error import Error
from ._problems import PathProblem, Problem, WaypointProblem
from ._protocol import ask, ask_all, error_of, fields_of, request_of
from ._results import Array
from ._trajectory import PathTrajectory, Trajectory, WaypointTrajectory

if TYPE_CHECKING:
    from typing_extensions import Unpack

# Moves in one request. Other threads get their turn between two.
_BATCH = 200


def plan(**problem: Unpack[Problem]) -> Trajectory:
    """The fastest motion from one state to another.

    >>> plan(current_position=[0], target_position=4, max_velocity=1, max_acceleration=1, max_jerk=1).duration
    6.0
    """
    request = request_of("plan", problem=fields_of(problem))
    return Trajectory(ask(f'{request},"want":[{Trajectory._WANT}]'), request)


def _request_or_error(problem: Mapping[str, Any], prefix: str) -> str | Error:
    if not isinstance(problem, Mapping):
        return Error(f"{prefix}it is a {type(problem).__name__}, but must be a dict of keywords", field="problems")
    try:
        return request_of("plan", problem=fields_of(problem))
    except Error as error:
        return Error(f"{prefix}{error}", field=error.field)


@overload
def plan_many(problems: Iterable[Problem], *, errors: Literal["raise"] = ...) -> list[Trajectory]: ...
@overload
def plan_many(problems: Iterable[Problem], *, errors: Literal["return"]) -> list[Trajectory | Error]: ...
def plan_many(problems: Iterable[Problem], *, errors: str = "raise") -> list[Any]:
    """`plan` for each dict of keywords, in fewer requests. With errors='return', a failed move gives its Error."""
    if errors not in ("raise", "return"):
        raise Error(f"errors is {errors!r}, but must be 'raise' or 'return'", field="errors")
    results: list[Trajectory | Error] = []
    pending = (_request_or_error(problem, f"move {index}: ") for index, problem in enumerate(problems))
    while batch := list(itertools.islice(pending, _BATCH)):
        replies = iter(ask_all([f'{own},"want":[{Trajectory._WANT}]' for own in batch if isinstance(own, str)]))
        for request in batch:
            result: Trajectory | Error
            if isinstance(request, Error):
                result = request
            elif "error" in (reply := next(replies)):
                result = error_of(reply["error"], f"move {len(results)}: ")
            else:
                result = Trajectory(reply["result"], request)
            if isinstance(result, Error) and errors == "raise":
                raise result
            results.append(result)
    return results


def _array_of(field: str, values: Any) -> NDArray[Any]:
    try:
        return np.asarray(values)
    except ValueError:
        raise Error(f"the rows of {field} differ in length", field=field) from None


def plan_durations(**problem: Unpack[Problem]) -> Array:
    """The shortest durations of many moves, without their trajectories. A move that does not exist gets infinity.

    A per-axis field is either shared by all moves, or has a row for each move.
    """
    arrays = {field: _array_of(field, values) for field, values in problem.items()}
    per_move = {field: rows for field, rows in arrays.items() if rows.ndim == 2}
    if not per_move:
        raise Error("no field has a row for each move, as an array of shape (moves, axes)")
    first, shape = next((field, rows.shape) for field, rows in per_move.items())
    for field, values in arrays.items():
        if values.shape not in (shape, shape[1:], ()):
            raise Error(f"{field} has the shape {values.shape}, but {first} has {shape}", field=field)
    flat = {field: rows.ravel() for field, rows in per_move.items()}
    request = request_of("planDurations", problem=fields_of({**problem, **flat}, dofs=shape[1]))
    return np.array(ask(request), dtype=np.float64)


def search(call: str, problem: Mapping[str, Any], effort: int | None, want: str, **fields: str) -> Any:
    """The wanted members of a motion that is found by a search."""
    options = fields_of({"effort": effort})
    return ask(request_of(call, **fields, problem=fields_of(problem), options=options, want=f"[{want}]"))


def plan_waypoints(*, effort: int | None = None, **problem: Unpack[WaypointProblem]) -> WaypointTrajectory:
    """The shortest motion found through `intermediate_positions`. `effort` is from 0 to 100, and by default 1."""
    return WaypointTrajectory(search("planWaypoints", problem, effort, WaypointTrajectory._WANT))


def plan_path(*, effort: int | None = None, **problem: Unpack[PathProblem]) -> PathTrajectory:
    """The shortest motion found that follows `points` within `tolerance`. `effort` is from 0 to 4, and by default 1."""
    return PathTrajectory(search("planPath", problem, effort, PathTrajectory._WANT))
