# SPDX-License-Identifier: GPL-2.0
"""Saves made-up pins as instruments do."""

import struct
import zipfile
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from auo_check.trace import Edge
from bench import session
from bench.sequence import MS

GIGAHERTZ = 10 ** 9


@dataclass(frozen=True)
class Pins:
    initial: dict
    edges: list
    end_ns: int

    @classmethod
    def of(cls, sequence):
        return cls(dict(sequence.initial), sorted(sequence.edges, key=lambda edge: edge.ns),
                   sequence.ns + 40 * MS)

    def only(self, *pins):
        return self.without(*(pin for pin in self.initial if pin not in pins))

    def without(self, *pins):
        return Pins({pin: level for pin, level in self.initial.items() if pin not in pins},
                    [edge for edge in self.edges if edge.pin not in pins], self.end_ns)

    def between(self, start_ns, end_ns):
        before = {edge.pin: edge.level for edge in self.edges if edge.ns <= start_ns}
        return Pins(self.initial | before, [replace(edge, ns=edge.ns - start_ns)
                                            for edge in self.edges if start_ns < edge.ns < end_ns],
                    end_ns - start_ns)

    def renamed(self, **names):
        return Pins({names.get(pin, pin): level for pin, level in self.initial.items()},
                    [replace(edge, pin=names.get(edge.pin, edge.pin)) for edge in self.edges],
                    self.end_ns)

    def inverted(self, pin):
        return Pins(self.initial | {pin: not self.initial[pin]},
                    [replace(edge, level=edge.level != (edge.pin == pin)) for edge in self.edges],
                    self.end_ns)

    def pulsed(self, pin, period_ns, pulses, phase_ns=0):
        """While the pin is high, each period has these pulses, given by their start and end."""
        edges, since_ns = [], 0 if self.initial[pin] else None
        for edge in [*self.only(pin).edges, Edge(self.end_ns, pin, False)]:
            if edge.level and since_ns is None:
                since_ns = edge.ns
            elif not edge.level and since_ns is not None:
                for period in range(since_ns + phase_ns, edge.ns, period_ns):
                    for start_ns, end_ns in pulses:
                        if period + start_ns < edge.ns:
                            edges += [Edge(period + start_ns, pin, True),
                                      Edge(min(period + end_ns, edge.ns), pin, False)]
                since_ns = None
        return Pins(self.initial | {pin: False},
                    sorted([*self.without(pin).edges, *edges], key=lambda edge: edge.ns),
                    self.end_ns)

    def rows(self, rate_hz):
        """The time and the levels of each sample that has a change, and of the last one"""
        for first, length, value in session.stretches(self.initial, self.edges, self.end_ns,
                                                      rate_hz):
            levels = [value >> bit & 1 for bit in range(len(self.initial))]
            yield round(first * 10 ** 9 / rate_hz), levels
        yield round((first + length) * 10 ** 9 / rate_hz), levels


def line_ns(expected):
    return expected.total[0] * 10 ** 9 // expected.clock_hz


def frame_ns(expected):
    return expected.total[0] * expected.total[1] * 10 ** 9 // expected.clock_hz


def with_vsync(pins, expected, phase_ns=0, period_ns=None):
    pulse = (0, expected.vsync_lines * line_ns(expected))
    return pins.pulsed("video", period_ns or frame_ns(expected), [pulse],
                       phase_ns).inverted("video").renamed(video="vsync")


def with_de(pins, expected):
    active_ns = expected.size[0] * 10 ** 9 // expected.clock_hz
    lines = range(expected.total[1] - expected.size[1], expected.total[1])
    pulses = [(line * line_ns(expected), line * line_ns(expected) + active_ns) for line in lines]
    return pins.pulsed("video", frame_ns(expected), pulses).renamed(video="de")


def seconds(ns):
    return f"{'-' * (ns < 0)}{abs(ns) // 10 ** 9}.{abs(ns) % 10 ** 9:09}"


def table(head, rows, separator=","):
    return "\n".join([*head, *(separator.join(map(str, row)) for row in rows), ""])


def vcd(pins, rate_hz=GIGAHERTZ):
    """It has picoseconds, digits as identifiers, $dumpvars first, and a line for each time."""
    rows = list(pins.rows(rate_hz))
    lines = ["$timescale 1ps $end", "$scope module board $end",
             *(f"$var wire 1 {number} {pin} $end" for number, pin in enumerate(pins.initial)),
             "$upscope $end", "$enddefinitions $end", "$dumpvars",
             *(f"{level}{number}" for number, level in enumerate(rows[0][1])), "$end", "#0"]
    for (_, before), (ns, levels) in zip(rows, rows[1:]):
        changes = [f"{level}{number}" for number, level in enumerate(levels)
                   if level != before[number]]
        lines.append(" ".join([f"#{1000 * ns}", *changes]))
    return "\n".join([*lines, ""])


def exact_vcd(pins):
    """Round times look like a slow analyser's, so this states its rate as sigrok does."""
    return "$comment Acquisition with 8/8 channels at 1 GHz $end\n" + vcd(pins)


def saleae(pins, rate_hz=GIGAHERTZ, trigger_ns=0):
    return table([",".join(["Time [s]", *pins.initial])],
                 ([seconds(ns - trigger_ns), *levels] for ns, levels in pins.rows(rate_hz)))


