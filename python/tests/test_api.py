import array
import json
import pickle
import re
from fractions import Fraction
from math import inf
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from support import DATA, MOVE

import typev
from typev import _problems
from typev._protocol import ask, request_of

HOME = np.array([0, 0.6, 1.4, 0, 1.1, 0])
MASKED: Any = np.ones(2).view(np.ma.MaskedArray)
MASKED[1] = np.ma.masked
PATH: Any = {"points": [[0], [1]], "tolerance": 0, "max_velocity": 1}


def move_with(**fields: Any) -> typev.Trajectory:
    return typev.plan(**{**MOVE, **fields})


def error_of(function: Any, *arguments: Any, **keywords: Any) -> typev.Error:
    with pytest.raises(typev.Error) as caught:
        function(*arguments, **keywords)
    return caught.value


@pytest.fixture(scope="module")
def arm() -> typev.Arm:
    return typev.read_urdf(DATA / "six-axes.urdf")


def test_the_package_has_the_version_of_its_engine() -> None:
    assert ask(request_of("version")) == {"version": typev.__version__, "protocol": 1}


@pytest.mark.parametrize(
    "target",
    [
        (4, 1),
        range(4, 0, -3),
        array.array("d", [4, 1]),
        [np.float32(4), np.int64(1)],
        [Fraction(4), np.array(1.0)],
        *[np.array([4, 1], dtype) for dtype in ("<f8", ">f8", "f4", "i1", "longdouble", "object")],
        np.array([[1.0, 9], [4, 9]])[::-1, 0],
    ],
)
def test_any_list_of_numbers_will_do(target: Any) -> None:
    assert move_with(target_position=target).to_json() == move_with().to_json()


@pytest.mark.parametrize("none", [None, inf, np.float32(inf), [inf, inf], np.full(2, inf)])
def test_no_limit(none: Any) -> None:
    assert move_with(max_jerk=none, min_position=-inf).duration == 5


def test_options_reach_the_planner() -> None:
    assert move_with(synchronization=["time", "time_if_necessary"]).axis_duration(1) == pytest.approx(32 ** (1 / 3))
    assert move_with(synchronization="phase").phase_synchronized
    assert move_with(enabled=np.array([False, True])).at(9).position.tolist() == [0, 1]
    assert move_with(max_jerk=None, max_deceleration=0.5).duration == 5.5
    short = {"current_position": [0], "target_position": 0.125, "target_velocity": 1, "max_jerk": None}
    soft = move_with(**short, soft_target_velocity=True)
    assert (soft.duration, soft.at(soft.duration).velocity[0]) == pytest.approx((0.5, 0.5))


def test_the_members_of_a_move() -> None:
    move = move_with(max_jerk=inf)
    assert repr(move) == "<typev.Trajectory of 2 axes, 5.0 s>"
    assert move.segments(0) == [(1, 0, 0, 1, 0), (3, 0.5, 1, 0, 0), (1, 3.5, 1, -1, 0)]
    assert move.peaks(0).velocity == (0, 1, 1, (1, 1, 1, 1))
    assert move.peaks(0).jerk == (0, 0, inf, None)
    assert move.limits(0).jerk == [(0, inf, -inf, inf)]
    assert move.position_extrema(0) == (0, 4, 0, 5)
    assert (move.limiting_axis, move.minimum_duration(1), move.blocked_intervals(1)) == (0, 2, [])
    assert move.profile_type(0).startswith("UP SECOND_ORDER")
    assert (move.first_time_at_position(0, 2), move.first_time_at_position(0, 2, after=3)) == (2.5, None)
    assert [error_of(move.peaks, dof).field for dof in (-1, 2, 0.5)] == ["dof"] * 3


def test_a_move_does_not_change_with_the_arrays_that_it_was_planned_from() -> None:
    target = np.array([4.0, 1])
    move = move_with(target_position=target)
    target[0] = 9
    move.at(6).position[0] = 9
    assert move.position_extrema(0).max == move.at(6).position[0] == 4


def test_a_path_is_stored_and_pickled_whole() -> None:
    value = {"max_jerk": "Infinity", "é\n": ["NaN", 'a "NaN" b']}
    path = typev.plan_path(points=[[0], {"position": [1], "value": value}, [3]], tolerance=0, max_speed=2)
    text = path.to_json()
    stored: list[Any] = [text, text.encode("utf-16"), json.loads(text)]
    for copy in pickle.loads(pickle.dumps(path)), *map(typev.PathTrajectory.from_json, stored):
        assert (copy.to_json(), copy.point_values) == (text, [None, value, None])
        assert (copy.point_times.tolist(), copy.waypoint_times.tolist()) == ([0, 0.5, 1.5], [0.5])
        assert (copy.point_at([-1, 0.5, 9]).tolist(), copy.section_at(0.4)) == ([0, 1, 2], 0)
        assert copy.speed_limits() == [(0, inf, 0, 2)]
    assert "no PathTrajectory" in str(error_of(typev.PathTrajectory.from_json, move_with().to_json()))
    assert "valid JSON" in str(error_of(typev.Trajectory.from_json, text[:-1]))


