"""The functions that Python calls, and each thread's memory for them."""

import threading
from functools import partial
from pathlib import Path

import numpy as np
from numba import boolean, int16, int64, typeof, uint16, uint64

from zerosum.compiling.entries import CompiledFunction
from zerosum.groups import tables as group_tables
from zerosum.groups.group import Group
from zerosum.groups.tables import Elements, Tables
from zerosum.induction.compiled import attempt, depths, signs
from zerosum.induction.compiled.records import NOTHING, Allowed, Attempt, Goal, Room, Work, layout, new_work

FIRST_ROOM = Room(columns=2**11, literals=2**21, steps=2**23, text=2**24)
MOST_ROOM = Room(columns=2**13, literals=2**25, steps=2**27, text=2**30)
GROWTH = 4


class Memory(threading.local):
    """Each thread has its own. It starts small, since clusters limit the addresses that a job reserves."""

    def __init__(self) -> None:
        self.room = FIRST_ROOM
        self._work: Work | None = None

    def work(self) -> Work:
        """The arrays, for the present room."""
        if self._work is None:
            self._work = new_work(self.room)
        return self._work

    def grow(self, place: int) -> bool:
        """Enlarge one array. False if it is at its limit."""
        lengths = list(self.room)
        if lengths[place] == MOST_ROOM[place]:
            return False
        lengths[place] = min(GROWTH * lengths[place], MOST_ROOM[place])
        self.room = Room(*lengths)
        self._work = None
        return True


_memory = Memory()
_numbers = np.zeros(1, np.int64)
_words = np.zeros((1, 1), np.uint64)
_sources = (*Path(__file__).parent.glob("*.py"), Path(group_tables.__file__))
_entry = partial(CompiledFunction, "the inductive method's search", _sources)

_try_each = _entry(
    attempt.try_each,
    typeof(new_work(Room(1, 1, 1, 1))),
    typeof(group_tables.tables(Group((2,)))),
    typeof(np.zeros((1, 1), np.uint16)),
    typeof(Attempt(0, 0, 0, 0, False, 0, np.zeros((0, 0), np.int64), np.zeros(1, np.bool_))),
    typeof(Goal(np.zeros(1, layout(Allowed)), _words, _words, _numbers, 0, 0, False, False)),
    typeof(attempt.room_for_results(1, 1, 1)),
)
longest_sequences = _entry(depths.longest_sequences, int64[:, ::1], int64[:, ::1], uint64[:, ::1], int64)
_table = uint16[:, ::1]
search_signs = _entry(signs.search_each, _table, int64, int64, _table, _table, int16[::1], _table, boolean[::1])


def try_each(group: Tables, rows: Elements, how: Attempt, goal: Goal, certify: bool) -> tuple[attempt.Results, int]:
    """The results on the first few residuals, and their number. Call again for the rest.

    A try that lacked room does not count if the room can grow. So no result depends on the room at the start.
    """
    results = attempt.room_for_results(len(rows), rows.shape[1], _memory.room.text if certify else 0)
    work = _memory.work()
    done = int(_try_each(work, group, rows, how, goal, results))
    lacking = int(np.asarray(work.proof)["lacking"])
    if lacking != NOTHING and _memory.grow(lacking):
        done -= 1
    return results, done


def load() -> None:
    """For work that is timed: from now on, nothing is compiled."""
    longest_sequences.load()
    search_signs.load()
    _try_each.load()
