# SPDX-License-Identifier: GPL-2.0
"""The structures of recorder.h, for Python."""

import ctypes
import enum
from ctypes import POINTER, c_bool, c_char, c_int, c_int32, c_int64, c_uint64

NEVER = -2 ** 63
NO_LANE = -1
STEPS_KEPT = 256
QUOTE_BYTES = 96
FS_PER_NS = 10 ** 6
RUN_CELLS = 3


class FaultKind(enum.IntEnum):
    NONE = 0
    NO_TIME = enum.auto()
    TIME_TOO_LARGE = enum.auto()
    TIME_GOES_BACK = enum.auto()
    STEP_TOO_SHORT = enum.auto()
    MORE_COLUMNS = enum.auto()
    FEWER_COLUMNS = enum.auto()
    NO_VARIABLE = enum.auto()
    NO_VALUE = enum.auto()
    OVER_RANGE = enum.auto()
    TOO_MANY_VOLTS = enum.auto()
    NOT_DIGITAL = enum.auto()


class Fault(ctypes.Structure):
    _fields_ = [("line", c_int64), ("kind", c_int), ("quote", c_char * QUOTE_BYTES)]


class Lane(ctypes.Structure):
    num_cells: int
    _fields_ = [("cells", POINTER(c_int64)), ("num_cells", c_int64), ("gap_ns", c_int64),
                ("first_data_ns", c_int64), ("lost_data_ns", c_int64),
                ("open", c_int64 * RUN_CELLS), ("fault", Fault), ("next", c_int32),
                ("bit", c_int32), ("power", c_int32), ("value", c_int32), ("is_analog", c_bool),
                ("initial", c_bool), ("has_early_value", c_bool)]

    @classmethod
    def with_room(cls, rows: int, gap_ns: int = 0) -> "Lane":
        return cls((c_int64 * (RUN_CELLS * rows))(), gap_ns=gap_ns, first_data_ns=NEVER,
                   lost_data_ns=NEVER, next=NO_LANE, bit=-1)

    def take_rows(self) -> bytes:
        rows = ctypes.string_at(self.cells, self.num_cells * ctypes.sizeof(c_int64))
        self.num_cells = 0
        return rows


class Steps(ctypes.Structure):
    _fields_ = [("count", c_int64), ("first_ns", c_int64), ("latest_ns", c_int64),
                ("divisor_ns", c_int64), ("longest_ns", c_int64), ("num_shortest", c_int64),
                ("shortest_ns", c_int64 * STEPS_KEPT)]


class Tick(ctypes.Structure):
    _fields_ = [("ns", c_int64), ("femtoseconds", c_int64)]

    @classmethod
    def of(cls, femtoseconds: int) -> "Tick":
        """A tick that 64 bits cannot hold makes every time too large."""
        return cls(min(femtoseconds // FS_PER_NS, 2 ** 62), femtoseconds % FS_PER_NS)


class Recorder(ctypes.Structure):
    _fields_ = [("lanes", POINTER(Lane)), ("num_lanes", c_int64), ("most_cells", c_int64),
                ("line", c_int64), ("start_ns", c_int64), ("now_ns", c_int64),
                ("now_rest", c_uint64), ("steps", Steps), ("fault", Fault), ("is_full", c_bool),
                ("is_blurred", c_bool), ("was_blurred", c_bool)]
