# SPDX-License-Identifier: GPL-2.0
"""auo-panel show and vcom in the guest: what reaches the display, and what is left behind."""

import base64
import gzip
import struct

from guest import pinlog
from runner.results import slow
from tests.helpers import pictures
from tests.helpers.panel_program import InGuest, Run, saved

FRAME = """
frame() {
    run "$1" sh -c "gzip -1 <$debugfs/auo-sim-frame | base64"
}
"""
VCOM = """
levels() {
    run "$1" cat /sys/bus/spi/devices/spi0.0/vcom_high_microvolt \
        /sys/bus/spi/devices/spi0.0/vcom_low_microvolt
}
keys() {
    printf "$2" >/keys
    run "$1" auo-panel vcom </keys
    levels "$1-levels"
}
start_board
"""


def frame_of(run):
    return gzip.decompress(base64.b64decode(run.output))


def from_xrgb8888(frame, width):
    pixels = bytearray(len(frame) // 4 * 3)
    pixels[0::3], pixels[1::3], pixels[2::3] = frame[2::4], frame[1::4], frame[0::4]
    return pictures.from_bytes(bytes(pixels), width)


def from_rgb565(frame, width):
    return pictures.from_bytes(b"".join(
        bytes((pixel >> 11 << 3, (pixel >> 5 & 0x3f) << 2, (pixel & 0x1f) << 3))
        for (pixel,) in struct.iter_unpack("<H", frame)), width)


def tested_lines(picture):
    """The lines that have a box, and by how much of each colour it stands out"""
    boxes = {}
    for number, line in enumerate(f"{colour}{bit}" for colour in "RGB" for bit in range(8)):
        pin = picture.below(picture.find(line), f"PIN {5 + number}")
        if not picture.below(pin, "NOT"):
            around, box, _ = picture.colours_below(pin)
            boxes[line] = tuple(inside - outside for outside, inside in zip(around, box))
    return boxes


def boxes_from(lowest_bits):
    return {f"{colour}{bit}": tuple(2 ** bit * (part == colour) for part in "RGB")
            for colour, lowest in zip("RGB", lowest_bits) for bit in range(lowest, 8)}


@slow
class Show(InGuest):
    def test_the_display_gets_the_picture_and_is_dark_again(self):
        runs = self.boot("a050fw02", f"""{FRAME}
            start_board
            turn_on auo-panel show lines
            frame lines
            turn_off
            trace""")
        self.assertEqual(from_xrgb8888(frame_of(runs["lines"]), 480), saved("lines", "a050fw02"))
        seen = pinlog.parse(self.console)
        self.assertEqual([edge.level for edge in seen.power_edges if edge.pin == "dvdd"],
                         [True, False])
        self.assertEqual(seen.broken, [])

    def test_a_narrow_format_or_bus_has_boxes_only_for_its_lines(self):
        for option, width, decode, lowest_bits in (("rgb565=1", 24, from_rgb565, (3, 2, 3)),
                                                   ("", 16, from_xrgb8888, (3, 2, 3)),
                                                   ("", 18, from_xrgb8888, (2, 2, 2))):
            with self.subTest(option, width=width):
                runs = self.boot("a050fw02", f"""{FRAME}
                    start_board {option}
                    turn_on auo-panel show lines
                    frame lines
                    turn_off""", f"}}; &panel_in {{ bus-width = <{width}>;")
                self.assertEqual(tested_lines(decode(frame_of(runs["lines"]), 480)),
                                 boxes_from(lowest_bits))

    def test_the_pins_follow_the_data_mapping(self):
        runs = self.boot("m215hw03", f"""{FRAME}
            start_board
            turn_on auo-panel show lines
            frame lines
            turn_off""", 'data-mapping = "jeida-24";')
        picture = from_xrgb8888(frame_of(runs["lines"]), 1920)
        for line, pins in (("R1", "10-11"), ("R2", "1-2"), ("G2", "1-2"), ("G3", "3-4"),
                           ("B3", "3-4"), ("B4", "5-6"), ("B7", "5-6")):
            self.assertTrue(picture.below(picture.find(line), pins), line)

    def test_the_picture_before_comes_back_without_a_power_cycle(self):
        """With -d, modetest leaves its picture as a console does: with no master."""
        runs = self.boot("a070vw04", """
            start_board
            turn_on modetest -M auo-sim-display -d -s DPI-1:#0
            run before md5sum $debugfs/auo-sim-frame
            for signal in TERM HUP; do
                auo-panel show red </dev/null &
                sleep 0.5
                run during-$signal md5sum $debugfs/auo-sim-frame
                kill -$signal $!
                wait $!
                run after-$signal md5sum $debugfs/auo-sim-frame
            done
            echo >/enter
            run enter auo-panel show </enter
            run after-enter md5sum $debugfs/auo-sim-frame
            turn_off
            trace""")
        self.assertEqual([name for name, run in runs.items() if run == runs["before"]],
                         ["before", "after-TERM", "after-HUP", "after-enter"])
        self.assertEqual(runs["enter"],
                         Run(0, 'card0-DPI-1 shows "card" in XRGB8888. Press Enter to end.\n'))
        self.assertEqual(len(pinlog.parse(self.console).times("vcc", True)), 1)

    def test_a_rotation_a_colour_table_and_a_format_are_set_aside_and_put_back(self):
        """modetest makes no colour table, so the plane's list of formats serves as one.

        That list is the object after the plane. A new format takes a new start of the panel.
        """
        runs = self.boot("a050fw02", """
            settings() {
                modetest -M auo-sim-display -p >/planes
                run "$1" awk '/ rotation:/ { getline; getline; getline; print $2 }
                              /:$/ && /^\t[0-9]/ { in_table = /GAMMA_LUT:/ }
                              in_table && /^\t\t\t[0-9a-f]+$/ { sum++ }
                              END { print sum + 0 }' /planes
            }
            start_board
            first() {
                modetest -M auo-sim-display -p | awk "/^$1/ { getline; getline; print \\$1 }"
            }
            plane=$(first Planes)
            turn_on modetest -M auo-sim-display -d -w $plane:rotation:4 -s DPI-1:#0@RG16
            modetest -M auo-sim-display -w $(first CRTCs):GAMMA_LUT:$((plane + 1))
            settings before
            auo-panel show </dev/null &
            sleep 1
            settings during
            kill $!
            wait $!
            settings after
            turn_off
            trace""")
        rotation, table_lines = runs["before"].output.split()
        self.assertEqual((rotation, table_lines != "0"), ("4", True))
        self.assertEqual(runs["during"].output.split(), ["1", "0"])
        self.assertEqual(runs["after"], runs["before"])
        seen = pinlog.parse(self.console)
        self.assertEqual((len(seen.times("backlight", True)), seen.broken), (3, []))

    def test_it_names_what_is_in_its_way(self):
        runs = self.boot("a080sn01", """
            run no-driver auo-panel show
            modprobe auo-panel-sim
            settle
            coldplug spi
            settle
            run no-connector auo-panel show
            start_board
            run other-panel auo-panel show --panel a070vw04
            turn_on
            run held auo-panel show
            turn_off""")
        for name, pattern in (("no-driver", "has no driver"), ("no-connector", "has no connector"),
                              ("other-panel", "this board has no a070vw04"),
                              ("held", r"another program holds the display: modetest \(pid \d+\)")):
            self.assertEqual(runs[name].status, 2)
            self.assertRegex(runs[name].output, rf"\Aauo-panel: .*{pattern}.*\n\Z")


@slow
class Vcom(InGuest):
    def assert_levels(self, runs, name, high, low):
        self.assertEqual((runs[name].status, runs[f"{name}-levels"].output.split()),
                         (0, [str(high), str(low)]), runs[name].output)

    def test_the_keys_step_the_levels_and_enter_prints_the_properties(self):
        """The registers' defaults are 4 V and -1 V. Each run starts where the last has ended."""
        runs = self.boot("a050fw02", VCOM + r"""
            keys one-level 'H\n'
            keys both '++\033[A\033[B\n'
            trace
            keys each 'hhlLL\n'
            keys quit '+++q'
            keys no-more-input '---'
            keys factory 'x\033[1;5Cf\n'
            """)
        self.assert_levels(runs, "one-level", 4020000, "factory")
        self.assertIn("    auo,vcom-high-microvolt = <4020000>;\n"
                      "    /delete-property/ auo,vcom-low-microvolt;\n", runs["one-level"].output)
        self.assert_levels(runs, "both", 4060000, 960000)
        self.assertIn("VCOMH 4.06 V, VCOML -0.96 V\n", runs["both"].output)
        self.assertIn("    auo,vcom-low-microvolt = <960000>;\n", runs["both"].output)
        for name in ("each", "quit", "no-more-input"):
            self.assert_levels(runs, name, 4020000, 940000)
        self.assertNotIn("microvolt", runs["quit"].output)
        self.assert_levels(runs, "factory", "factory", "factory")
        self.assertEqual(runs["factory"].output.count("That key does nothing."), 2)

        seen = pinlog.parse(self.console)
        self.assertEqual(seen.broken, [])
        # R6 and R7 at 4.06 V and -0.96 V
        self.assertLessEqual({0x18D0, 0x1C99}, {word for _, word in seen.words})

    def test_a_step_past_a_limit_changes_neither_level(self):
        """AVDD is 3.3 V."""
        runs = self.boot("a050fw02", VCOM + r"""
            keys low-limit '+\n'
            keys high-limit '-\n'
            trace""", "auo,vcom-high-microvolt = <3320000>; auo,vcom-low-microvolt = <460000>;")
        for name in ("low-limit", "high-limit"):
            self.assert_levels(runs, name, 3320000, 460000)
            self.assertIn("That step would pass a limit", runs[name].output)
        self.assertEqual(pinlog.parse(self.console).broken, [])

    def test_the_picture_has_the_levels_and_a_signal_undoes_them(self):
        runs = self.boot("a050fw02", FRAME + VCOM + """
            turn_on auo-panel vcom
            printf + >&3
            sleep 0.5
            frame flicker
            levels during
            kill $client
            wait $client
            levels after""")
        picture = from_xrgb8888(frame_of(runs["flicker"]), 480)
        picture.find("VCOMH 4.02 V, VCOML -0.98 V")
        picture.find("TUNE VCOM UNTIL THE FIELD THAT FLICKERS IS CALM.")
        self.assertEqual(runs["during"].output.split(), ["4020000", "980000"])
        self.assertEqual(runs["after"].output.split(), ["factory", "factory"])

    def test_other_panels_have_a_trimmer_or_nothing(self):
        for name, status, text in (("a070vw04", 0, "pin 41. Its range is 3.3..3.9 V"),
                                   ("a080sn01", 0, "pin 41. Its range is 3.4..3.8 V"),
                                   ("a104sn03", 0, "pin 41. Its range is 3.75..4.15 V"),
                                   ("m215hw03", 2, "has no VCOM that a user can set")):
            job = "start_board; echo >/keys; run vcom auo-panel vcom </keys"
            run = self.boot(name, job)["vcom"]
            self.assertEqual(run.status, status, run.output)
            self.assertIn(text, run.output)
