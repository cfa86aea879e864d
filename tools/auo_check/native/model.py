# SPDX-License-Identifier: GPL-2.0
"""The C code of model/, for Python. Each structure here mirrors one of its headers."""

import ctypes
import enum
import itertools
from collections.abc import Iterable
from ctypes import POINTER, byref, c_bool, c_char_p, c_int, c_int64, c_uint16, c_uint32, c_uint64
from typing import Any, NamedTuple

from auo_check.native import library

LONG_AGO = -2 ** 63
ALWAYS_ON = -1
MOST_RAILS = 4
WORD_BITS = 16
# By enum auo_basis
BASES = (None, "stated", "inferred", "chosen")


class Pin(enum.IntEnum):
    SWITCH0 = 0
    ENABLE = 4
    BACKLIGHT = 5
    VIDEO = 6
    HVDSL = 7
    CSB = 8
    SCL = 9
    SDA = 10


SUPPLY_PINS = range(Pin.SWITCH0, Pin.ENABLE + 1)
BUS_PINS = {"csb": Pin.CSB, "scl": Pin.SCL, "sda": Pin.SDA}


class Action(enum.IntEnum):
    WRITE = 0
    READ = 1
    RESET = 2
    STANDBY = 3


# The values of a Mode, by the names that a device tree has for them
TIMING_PROPERTIES = ("clock-frequency", "hactive", "hfront-porch", "hsync-len", "hback-porch",
                     "vactive", "vfront-porch", "vsync-len", "vback-porch")


class Mode(NamedTuple):
    clock_hz: int
    hactive: int
    hfront: int
    hsync: int
    hback: int
    vactive: int
    vfront: int
    vsync: int
    vback: int

    @property
    def line_clocks(self) -> int:
        return self.hactive + self.hfront + self.hsync + self.hback

    @property
    def frame_clocks(self) -> int:
        return self.line_clocks * (self.vactive + self.vfront + self.vsync + self.vback)

    def ns(self, clocks: int) -> int:
        return clocks * 10 ** 9 // self.clock_hz

    @property
    def frame_ns(self) -> int:
        return self.ns(self.frame_clocks)


ModeArray = c_uint32 * len(Mode._fields)


class Range(ctypes.Structure):
    _fields_ = [("min", c_uint32), ("max", c_uint32)]


class RuleSpec(ctypes.Structure):
    _fields_ = [("basis", c_int), ("ns", c_uint32), ("frames", c_uint32)]


class Rail(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("millivolts", Range), ("absolute_max_millivolts", c_uint32),
                ("is_negative", c_bool), ("max_is_inferred", c_bool), ("rise_ns", Range)]


class BoardLimits(ctypes.Structure):
    _fields_ = [("backlight_most_milliamps", c_uint32), ("most_gate_span_millivolts", c_uint32),
                ("most_video_delay_ns", c_uint32), ("least_cs_to_vsync_ns", c_uint32),
                ("duty_percent", Range), ("vendor_registers", c_uint32)]


class Wiring(ctypes.Structure):
    _fields_ = [("rail_pin", c_int * MOST_RAILS), ("has_enable", c_bool), ("gamma_pins", c_uint16),
                ("cabc", c_bool), ("avdd_microvolt", c_uint32)]


class Check(ctypes.Structure):
    _fields_ = [("rule", c_int), ("kept", c_bool), ("since_ns", c_int64), ("end_ns", c_int64),
                ("min_ns", c_uint64), ("found", c_uint32), ("wanted", c_uint32)]


class Word(ctypes.Structure):
    _fields_ = [("action", c_int), ("address", c_uint32), ("value", c_uint32)]


Observer = ctypes.CFUNCTYPE(None, ctypes.c_void_p, POINTER(Check))


def _call(name: str, result: Any, *arguments: Any) -> Any:
    function = getattr(library.load(), name)
    function.restype = result
    return function(*arguments)


def rule_names() -> list[str]:
    """In the order of enum auo_rule"""
    names = (_call("auo_model_rule_name", c_char_p, rule) for rule in itertools.count())
    return [name.decode() for name in itertools.takewhile(bool, names)]


class Spec:
    """What the model knows of one panel"""

    def __init__(self, name: str) -> None:
        self.name = name
        self.pointer = ctypes.c_void_p(_call("auo_model_find", ctypes.c_void_p,
                                             f"auo,{name}".encode()))
        self.mode = Mode(*_call("auo_host_default_mode", POINTER(ModeArray), self.pointer)[0])
        self.clock_hz: Range = _call("auo_host_clock_hz", POINTER(Range), self.pointer)[0]
        self.limits: BoardLimits = _call("auo_host_board_limits", POINTER(BoardLimits),
                                         self.pointer)[0]
        self.refresh_millihertz = Range()
        _call("auo_host_refresh_millihertz", None, self.pointer, byref(self.refresh_millihertz))

        rails = (_call("auo_host_rail", POINTER(Rail), self.pointer, n) for n in range(MOST_RAILS))
        self.rails: dict[str, Rail] = {rail[0].name.decode(): rail[0] for rail in rails if rail}
        rules = {name: _call("auo_host_rule", POINTER(RuleSpec), self.pointer, number)[0]
                 for number, name in enumerate(rule_names())}
        self.rules: dict[str, RuleSpec] = {name: rule for name, rule in rules.items() if rule.basis}

    @property
    def has_bus(self) -> bool:
        return "long-frame" in self.rules

    @property
    def logic_rail(self) -> str:
        return next(iter(self.rails))

    def is_usable(self, mode: Mode) -> bool:
        return bool(_call("auo_model_mode_usable", c_bool, self.pointer, ModeArray(*mode)))

    def is_allowed(self, mode: Mode) -> bool:
        """Whether its blanking is within the datasheet's limits too"""
        return bool(_call("auo_model_mode_allowed", c_bool, self.pointer, ModeArray(*mode)))


class Model:
    """One panel, from the levels at the start of a capture on"""

    def __init__(self, spec: Spec, wiring: Wiring, mode: Mode, high_pins: Iterable[int]) -> None:
        self.checks: list[Check] = []
        # The model keeps this pointer, so the object must live as long.
        self.observer = Observer(lambda _, check: self.checks.append(
            Check.from_buffer_copy(check[0])))
        self.state = ctypes.create_string_buffer(
            ctypes.c_size_t.in_dll(library.load(), "auo_host_model_size").value)
        pins = sum(1 << pin for pin in high_pins)
        _call("auo_host_start", None, self.state, spec.pointer, byref(wiring), ctypes.c_ulong(pins),
              self.observer)
        _call("auo_model_set_mode", None, self.state, ModeArray(*mode))
        self.native = library.load()

    def set_pin(self, pin: int, level: bool, ns: int) -> list[Check]:
        """Returns the checks that the model has made at this edge."""
        self.checks = []
        self.native.auo_model_set_pin(self.state, pin, level, c_uint64(ns))
        return self.checks

    def decode(self, bits: int) -> Word:
        word = Word()
        _call("auo_host_decode", None, self.state, bits, byref(word))
        return word