@pytest.mark.parametrize(
    ("fields", "field", "dof", "message"),
    [
        ({"max_jerk": [1, -1]}, "max_jerk", 1, "max_jerk of axis 1 is -1"),
        ({"max_jerk": np.array([1, np.nan])}, "max_jerk", 1, "is NaN"),
        ({"max_jerk": [1, None]}, "max_jerk", 1, "must be a number"),
        ({"max_jerk": MASKED}, "max_jerk", 1, "must be a number"),
        ({"max_jerk": np.ones(3)}, "max_jerk", None, "a list of 2, one per axis"),
        ({"max_jerk": True}, "max_jerk", None, "must be a number"),
        ({"max_jerk": {1, 2}}, "max_jerk", None, "a set is not a number"),
        ({"max_jerk": np.ones(2, complex)}, "max_jerk", None, "a complex is not a number"),
        ({"max_jrek": 1}, "max_jrek", None, "did you mean max_jerk?"),
        ({"max_jrek": None}, "max_jrek", None, "did you mean max_jerk?"),
        ({"maxJerk": 1}, "maxJerk", None, "did you mean max_jerk?"),
        ({"max_speed": 1}, "max_speed", None, "the fields are current_position, "),
        ({"current_position": None}, "current_position", None, "current_position is missing"),
        ({"synchronization": "never"}, "synchronization", None, "'time_if_necessary'"),
    ],
)
def test_bad_input_is_named(fields: Any, field: str, dof: int | None, message: str) -> None:
    error = pickle.loads(pickle.dumps(error_of(move_with, **fields)))
    assert (error.code, error.field, error.dof) == ("invalid-input", field, dof)
    assert message in str(error)


def test_other_errors() -> None:
    assert error_of(move_with, max_jerk=0).code == "no-solution"
    assert error_of(move_with, current_velocity=-1, min_position=-0.1).code == "position-limit"
    for key in "max_speed", "max_sped":
        points = [[0], {"position": [1], key: -1}]
        assert error_of(typev.plan_path, **PATH | {"points": points}).field == f"points[1].{key}"
    assert error_of(typev.plan_path, **PATH | {"points": [{"position": [0], "value": inf}]}).field == "points[0].value"
    assert error_of(typev.plan_path, **PATH, effort=5).field == "effort"
    assert error_of(typev.plan_gcode, "G0 X1\nG1 X2 Q", max_velocity=1).line == 2
    assert error_of(typev.plan_gcode, None).field == "program"
    assert error_of(typev.plan_joint_path, "robot.urdf", **PATH).field == "arm"


@pytest.mark.parametrize(
    ("function", "kind"),
    [
        (typev.plan, _problems.Problem),
        (typev.plan_path, _problems.PathProblem),
        (lambda **fields: typev.plan_path(**PATH | {"points": [{"position": [0], **fields}]}), _problems.PathPoint),
        (lambda **fields: typev.plan_gcode("", **fields), _problems.GcodeSettings),
        (lambda **fields: typev.read_urdf("<robot/>", **fields), _problems.ArmOptions),
    ],
)
def test_the_keywords_are_all_the_fields_of_the_engine(function: Any, kind: Any) -> None:
    needed = {"current_position": [0]} if function is typev.plan else {}
    listed = re.search("the fields are (.*)", str(error_of(function, **needed, mass=1)))
    assert listed
    assert set(listed[1].split(", ")) - {"constraints"} == kind.__annotations__.keys()


def test_many_moves() -> None:
    problems: Any = [{"current_position": [0], "target_position": k, "max_velocity": 1} for k in range(450)]
    assert [move.duration for move in typev.plan_many(problems)] == list(range(450))
    assert typev.plan_many([]) == []
    problems[201]["max_velocity"], problems[203]["max_speeed"], problems[449] = -1, 1, None
    assert str(error_of(typev.plan_many, problems)).startswith("move 201: max_velocity of axis 0 is -1")
    results = typev.plan_many(problems, errors="return")
    failed = [(at, result.field) for at, result in enumerate(results) if isinstance(result, typev.Error)]
    assert failed == [(201, "max_velocity"), (203, "max_speeed"), (449, "problems")]
    assert all(result.duration == at for at, result in enumerate(results) if isinstance(result, typev.Trajectory))


