# SPDX-License-Identifier: GPL-2.0
"""Turns a capture's channels into the model's pins, and finds what the capture lacks."""

from dataclasses import dataclass, field

from auo_check import units
from auo_check.captures.capture import Capture, Probe, Track, Waveform
from auo_check.native.model import ALWAYS_ON, BUS_PINS, MOST_RAILS, Mode, Pin, Rail, Spec, Wiring
from auo_check.pins import bus, roles, signals, video
from auo_check.pins.analog import RAIL_READY, RAIL_THRESHOLD, READY_HYSTERESIS, Levels
from auo_check.pins.board import Board
from auo_check.pins.needs import Need
from auo_check.pins.signals import Line, Signal
from auo_check.system import Failure

# The model's frames have the same margin.
FRAME_TOLERANCE = 0.05


def gap_ns(role: str, mode: Mode) -> int:
    if role in roles.VIDEO:
        return video.gap_ns(role, mode)
    return signals.PWM_GAP_NS if role == "backlight" else 0


@dataclass
class Lines:
    """Each probe as a digital line, and the analog ones as they were"""
    digital: dict[str, Line] = field(default_factory=dict)
    analog: dict[str, Levels] = field(default_factory=dict)
    thresholds_mv: dict[str, float] = field(default_factory=dict)
    # For each probe on a rail itself: high while the rail is in its operating range
    ready: dict[str, Line] = field(default_factory=dict)

    def supply(self, role: str) -> Signal:
        if role in self.ready:
            return signals.rail_of(self.digital[role], self.ready[role])
        return signals.level_of(self.digital[role])


def _add_analog(lines: Lines, probe: Probe, levels: Levels, rail: Rail | None,
                given_mv: float | None) -> Track:
    if given_mv is not None:
        threshold_mv = levels.sign * given_mv
    elif rail:
        threshold_mv = RAIL_THRESHOLD * rail.millivolts.min
    else:
        threshold_mv = levels.logic_threshold_mv()
    if rail and threshold_mv < 0:
        raise Failure(f"--threshold {probe.role}: the rail has the other sign. Change it, or add "
                      f"--switch {probe.role} if the probe is on the rail's switch")

    lines.analog[probe.role], lines.thresholds_mv[probe.role] = levels, threshold_mv
    if rail:
        ready_mv = max(RAIL_READY * rail.millivolts.min, threshold_mv)
        lines.ready[probe.role] = Line(levels.track(ready_mv, 0, READY_HYSTERESIS), levels.capture,
                                       False)
    return levels.track(threshold_mv, probe.gap_ns)


def digitise(capture: Capture, probes: list[Probe], given_mv: dict[str, float],
             spec: Spec | None = None) -> Lines:
    lines = Lines()
    for probe in probes:
        signal = capture.signals.get(probe.role)
        if not signal:
            continue
        if isinstance(signal, Waveform):
            rail = spec.rails.get(probe.role) if spec and not probe.is_switch else None
            levels = Levels(signal, capture, -1 if rail and rail.is_negative else 1)
            signal = _add_analog(lines, probe, levels, rail, given_mv.get(probe.role))
        elif probe.role in given_mv:
            raise Failure(f"--threshold {probe.role}: its channel is digital, so remove the option")
        lines.digital[probe.role] = Line(signal, capture, probe.inverted)
    return lines


def bus_signals(lines: Lines) -> dict[int, Signal]:
    return {pin: signals.level_of(lines.digital[role]) for role, pin in BUS_PINS.items()}


