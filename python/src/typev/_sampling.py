"""`Profile.sample` of @typev/profiles for many times and axes at once.

It has the same operations in the same order, so that both agree to the last digit. That file explains them.
"""

import base64
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._error import Error
from ._results import Array, Segment, State

_COLUMNS = 6
_DWARFED = 256
_EARLY_ROWS = 22
_EPSILON = 2.0**-52
# So many values at a time keep the intermediate arrays in the processor's cache.
_BLOCK = 8192

Indices = NDArray[np.intp]


def checked_times(time: ArrayLike) -> Array:
    """One finite time, or an array of them."""
    try:
        times = np.asarray(time)
    except ValueError:
        times = np.asarray(None)
    if times.dtype.kind not in "fiu":
        raise Error(f"time is {time!r:.60}, but must be a number or an array of numbers", field="time")
    if not np.isfinite(times).all():
        raise Error(f"time is {times[~np.isfinite(times)][0]}, but must be a finite number", field="time")
    return times.astype(np.float64, copy=False)


class Table:
    """The rows of all axes, one axis after another, from the engine's `table`."""

    def __init__(self, packed: str) -> None:
        doubles = np.frombuffer(base64.b64decode(packed), "<f8")
        self.dofs = int(doubles[0])
        header, rows = doubles[1 : 1 + 2 * self.dofs], doubles[1 + 2 * self.dofs :]
        counts = header[::2].astype(np.intp)
        self.axis_durations = header[1::2].copy()
        self.final = counts.cumsum() - 1
        self.first = self.final + 1 - counts
        self.rows = rows.reshape(-1, _COLUMNS)
        self.duration, self.position, self.velocity, self.acceleration, self.jerk, self.to_go = self.rows.T
        lasts = self.duration != 0
        lasts[self.final] = True
        lasting = np.flatnonzero(lasts)
        self.first_lasting = lasting[lasting.searchsorted(self.first)]
        # Without the final row, which the search must not pass.
        self.rising = [-self.to_go[first:final] for first, final in zip(self.first, self.final, strict=True)]

    def segments(self, dof: int) -> list[Segment]:
        """The rows of an axis that have a duration."""
        rows = self.rows[self.first[dof] : self.final[dof], : len(Segment._fields)]
        return [Segment(*row) for row in rows[rows[:, 0] > 0].tolist()]

    def at(self, times: Array) -> State:
        column = times.reshape(-1, 1)
        states = np.empty((4, len(column), self.dofs))
        step = max(1, _BLOCK // self.dofs)
        with np.errstate(all="ignore"):
            for start in range(0, len(column), step):
                self._sample(column[start : start + step], states[:, start : start + step])
        return State(*states.reshape(4, *times.shape, self.dofs))

    def _sample(self, time: Array, states: Array) -> None:
        """Finds for each time and axis its `row`, the `anchor` row to sample from, and the time `t` from that."""
        to_go = self.axis_durations - time
        since_end = -to_go
        row = np.empty(to_go.shape, np.intp)
        for dof, rising in enumerate(self.rising):
            row[:, dof] = rising.searchsorted(since_end[:, dof], "right")
        row += self.first
        has_ended = row == self.final
        anchor = row + ~has_ended
        t = np.where(has_ended, np.maximum(since_end, 0), np.maximum(self.to_go[row] - to_go, -self.duration[row]))

        is_early = ~has_ended & (_DWARFED * time < to_go)
        if is_early.any():
            at, dofs = np.nonzero(is_early & (time > 0))
            is_placed, *place = self._place_early(time[at, 0], dofs)
            placed = at[is_placed], dofs[is_placed]
            row[placed], anchor[placed], t[placed] = (values[is_placed] for values in place)
            at, dofs = np.nonzero(is_early & (time <= 0))
            row[at, dofs] = anchor[at, dofs] = self.first_lasting[dofs]
            t[at, dofs] = 0

        jerk = np.where(has_ended, 0, self.jerk[row])
        a = self.acceleration[np.where(jerk == 0, row, anchor)]
        v = self.velocity[np.where((jerk == 0) & (a == 0), row, anchor)]
        gained = t * jerk
        states[0] = self.position[anchor] + t * (v + t * (a * 0.5 + gained * (1 / 6)))
        states[1] = v + t * (a + gained * 0.5)
        states[2] = a + gained
        states[3] = jerk

    def _place_early(self, time: Array, dofs: Indices) -> tuple[NDArray[Any], ...]:
        """Whether each sample is better placed by the time since the start; and its row, anchor and t then."""
        first, total = self.first[dofs], self.axis_durations[dofs]
        last = np.minimum(self.final[dofs], first + _EARLY_ROWS)
        row, t = first.copy(), time.copy()
        while (passes := (row < last) & (t >= self.duration[row])).any():
            t[passes] -= self.duration[row[passes]]
            row += passes
        is_found = row < last
        row -= ~is_found

        duration = self.duration[row]
        reach = np.minimum(t + _EPSILON * total, duration)
        acceleration = abs(self.acceleration[row]) + reach * abs(self.jerk[row])
        speed = abs(self.velocity[row]) + reach * acceleration
        from_start = _DWARFED * (abs(self.position[row]) + speed * time)
        from_end = abs(self.position[row + 1]) + duration * (speed + abs(self.velocity[row + 1]))
        to_go = total - time
        finds_row = (self.to_go[row] < to_go) & ((row == first) | (to_go <= self.to_go[row - 1]))
        is_precise = finds_row & (from_end + speed * total <= from_start)
        is_end_near = from_end <= from_start
        return is_found & ~is_precise, row, row + is_end_near, np.where(is_end_near, t - duration, t)
