"""Each sample of the guide runs alone, prints what the guide shows, and gives the motions of guide.mjs."""

import contextlib
import io
import json
import re
from typing import Any

import numpy as np
import pytest
from support import DATA, ROOT, from_node

import typev

GUIDE = (ROOT / "docs/python.md").read_text(encoding="utf-8")
SAMPLES = re.findall(r"^```python\n(.*?)^```\n\nIt prints:\n\n```text\n(.*?)^```", GUIDE, re.MULTILINE | re.DOTALL)


def assert_agrees(ours: Any, theirs: Any) -> None:
    np.testing.assert_allclose(ours, theirs, rtol=0, atol=1e-12)


@pytest.fixture(scope="module")
def runs() -> list[tuple[str, dict[str, Any]]]:
    """What each sample prints, and its variables."""
    results = []
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(DATA)
        for code, _ in SAMPLES:
            variables: dict[str, Any] = {}
            with contextlib.redirect_stdout(io.StringIO()) as printed:
                exec(code, variables)
            results.append((printed.getvalue(), variables))
    return results


def test_every_sample_prints_what_is_shown(runs: list[tuple[str, dict[str, Any]]]) -> None:
    assert len(SAMPLES) == GUIDE.count("```python") > 0
    assert [printed for printed, _ in runs] == [shown for _, shown in SAMPLES]


def test_every_result_agrees_with_typescript(runs: list[tuple[str, dict[str, Any]]]) -> None:
    variables = {name: value for _, own in runs for name, value in own.items()}
    variables |= {f"moves[{at}]": move for at, move in enumerate(variables["moves"])}
    variables["job"] = variables["job"].trajectory
    trajectories = {name: value for name, value in variables.items() if isinstance(value, typev.Trajectory)}
    expected = from_node("python/tests/guide.mjs")
    assert trajectories.keys() == expected["trajectories"].keys()
    assert_agrees(variables["durations"], expected["durations"])

    for name, ours in trajectories.items():
        theirs = expected["trajectories"][name]
        assert ours.duration == theirs["stored"]["duration"]
        assert json.loads(ours.to_json()) == theirs["stored"]
        for trajectory in ours, typev.Trajectory.from_json(theirs["stored"]):
            for quantity, values in trajectory.at(theirs["times"])._asdict().items():
                assert_agrees(values, [state[quantity] for state in theirs["states"]])
        if isinstance(ours, typev.ArmTrajectory):
            assert_agrees(ours.torques_at(theirs["times"]), theirs["torques"])
            assert_agrees(ours.tool_speed_at(theirs["times"]), theirs["toolSpeeds"])
            assert_agrees([peak.size for peak in [*ours.torque_peaks(), ours.tool_speed_peak()]], theirs["loadPeaks"])
