"""Jerk-limited, time-optimal motion for many axes. The planning is done by TypeV's engine, in a child process."""

from ._arm import Arm, ArmLimits, ArmTrajectory, plan_joint_path, plan_tool_path, read_urdf
from ._error import Error
from ._gcode import GcodeEvent, GcodeNote, GcodePlan, GcodeTimes, SlowLine, plan_gcode
from ._planning import plan, plan_durations, plan_many, plan_path, plan_waypoints
from ._problems import JointPathPoint, Limits, PathPoint, Problem, ToolPathPose, Waypoint
from ._results import Limit, Nearest, PathDeviation, Peak, Peaks, Pose, PositionExtrema, Segment, State, TimedLimits
from ._trajectory import PathTrajectory, Trajectory, WaypointTrajectory

__version__ = "0.1.0"

__all__ = [
    "Arm",
    "ArmLimits",
    "ArmTrajectory",
    "Error",
    "GcodeEvent",
    "GcodeNote",
    "GcodePlan",
    "GcodeTimes",
    "JointPathPoint",
    "Limit",
    "Limits",
    "Nearest",
    "PathDeviation",
    "PathPoint",
    "PathTrajectory",
    "Peak",
    "Peaks",
    "Pose",
    "PositionExtrema",
    "Problem",
    "Segment",
    "SlowLine",
    "State",
    "TimedLimits",
    "ToolPathPose",
    "Trajectory",
    "Waypoint",
    "WaypointTrajectory",
    "plan",
    "plan_durations",
    "plan_gcode",
    "plan_joint_path",
    "plan_many",
    "plan_path",
    "plan_tool_path",
    "plan_waypoints",
    "read_urdf",
]