def test_many_durations() -> None:
    rows = np.array([[1, 2], [4, 3]])
    shared: Any = {"current_position": [0, 0], "max_velocity": [1, 2]}
    assert typev.plan_durations(**shared, target_position=rows.T).tolist() == [2, 2]
    assert typev.plan_durations(**shared, target_position=1, target_velocity=[[0, 0], [5, 0]]).tolist() == [1, inf]
    assert typev.plan_durations(**shared, target_position=rows[:0]).shape == (0,)
    assert error_of(typev.plan_durations, **shared, target_position=rows, max_jerk=rows[:1]).field == "max_jerk"
    assert error_of(typev.plan_durations, **shared, target_position=rows, max_jerk=np.ones(4)).field == "max_jerk"
    assert error_of(typev.plan_durations, **shared, target_position=[[1], [1, 2]]).field == "target_position"
    assert "a row for each move" in str(error_of(typev.plan_durations, **shared, target_position=1))


def test_gcode(tmp_path: Path) -> None:
    file = tmp_path / "job.nc"
    file.write_bytes(b"\xef\xbb\xbfG1 X10 F600 (90\xb0 NaN)\r\nG4 P2\r\nM3 S1000\r\nG1 X20\r\n")
    job = typev.plan_gcode(file, max_velocity=100, start={"X": 5}, axes=["X", "Y"])
    assert (job.axes, job.dialect, job.slow_lines) == (["X", "Y"], "cnc", [])
    assert job.times == pytest.approx((1.5, 0, 2))
    assert job.events == [(2.5, 3, 2, "M3", {"S": 1000}, None)]
    assert job.line_at([-1, 0.4, 0.6, 2.4, 2.6, 9]).tolist() == [1, 1, 2, 2, 4, 4]


def test_kinematics_take_one_state_or_many(arm: typev.Arm) -> None:
    rows = HOME + np.linspace(0, 0.1, 3)[:, None]
    assert np.array_equal(arm.pose(rows).matrix[:, :3, 3], [arm.pose(q).position for q in rows])
    assert np.array_equal(arm.torques(rows, ddq=rows)[2], arm.torques(rows[2], None, rows[2]))
    moved = arm.pose(HOME + 1e-7 * np.eye(6)).position - arm.pose(HOME).position
    assert arm.jacobian(rows)[0, :3] == pytest.approx(moved.T / 1e-7, abs=1e-6)
    assert pickle.loads(pickle.dumps(arm)).limits.max_jerk.tolist() == [inf] * 6


def test_each_form_of_a_pose(arm: typev.Arm) -> None:
    pose = arm.pose(HOME + 0.1)
    forms: list[Any] = [pose, pose.matrix, {"position": pose.position, "quaternion": pose.quaternion}]
    for form in forms:
        assert arm.inverse(form, seed=HOME) == pytest.approx(HOME + 0.1, abs=1e-6)
        held = typev.read_urdf(DATA / "six-axes.urdf", tool=form)
        assert held.pose(HOME).matrix == pytest.approx(arm.pose(HOME).matrix @ pose.matrix)
    tolerance: Any = {"translation": 0.01, "rotation": 0.1}
    path = typev.plan_tool_path(arm, start=HOME, poses=[*forms, {"pose": pose}], tolerance=tolerance, effort=0)
    assert path.at(path.duration).position == pytest.approx(HOME + 0.1, abs=1e-6)
    assert (path.torques_at([]).shape, path.tool_speed_at([]).shape) == ((0, 6), (0,))
    assert error_of(arm.inverse, {"position": [9, 0, 0], "quaternion": [0, 0, 0, 1]}).code == "no-solution"
    assert error_of(arm.inverse, pose.matrix.T).field == "pose"


def test_the_options_of_an_arm(arm: typev.Arm) -> None:
    text = (DATA / "six-axes.urdf").read_text().replace('"wrist_roll"', '"wristRoll"')
    short = typev.read_urdf(text, joints=arm.joints[:5], locked_at={"wristRoll": 0.3})
    assert short.pose(HOME[:5]).matrix == pytest.approx(arm.pose([*HOME[:5], 0.3]).matrix)
    assert "wristRoll" in str(error_of(typev.read_urdf, text, locked_at={"wrist_roll": 0}))
    loaded = typev.read_urdf(text, payload={"mass": 2, "inertia": 0.5 * np.eye(3)})
    weight = arm.jacobian(HOME)[2] * 2 * 9.81
    assert loaded.torques(HOME) - arm.torques(HOME) == pytest.approx(weight)
    assert (loaded.torques(HOME, ddq=np.eye(6)[5]) - arm.torques(HOME, ddq=np.eye(6)[5]))[5] == pytest.approx(0.5)
    with pytest.raises(FileNotFoundError):
        typev.read_urdf("no-such.urdf")
