"""Times the installed package on the workloads of bench/problems.js, in turns with a peer if one is given.

Run it from a checkout: python python/bench.py [--peer COMMAND]. bench/README.md describes the peer.
"""

import argparse
import json
import shlex
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

import typev

AXES = 7
FIELDS = [f"{end}_{rate}" for end in ("current", "target") for rate in ("position", "velocity", "acceleration")]
FIELDS += ["max_velocity", "max_acceleration", "max_jerk"]
MODES: dict[str, Any] = {
    "time": {},
    "phase": {"synchronization": "phase"},
    "velocity": {"control_interface": "velocity"},
}
DRAW = """
const { WORKLOADS } = await import(process.argv[1]);
const drawn = Object.entries(WORKLOADS).map(([name, { draw, mode }]) => [name, mode, [...draw(%d, %d)]]);
console.log(JSON.stringify(drawn));
"""


def peer_seconds(command: str, packed: Any, mode: str) -> float:
    """Of the fastest of some passes over all problems."""
    rows = [" ".join(map(repr, row)) for row in packed.reshape(len(packed), -1).tolist()]
    requests = "\n".join([f"problems {AXES} {len(packed)} {mode}", *rows, *["total"] * 5, ""])
    replies = subprocess.run(shlex.split(command), input=requests, capture_output=True, text=True, check=True).stdout
    return min(map(float, replies.split()[1:])) / 1e9


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def measure(packed: Any, mode: str, rounds: int, peer: str | None) -> dict[str, float]:
    """The best round of each call, in µs for one move. Every field is a NumPy array with its own numbers."""
    columns: Any = {field: packed[:, :, index].copy() for index, field in enumerate(FIELDS)}
    problems: Any = [
        {field: rows[move] for field, rows in columns.items()} | MODES[mode] for move in range(len(packed))
    ]
    timers: dict[str, Callable[[], float]] = {
        "plan": lambda: seconds(lambda: [typev.plan(**problem).duration for problem in problems]),
        "plan_many": lambda: seconds(lambda: typev.plan_many(problems)),
        "plan_durations": lambda: seconds(lambda: typev.plan_durations(**columns, **MODES[mode])),
    }
    if peer:
        timers["peer"] = lambda: peer_seconds(peer, packed, mode)
    best = np.min([[timer() for timer in timers.values()] for _ in range(rounds)], axis=0)
    return dict(zip(timers, best * 1e6 / len(packed), strict=True))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peer", metavar="COMMAND")
    parser.add_argument("--count", type=int, default=2000, help="moves in a round")
    parser.add_argument("--rounds", type=int, default=7)
    options = parser.parse_args()

    move: typev.Problem = {"current_position": [0] * AXES, "target_position": 1, "max_velocity": 1, "max_jerk": 1}
    print(f"The first call, which starts Node: {1e3 * seconds(lambda: typev.plan(**move)):.0f} ms")
    module = (Path(__file__).resolve().parent.parent / "bench/problems.js").as_uri()
    drawn = subprocess.check_output(["node", "--input-type=module", "-e", DRAW % (AXES, options.count), module])
    print(f"\nµs for one move of {AXES} axes" + (", and that divided by the peer's time" if options.peer else ""))
    for name, mode, numbers in json.loads(drawn):
        times = measure(np.reshape(numbers, (-1, AXES, len(FIELDS))), mode, options.rounds, options.peer)
        ratios = {call: f" ({own / times['peer']:.1f})" if options.peer else "" for call, own in times.items()}
        print(f"{name:12}", *[f"{call} {own:.1f}{ratios[call]}" for call, own in times.items()], sep="   ")

    trajectory = typev.plan(**move)
    one, many = trajectory.duration / 2, np.linspace(0, trajectory.duration, 100_000)
    alone = min(seconds(lambda: trajectory.at(one)) for _ in range(1000))
    together = min(seconds(lambda: trajectory.at(many)) for _ in range(options.rounds)) / len(many)
    print(f"\nat: {1e6 * alone:.0f} µs for one time, and {1e6 * together:.2f} µs for each of many")


if __name__ == "__main__":
    main()