def saleae_with_dates(pins, rate_hz=GIGAHERTZ):
    def date(ns):
        """The capture goes over midnight."""
        whole, fraction = divmod(ns + 900 * MS, 10 ** 9)
        return f"{(datetime(2026, 1, 31, 23, 59, 59) + timedelta(0, whole)).isoformat()}." \
               f"{fraction:09}+01:00"

    return table([",".join(["Time [s]", *pins.initial])],
                 ([date(ns), *levels] for ns, levels in pins.rows(rate_hz)))


def kingst(pins, rate_hz=GIGAHERTZ):
    return table([", ".join(["Time[s]", *pins.initial])],
                 ([seconds(ns), *levels] for ns, levels in pins.rows(rate_hz)), ", ")


def dsview(pins, rate_hz=GIGAHERTZ):
    return table(["; CSV, generated by libsigrok4DSL", f"; Sample rate: {rate_hz / 1e6:g} MHz",
                  ", ".join(["Time(s)", *pins.initial])],
                 ([f"{ns / 1e9:.10e}", *levels] for ns, levels in pins.rows(rate_hz)))


def ikalogic(pins, rate_hz=GIGAHERTZ):
    return table([";".join(["Times", *pins.initial])],
                 ([f"{ns // MS}.{ns // 1000 % 1000:03} {ns % 1000:03} ms", *levels]
                  for ns, levels in pins.rows(rate_hz)), ";")


ANALYSERS = (vcd, saleae, saleae_with_dates, kingst, dsview, ikalogic)


def sigrok(path, pins, rate_hz, clock_hz=0):
    return session.sample(path, pins.initial, pins.edges, pins.end_ns, rate_hz, clock_hz)


def analog(pins, step_ns, volts, ramp_ns=1, noise=lambda: 0):
    """The samples of each pin, which goes between 0 V and its voltage in a straight ramp"""
    samples = {}
    for pin, high in volts.items():
        edges, level = pins.only(pin).edges, pins.initial[pin]
        part, samples[pin] = float(level), []
        for ns in range(0, pins.end_ns, step_ns):
            while edges and edges[0].ns <= ns:
                level = edges.pop(0).level
            part = min(max(part + (1 if level else -1) * step_ns / ramp_ns, 0), 1)
            samples[pin].append(part * high + noise())
    return samples


def rigol(samples, step_ns):
    return table([",".join(["X", *samples, "Start", "Increment", ""]),
                  f"Sequence,{'Volt,' * len(samples)}0.000000e+00,{step_ns / 1e9:e},"],
                 ([index, *(f"{volts:e}" for volts in row), ""]
                  for index, row in enumerate(zip(*samples.values()))))


def newer_rigol(samples, step_ns):
    return table([f"{'V,'.join(samples)}V,t0 = 0.000000e+00s, tInc = {step_ns / 1e9:e},"],
                 ([*(f"{volts:e}" for volts in row), "", ""] for row in zip(*samples.values())))


def keysight(samples, step_ns):
    return table([",".join(["x-axis", *samples]), "second" + ",Volt" * len(samples)],
                 ([f"{index * step_ns / 1e9:+.7E}", *(f"{volts:+.5E}" for volts in row)]
                  for index, row in enumerate(zip(*samples.values()))))


def siglent(samples, step_ns):
    return table(["Record Length,Analog:1400", f"Sample Interval,{step_ns / 1e9:E}",
                  ",".join(["Source", *samples]), "Vertical Scale,2.00", "Model Number,SDS1104",
                  "Second" + ",Value" * len(samples)],
                 ([seconds(index * step_ns), *(f"{volts:.3f}" for volts in row)]
                  for index, row in enumerate(zip(*samples.values()))))


def picoscope(samples, step_ns):
    rows = ([f"{index * step_ns / MS:.6f}", *(f"{1000 * volts:.1f}" for volts in row)]
            for index, row in enumerate(zip(*samples.values())))
    return table([";".join(["Zeit", *samples]), "(ms)" + ";(mV)" * len(samples), ""], rows,
                 ";").replace(".", ",")


def real_vcd(samples, step_ns):
    lines = ["$timescale 1 ns $end", *(f"$var real 64 {pin} {pin} $end" for pin in samples),
             "$enddefinitions $end"]
    for index, row in enumerate(zip(*samples.values())):
        lines.append(f"#{index * step_ns}")
        lines += [f"r{volts:.3f} {pin}" for pin, volts in zip(samples, row)]
    return "\n".join([*lines, ""])


SCOPES = (rigol, newer_rigol, keysight, siglent, picoscope, real_vcd)


def archive(path, members):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as file:
        for name, content in members.items():
            file.writestr(name, content)
    return path


def analog_sigrok(path, samples, step_ns):
    names = "".join(f"analog{number}={pin}\n" for number, pin in enumerate(samples, 1))
    return archive(path, {
        "version": "2",
        "metadata": f"[device 1]\nsamplerate={10 ** 9 // step_ns} Hz\n"
                    f"total analog={len(samples)}\n{names}",
        **{f"analog-1-{number}-1": struct.pack(f"<{len(values)}f", *values)
           for number, values in enumerate(samples.values(), 1)}})


def save(path, content):
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path
