# SPDX-License-Identifier: GPL-2.0
"""The jobs of auo-check: to list channels or transfers, to judge a capture, to review a tree."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from auo_check import options, units
from auo_check.captures import formats
from auo_check.captures.capture import MOST_NS, Capture, Probe, Reader, Unreadable, printable
from auo_check.judge import rate, remarks, report, voltages
from auo_check.judge.judge import Judge
from auo_check.judge.timeline import Timeline
from auo_check.native.model import Spec
from auo_check.options import Options, ReviewOptions
from auo_check.pins import board, board_tree, bus, evidence, roles
from auo_check.system import Failure, plain

CANNOT_JUDGE = 2


def _note(text: str) -> None:
    print(f"note: {text}", file=sys.stderr)


@contextmanager
def _reading() -> Iterator[None]:
    """Outside this, an error of the system is one of the output."""
    try:
        yield
    except OSError as error:
        raise Unreadable(f"it cannot be read: {error.strerror}") from error


def _read(reader: Reader, probes: list[Probe], given: Options) -> Capture:
    with _reading():
        capture = reader.read(probes)
    if given.sample_hz:
        capture.resolution = capture.resolution.corrected(given.sample_hz)
    return capture


def _list_channels(reader: Reader, given: Options) -> int:
    if given.panel or given.dtb or given.roles:
        _note("--channels lists the file as it is, and uses no option for a panel or a role")
    if not reader.channels:
        raise Unreadable("it has no channel of one bit or of volts: save the pins one by one")

    probes = [Probe(f"@{index + 1}", index, gap_ns=MOST_NS, is_optional=True)
              for index in range(len(reader.channels))]
    capture = _read(reader, probes, given)
    lines = evidence.digitise(capture, probes, {})
    print("\n".join([report.describe(capture), *capture.notes]))
    for name, index in (*zip(reader.channels, range(len(probes))), *reader.aliases):
        probe = probes[index]
        if probe.role in capture.unusable:
            print(f"{probe.role:>4}  {name}: cannot be read: {capture.unusable[probe.role]}")
            continue
        line, levels = lines.digital[probe.role], lines.analog.get(probe.role)
        details = [f"{units.volts(min(levels.ns_at))} to {units.volts(levels.peak_mv)}"
                   if levels else "digital", f"starts {'high' if line.initial else 'low'}"]
        for each in line.runs():
            details.append(f"{each.edges} edge{'s' * (each.edges > 1)}")
            if each.edges > 2 and each.last_ns > each.first_ns:
                details.append(f"{units.frequency(each.hz)} on average")
        print(f"{probe.role:>4}  {name}: {', '.join(details)}")
    return 0


def _match(reader: Reader, given: Options, known: list[str]) -> dict[str, int]:
    channels = roles.match(reader.channels, known,
                           {role: name for role, name in given.pins.items() if role in known})
    for option, named in (("--invert", given.inverted), ("--switch", given.switches),
                          ("--threshold", given.thresholds_mv)):
        for role in named:
            if role in known and role not in channels:
                raise Failure(f"{option} {role}: no channel has that role. Add "
                              + roles.options_for([role], reader.channels))
    return channels


def _list_words(reader: Reader, given: Options) -> int:
    channels = _match(reader, given, list(roles.BUS))
    if missing := [role for role in roles.BUS if role not in channels]:
        raise Failure(f"no channel is named {' or '.join(missing)}. The file has: "
                      f"{roles.listing(reader.channels)}. Add "
                      + roles.options_for(missing, reader.channels))
    if given.panel or given.dtb or given.roles - set(channels):
        _note("--words uses only the options for csb, scl and sda")

    probes = [Probe(role, index, role in given.inverted) for role, index in channels.items()]
    capture = _read(reader, probes, given)
    signals = evidence.bus_signals(evidence.digitise(capture, probes, given.thresholds_mv))
    count = unsure = 0
    for transfer in bus.transfers(signals, capture.start_ns):
        print(units.decimal(transfer.start_ns, 9), transfer.count,
              transfer.hexadecimal + " (cut off)" * transfer.is_cut)
        count += 1
        unsure += transfer.shares_sda

    for text in capture.notes:
        _note(text)
    if unsure:
        _note(f"in {unsure} of the transfers, SDA changes in the sample in which SCL rises, so "
              "their bits may be wrong. Sample faster, or add --invert scl for SPI mode 1 or 2")
    if not count:
        _note("SCL never rises while CSB is low. Check the roles, and whether csb needs --invert")
    return 0


def _roles_of(spec: Spec, given: Options) -> list[str]:
    known = [*spec.rails, "enable", "backlight", *roles.VIDEO]
    known += ["hvdsl"] if "hvdsl-unpowered" in spec.rules else []
    known += roles.BUS if spec.has_bus else []
    if unknown := sorted(given.roles - set(known)):
        raise Failure(f"the {spec.name.upper()} has no {' or '.join(unknown)}. "
                      f"Its roles are: {' '.join(known)}")
    return known


def _panel_and_board(given: Options) -> tuple[Spec, board.Board | None]:
    if not given.dtb:
        return Spec(str(given.panel)), None
    node, name = board_tree.panel_node(given.dtb, given.panel)
    spec = Spec(name)
    return spec, board_tree.read(node, spec)


def _refuse_another_panels(reader: Reader, spec: Spec, channels: dict[str, int],
                           given: Options) -> None:
    foreign = roles.foreign_rails(reader.channels, list(spec.rails), set(channels.values()))
    own = set(spec.rails) & set(channels)
    if len(foreign) > len(own) and not own & set(given.pins):
        raise Failure(f"the file has the channels {roles.listing(foreign)}, and the "
                      f"{spec.name.upper()} has no such rails. Check --panel, or name a rail's "
                      f"channel as in --pin {spec.logic_rail}=CHANNEL")


def _judge(reader: Reader, given: Options) -> int:
    spec, wiring = _panel_and_board(given)
    known = _roles_of(spec, given)
    channels = _match(reader, given, known)
    _refuse_another_panels(reader, spec, channels, given)
    if not channels:
        usual = [role for role in roles.BUS if role in known] or [known[0], "backlight"]
        raise Failure(f"no channel has the name of a role. The file has: "
                      f"{roles.listing(reader.channels)}. Add "
                      f"{roles.options_for(usual, reader.channels)}, or the same for any of: "
                      + " ".join(known))
    if given.svg and (given.svg.is_dir() or not os.access(given.svg.parent, os.W_OK)):
        raise Failure(f"--svg {given.svg}: name a file in a directory that you can write to")

    if wiring:
        board.follow_the_probes(wiring, spec, channels)
    else:
        wiring = board.default(spec, channels)
    probes = [Probe(role, index, role in given.inverted, evidence.gap_ns(role, wiring.mode),
                    is_switch=role in given.switches | given.inverted)
              for role, index in channels.items()]
    capture = _read(reader, probes, given)
    seen = evidence.Evidence(spec, wiring, capture,
                             evidence.digitise(capture, probes, given.thresholds_mv, spec))

    names = {role: reader.channels[index] for role, index in channels.items()}
    unused = [name for index, name in enumerate(reader.channels) if index not in channels.values()]
    report.print_head(seen, names, unused, given.inverted)
    timeline = Timeline(seen.roles, names)
    status = report.print_verdicts([*Judge(seen, timeline).run(), rate.verdict(seen),
                                    *voltages.verdicts(seen), remarks.unpowered_signals(seen)])
    if given.svg:
        title = f"{spec.name.upper()}: {printable(given.file.name)}"
        try:
            given.svg.write_text(timeline.diagram(title), encoding="utf-8")
        except OSError as error:
            raise Failure(f"--svg {given.svg}: {error.strerror}") from error
    return status


def _review(given: ReviewOptions) -> int:
    # Loading the review would be a tenth of the time for a short capture.
    from auo_check.review import checks, findings

    reviews = [checks.review_board(node, panel)
               for node, panel in board_tree.panel_nodes(given.dtb, given.panel)]
    for review in reviews:
        print("\n".join([*findings.body(review), *findings.scope(review)]))
    count = sum(len(review.findings) for review in reviews)
    print(f"Verdict: {findings.counted(count)}")
    return 1 if count else 0


def _run(given: Options) -> int:
    try:
        with _reading():
            reader = formats.choose(given.file, given.sample_hz)
        if given.channels:
            return _list_channels(reader, given)
        return _list_words(reader, given) if given.words else _judge(reader, given)
    except Unreadable as unreadable:
        raise Failure(f"{given.file}: {unreadable}") from unreadable


def _fail(text: str) -> int:
    """The text may have a file's name, which must not reach a terminal as controls."""
    print(f"error: {plain(text)}", file=sys.stderr)
    return CANNOT_JUDGE


def main(arguments: list[str]) -> int:
    if not sys.stdout:
        return _fail("the standard output is closed: send it to /dev/null instead")
    try:
        try:
            given = options.parse(arguments)
            return _review(given) if isinstance(given, ReviewOptions) else _run(given)
        finally:
            sys.stdout.flush()
    except Failure as failure:
        return _fail(str(failure))
    except OSError as error:
        # Python would try to write the rest again at its exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _fail(f"the output cannot be written: {error.strerror}")
