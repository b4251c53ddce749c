import json
import subprocess
from pathlib import Path
from typing import Any

import typev

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "examples/data"
MOVE: typev.Problem = {
    "current_position": [0, 0],
    "target_position": [4, 1],
    "max_velocity": 1,
    "max_acceleration": 1,
    "max_jerk": 1,
}
"""It takes 6 s."""


def from_node(*arguments: str | Path) -> Any:
    """The JSON that a program prints in the checkout, where `typev` is the built TypeScript package."""
    return json.loads(subprocess.check_output(["node", *arguments], cwd=ROOT))