class Evidence:
    def __init__(self, spec: Spec, board: Board, capture: Capture, lines: Lines) -> None:
        self.spec = spec
        self.board = board
        self.capture = capture
        self.lines = lines
        # By pin: its signal, and the role that it comes from
        self.signals: dict[int, Signal] = {}
        self.roles: dict[int, str] = {}
        self.lacking: dict[Need, str] = {}
        self.notes: list[str] = []
        self.wiring = Wiring((ALWAYS_ON,) * MOST_RAILS, False, board.gamma_pins, board.cabc,
                             board.avdd_microvolt)
        self.mode = board.mode
        self.frame_ns: int | None = None
        self.extreme_frames_ns: list[int] = []
        self.clock_hz: float | None = None

        self._add_supplies()
        self._add_video()
        self._add_bus()
        if self._has(Need.BACKLIGHT, "backlight"):
            self.add(Pin.BACKLIGHT, "backlight", signals.backlight_of(lines.digital["backlight"]))
            self._expect_high(Need.BACKLIGHT, Pin.BACKLIGHT)
        if self._has(Need.HVDSL, "hvdsl"):
            self.add(Pin.HVDSL, "hvdsl", signals.level_of(lines.digital["hvdsl"]))

    def lack(self, needs: Need) -> str | None:
        """Why the capture does not meet these needs, if it does not"""
        reasons = dict.fromkeys(why for need, why in self.lacking.items() if need & needs)
        return "; ".join(reasons) or None

    def _has(self, need: Need, *wanted: str) -> bool:
        missing = [role for role in wanted if role not in self.lines.digital]
        if missing:
            self.lacking[need] = f"no probe on {', '.join(missing)}"
        return not missing

    def add(self, pin: int, role: str, signal: Signal) -> None:
        self.signals[pin], self.roles[pin] = signal, role

    def _distrust(self, need: Need, why: str) -> None:
        self.lacking[need] = why
        self.notes.append(f"{why}. Check the probe and the board.")

    def _expect_high(self, need: Need, pin: int) -> None:
        """A probe that has come off must not pass as a pin that keeps its rules."""
        if not self.signals[pin].is_ever_high:
            self._distrust(need, f"{self.roles[pin]} is never on")

    def _add_supplies(self) -> None:
        digital, rails = self.lines.digital, list(self.spec.rails)
        unseen = []
        for number, step in enumerate(self.board.steps):
            probed = [role for role in ("enable", *rails) if role in step and role in digital]
            if not probed:
                unseen.append(step[-1] if "enable" in step else step[0])
                continue

            pin = Pin.ENABLE if "enable" in step else Pin.SWITCH0 + number
            self.add(pin, probed[0], self.lines.supply(probed[0]))
            self._expect_high(Need.SUPPLIES, pin)
            self.wiring.has_enable |= pin == Pin.ENABLE
            for rail in set(step) - {"enable"}:
                self.wiring.rail_pin[rails.index(rail)] = pin
        self._has(Need.SUPPLIES, *unseen)

    def _add_video(self) -> None:
        found: dict[str, video.Video] = {}
        self.lacking[Need.VIDEO] = f"no probe on any of {', '.join(roles.VIDEO)}"
        for role in (role for role in roles.VIDEO if role in self.lines.digital):
            try:
                found[role] = video.recognise(role, self.lines.digital[role], self.board.mode)
            except video.Unusable as unusable:
                self.lacking[Need.VIDEO] = f"{role} cannot show the video"
                self.notes.append(f"{role} cannot show the video: {unusable}.")
        if not found:
            return

        del self.lacking[Need.VIDEO]
        running = [role for role in found if found[role].signal.is_ever_high]
        role = (running or list(found))[0]
        self.add(Pin.VIDEO, role, found[role].signal)
        # The registers need VSYNC, and a pixel clock alone is no video.
        silent = [each for each in found if each not in running]
        if not running or "vsync" in silent or silent and running == ["dclk"]:
            self._distrust(Need.VIDEO, f"{silent[-1]} is never on")
        elif len(found) > 1:
            self.notes.append(f"Video is on while {role} runs.")
        self.frame_ns = next(filter(None, (each.frame_ns for each in found.values())), None)
        self.clock_hz = next(filter(None, (each.clock_hz for each in found.values())), None)
        self.extreme_frames_ns = [ns for each in found.values()
                                  for ns in each.shortest_and_longest_frame_ns]
        self._follow_measured_rate()

    @property
    def measured_frame_ns(self) -> float | None:
        """From a sync, or else from the pixel clock and the totals of the board's mode"""
        if self.frame_ns or not self.clock_hz:
            return self.frame_ns
        return self.board.mode.frame_clocks * 1e9 / self.clock_hz

    def _follow_measured_rate(self) -> None:
        """A wait in frames counts the board's real frames, if they are not those of the mode."""
        frame_ns = self.measured_frame_ns
        if frame_ns and abs(frame_ns / self.mode.frame_ns - 1) > FRAME_TOLERANCE:
            self.lacking[Need.MODE] = (
                f"a frame takes {units.duration(frame_ns)}, not the mode's "
                f"{units.duration(self.mode.frame_ns)}: give the real mode with --dtb")
            self.notes.append("The video is not that of the mode. Waits in frames use the "
                              "measured frame time.")
            self.mode = self.mode._replace(clock_hz=round(self.mode.frame_clocks * 1e9 / frame_ns))

    def _add_bus(self) -> None:
        if not self._has(Need.BUS, *roles.BUS):
            self.lacking[Need.WORDS] = self.lacking[Need.BUS]
            return
        for pin, signal in bus_signals(self.lines).items():
            self.add(pin, Pin(pin).name.lower(), signal)
        self.lacking |= bus.doubts(self.signals, self.capture.start_ns, self.capture.resolution,
                                   self.spec)
        if still := [role for role in roles.BUS if not any(self.lines.digital[role].runs())]:
            self.notes.append(f"Nothing changes on {', '.join(still)}. Check the probes.")
        elif Need.WORDS in self.lacking:
            self.notes.append(f"The words below may be wrong: {self.lacking[Need.WORDS]}.")
        elif Need.A_WORD in self.lacking:
            self.notes.append("The panel gets no word. Check that the probes are not swapped, and "
                              "that CSB stays low for both bytes of a word.")
