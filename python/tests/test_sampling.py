"""`at` and `segments` give the very doubles that their TypeScript twins give in the engine."""

from typing import Any

import numpy as np
import pytest
from support import MOVE

import typev
from typev._protocol import ask, fields_of, json_of, request_of


def assert_same_samples(call: str, trajectory: typev.Trajectory, problem: Any) -> None:
    ends, duration = trajectory.segment_ends(), trajectory.duration
    ends = np.concatenate([ends[:30], ends[30 :: 1 + len(ends) // 100]])
    shares = np.concatenate([np.linspace(-0.1, 1.3, 29), np.logspace(-17, -2, 46)])
    times = np.concatenate([ends, np.nextafter(ends, -1), np.nextafter(ends, np.inf), shares * duration, [-1, 1e9]])
    theirs = ask(request_of(call, problem=fields_of(problem), want=json_of("want", [["at", times], ["segments", 0]])))
    assert trajectory.segments(0) == [typev.Segment(**segment) for segment in theirs["segments"]]
    for quantity, ours in trajectory.at(times)._asdict().items():
        np.testing.assert_array_equal(ours, [state[quantity] for state in theirs["at"]], f"{quantity} of {problem}")


def random_move(random: np.random.Generator) -> Any:
    dofs = random.integers(1, 5)

    def limit(none: float) -> Any:
        return np.where(random.random(dofs) < none, np.inf, 10 ** random.uniform(-2, 4, dofs))

    def sometimes(values: Any) -> Any:
        return values if random.random() < 0.4 else None

    return {
        "current_position": random.normal(size=dofs) * random.choice([0, 1, 1e4]),
        "current_velocity": sometimes(random.normal(size=dofs)),
        "current_acceleration": sometimes(random.normal(size=dofs)),
        "target_position": random.normal(size=dofs) * random.choice([0, 1, 1e6]),
        "target_velocity": sometimes(random.uniform(-0.005, 0.005, dofs)),
        "target_acceleration": sometimes(random.uniform(-0.005, 0.005, dofs)),
        "max_velocity": limit(0),
        "max_acceleration": limit(0.2),
        "max_deceleration": sometimes(limit(0)),
        "max_jerk": limit(0.3),
        "enabled": sometimes(random.random(dofs) < 0.7),
        "minimum_duration": sometimes(random.uniform(0, 100)),
        "soft_limits": sometimes(True),
        "control_interface": random.choice(["position", "position", "velocity"]),
        "synchronization": random.choice(["time", "time_if_necessary", "phase", "none"]),
    }


def test_random_moves() -> None:
    random = np.random.default_rng(1)
    problems = [random_move(random) for _ in range(400)]
    results = zip(problems, typev.plan_many(problems, errors="return"), strict=True)
    planned = [(problem, move) for problem, move in results if isinstance(move, typev.Trajectory)]
    assert len(planned) > 300
    for problem, move in planned:
        assert_same_samples("plan", move, problem)


@pytest.mark.parametrize(("count", "tolerance"), [(1, 0), (30, 0.1), (5000, 0)])
@pytest.mark.parametrize("max_jerk", [25_000, np.inf])
def test_paths(count: int, tolerance: float, max_jerk: float) -> None:
    points = np.random.default_rng(count).normal(size=(count, 3)).cumsum(axis=0)
    limits = {"max_speed": 80, "max_acceleration": 500, "max_jerk": max_jerk}
    problem: Any = {"points": points - points[0], "tolerance": tolerance, **limits}
    assert_same_samples("planPath", typev.plan_path(**problem), problem)


def test_the_shape_follows_that_of_the_times() -> None:
    move = typev.plan(**MOVE)
    assert (
        move.at(np.float32(3)).position.tolist() == move.at([[1, 3]]).position[0, 1].tolist() == pytest.approx([2, 0.5])
    )
    assert move.at([]).jerk.shape == (0, 2)
    times = np.linspace(-1, 7, 20_000)
    assert np.array_equal(move.at(times).velocity[::97], move.at(times[::97]).velocity)


@pytest.mark.parametrize("time", [np.nan, [0, np.inf], "3", None, [[1], [1, 2]], 1j])
def test_a_bad_time_is_refused(time: Any) -> None:
    with pytest.raises(typev.Error, match=r"^time is .*, but must be"):
        typev.plan(**MOVE).at(time)
