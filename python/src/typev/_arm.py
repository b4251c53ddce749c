from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._error import Error
from ._planning import search
from ._problems import ArmOptions, InverseOptions, JointPathProblem, PoseLike, ToolPathProblem
from ._protocol import ask, fields_of, json_of, request_of, text_of
from ._results import Array, Peak, Pose, frozen
from ._trajectory import PathTrajectory, peak_of

if TYPE_CHECKING:
    from typing_extensions import Unpack


class ArmLimits(NamedTuple):
    """The limits of the joints, as the URDF states them. Those that it leaves out are infinite."""

    min_position: Array
    max_position: Array
    max_velocity: Array
    max_acceleration: Array
    max_jerk: Array
    max_torque: Array


class Arm:
    """The kinematics and dynamics of a robot, from `read_urdf`. `q` is a position per joint, or many rows of them."""

    def __init__(self, description: str) -> None:
        self._description = description
        arm = self._ask("readUrdf")
        self.joints: list[str] = arm["joints"]
        self.dofs = len(self.joints)
        self.tip: str = arm["tip"]
        fields = ("minPosition", "maxPosition", "maxVelocity", "maxAcceleration", "maxJerk", "maxTorque")
        self.limits = ArmLimits(*[frozen(arm["limits"][field]) for field in fields])

    def pose(self, q: ArrayLike) -> Pose:
        """The pose of the tool, in the frame of the root link."""
        found = self._ask("pose", q=json_of("q", q))
        keys = ("position", "quaternion", "matrix")
        return Pose(*[frozen([own[key] for own in found] if isinstance(found, list) else found[key]) for key in keys])

    def jacobian(self, q: ArrayLike) -> Array:
        """Six rows with a column per joint: the tool's linear, then angular velocity per unit of the joint's."""
        return np.array(self._ask("jacobian", q=json_of("q", q)), dtype=np.float64)

    def torques(self, q: ArrayLike, dq: ArrayLike | None = None, ddq: ArrayLike | None = None) -> Array:
        """What each joint must give in a state, in Nm or N. A velocity or an acceleration that is left out is 0."""
        rates = {field: json_of(field, values) for field, values in (("dq", dq), ("ddq", ddq)) if values is not None}
        return np.array(self._ask("torques", q=json_of("q", q), **rates), dtype=np.float64)

    def inverse(self, pose: PoseLike, **options: Unpack[InverseOptions]) -> Array:
        """Joint positions within their ranges that put the tool at a pose. Raises 'no-solution' if it finds none."""
        return np.array(self._ask("inverse", pose=json_of("pose", pose), options=fields_of(options)), dtype=np.float64)

    def __repr__(self) -> str:
        return f"<typev.Arm of {', '.join(self.joints)} to {self.tip}>"

    def _ask(self, call: str, **fields: str) -> Any:
        return ask(request_of(call, arm=self._description, **fields))


class ArmTrajectory(PathTrajectory):
    """A trajectory of an arm's joints, with what it asks of that arm. Its JSON is that of a PathTrajectory."""

    _WANT = PathTrajectory._WANT + ',"torquePeaks","toolSpeedPeak"'

    def __init__(self, members: dict[str, Any], arm: Arm) -> None:
        super().__init__(members)
        self.arm = arm

    def torques_at(self, time: ArrayLike) -> Array:
        """The torque of each joint at one time or many."""
        state = self.at(time)
        rows = [values.reshape(-1, self.dofs) for values in state[:3]]
        return self.arm.torques(*rows).reshape(state.position.shape) if state.position.size else state.position

    def tool_speed_at(self, time: ArrayLike) -> Any:
        """The speed of the tool's origin at one time or many."""
        q, dq, *_ = self.at(time)
        jacobians = self.arm.jacobian(q.reshape(-1, self.dofs)) if q.size else q
        linear = jacobians.reshape(*q.shape[:-1], 6, self.dofs)[..., :3, :]
        return np.linalg.norm(np.einsum("...ij,...j->...i", linear, dq), axis=-1)

    def torque_peaks(self) -> list[Peak]:
        """By joint: the extremes of its torque at any instant, and their share of its limit."""
        return [peak_of(peak) for peak in self._members["torquePeaks"]]

    def tool_speed_peak(self) -> Peak:
        """The same for the tool's speed."""
        return peak_of(self._members["toolSpeedPeak"])


def read_urdf(urdf: str | os.PathLike[str], **options: Unpack[ArmOptions]) -> Arm:
    """The arm that a URDF describes. It is given as its text, or by the name of its file."""
    if isinstance(urdf, str) and urdf and "<" not in urdf:
        urdf = Path(urdf)
    file = os.fspath(urdf) if isinstance(urdf, os.PathLike) else None
    return Arm(fields_of({"file": file, **options}, urdf=text_of("urdf", urdf)))


def _plan_for(arm: Arm, call: str, problem: JointPathProblem | ToolPathProblem, effort: int | None) -> ArmTrajectory:
    if not isinstance(arm, Arm):
        raise Error(f"arm is a {type(arm).__name__}, but must be an Arm, such as read_urdf gives", field="arm")
    return ArmTrajectory(search(call, problem, effort, ArmTrajectory._WANT, arm=arm._description), arm)


def plan_joint_path(arm: Arm, *, effort: int | None = None, **problem: Unpack[JointPathProblem]) -> ArmTrajectory:
    """`plan_path` for an arm, with `max_torque` and `max_tool_speed`. Limits that are left out are the URDF's."""
    return _plan_for(arm, "planJointPath", problem, effort)


def plan_tool_path(arm: Arm, *, effort: int | None = None, **problem: Unpack[ToolPathProblem]) -> ArmTrajectory:
    """The fastest motion found that takes the tool from the joint positions `start` through `poses`."""
    return _plan_for(arm, "planToolPath", problem, effort)
