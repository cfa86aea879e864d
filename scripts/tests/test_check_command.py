# SPDX-License-Identifier: GPL-2.0
"""auo-check's options, its diagram, and its first run."""

import re
import shutil
import sys
from xml.etree import ElementTree

import manpage
from common import host
from runner.results import slow
from tests.helpers import captures, check_trees, checking, sample_board
from tests.helpers.captures import Pins
from tests.helpers.checking import Checking, check, check_all
from tests.helpers.wrong_sequences import A050, A070, A080, M215, TOO_FAST, Wrong

ENABLE = "enable-gpios = <&gpio 9 0>;"
CONVERTER = "+vcc 2ms +enable +video 40ms 02D3 2080 3008 419F 61CE light standby -enable 2ms -vcc"
LATER_PICTURE = TOO_FAST.replace("41000000", "25000000 33000000 40000000").replace("152", "162")


class Command(Checking):
    def capture(self, panel, steps="cycle", change=lambda pins: pins):
        pins = change(Pins.of(Wrong(panel, steps, "").sequence()))
        return captures.save(self.work / "capture", captures.exact_vcd(pins))


class Roles(Command):
    def test_without_a_match_the_channels_and_the_options_are_shown(self):
        file = self.capture(A080, change=lambda pins: pins.only("csb", "scl", "sda").renamed(
            csb="CS#", scl="SCK", sda="D2"))
        for job in (["--words"], ["--panel", A080]):
            self.assert_refused(check(file, *job), "The file has: 'CS#', SCK, D2. Add "
                                "--pin csb='CS#' --pin scl=SCK --pin sda=CHANNEL")
        result = check(file, "--panel", "A080SN01", "--pin", "CSB=cs#", "--pin=scl=@2", "--pin",
                       "sda=D2")
        self.assertEqual(result.words[0], "F000")

    def test_a_channel_without_a_role_is_named(self):
        result = check(self.capture(A080, change=lambda pins: pins.renamed(vgh="VHG")),
                       "--panel", A080)
        self.assertIn("Channels without a role: VHG", result.out)

    def test_two_rails_on_one_channel_are_one_switch(self):
        file = self.capture(A050, change=lambda pins: pins.without("dvdd"))
        result = check(file, "--panel", A050, "--pin", "dvdd=avdd", "--pin", "avdd=avdd")
        self.assert_none_broken(result)
        self.assert_verdict(result, "video-before-words", "kept")

    def test_a_capture_of_another_panel_is_refused(self):
        for panel, other in ((A080, M215), (A080, A050), (M215, A070)):
            self.assert_refused(check(self.capture(panel), "--panel", other), "no such rails")

    def test_each_wrong_option_gets_one_line(self):
        file = self.capture(A080)
        wrong = {
            "": "add --panel NAME", "--panel a080": "a080 is unknown. The panels are: a070vw04",
            "--words --frames": "unrecognized arguments: --frames",
            "--words --pin clk=D0": '"clk" is no role', "--words --pin scl": "ROLE=CHANNEL",
            "--words --pin scl=D9": "no such channel. It has: vcc, avdd",
            "--words --pin scl=vcc --pin scl=vgh": "gives scl two values",
            "--words --threshold scl=high": "give volts", "--words --threshold scl=1": "is digital",
            "--words --sample-rate fast": "is no rate", "--words --svg a.svg": "not allowed with",
            f"--panel {A080} --pin hvdsl=vcc": "the A080SN01 has no hvdsl",
            f"--panel {A080} --invert enable": "no channel has that role",
            f"--panel {A080} --svg {file}": r"ends in \.svg",
            f"--panel {A080} --svg {self.work}/none/a.svg": "a directory that you can write to",
            f"--dtb {file}": "--dtb=.* is no compiled device tree"}
        results = check_all([[file, *options.split()] for options in wrong])
        for pattern, result in zip(wrong.values(), results):
            with self.subTest(pattern):
                self.assert_refused(result, pattern)

    def test_an_option_that_a_listing_does_not_use_is_named(self):
        for job in ("--words", "--channels"):
            self.assertRegex(check(self.capture(A080), job, "--panel", A080).err, f"note: {job} ")

    def test_the_examples_of_help_are_valid(self):
        examples = re.findall(r"(?m)^  auo-check (\S+\.\w+ .*)", check("--help").out)
        self.assertGreater(len(examples), 3)
        for result in check_all([example.split() for example in examples]):
            self.assert_refused(result, "there is no such file")


class DeviceTrees(Command):
    def judge(self, panel, node, file, *options, more=""):
        return check(file, "--dtb", check_trees.tree(self.work / "board.dtb", panel, node, more),
                     *options)

    def test_a_converter_is_judged_by_its_enable_pin(self):
        file = self.capture(A070, CONVERTER, lambda pins: pins.without("avdd", "vgl", "vgh"))
        for result in (self.judge(A070, f"vcc-supply = <&child>; {ENABLE}", file),
                       check(file, "--panel", A070)):
            self.assert_none_broken(result)
            self.assert_verdict(result, "supply-gap", "kept", r"2\.01")

    def test_a_rail_that_is_always_on_needs_no_probe(self):
        file = self.capture(A070, CONVERTER, lambda pins: pins.without(*check_trees.RAILS))
        self.assert_verdict(self.judge(A070, f"vcc-supply = <&fixed>; {ENABLE}", file),
                            "standby-delay", "kept")
        self.assert_verdict(self.judge(A070, f"vcc-supply = <&vcc>; {ENABLE}", file),
                            "standby-delay", "not judged", "no probe on vcc")

    def test_a_rail_that_contradicts_the_tree_is_named(self):
        """The probes decide, whatever the tree says of a rail's switch."""
        always_on = check_trees.OWN_SWITCHES.replace("&vgh", "&fixed")
        stuck = self.capture(A070, change=lambda pins: Pins(
            pins.initial | {"vgh": True}, pins.without("vgh").edges, pins.end_ns))
        self.assert_verdict(self.judge(A070, always_on, stuck), "supply-order", "broken")
        unseen = self.capture(A070, change=lambda pins: pins.without("vgh"))
        self.assert_verdict(self.judge(A070, always_on, unseen), "supply-order", "not judged")
        self.assert_verdict(self.judge(M215, "power-supply = <&fixed>;",
                                       self.capture(M215, "+power 5ms -power 900ms +power")),
                            "t6", "broken")

    def test_rails_behind_one_switch_are_judged_by_their_own_probes(self):
        file = self.capture(A070, "+vcc 2ms +vgh 2ms +avdd 2ms +vgl")
        for node in (f"vcc-supply = <&vcc>; {ENABLE}", "vcc-supply = <&vcc>;"):
            self.assert_verdict(self.judge(A070, node, file), "supply-order", "broken")

    def test_the_mode_comes_from_either_kind_of_node(self):
        file = self.capture(A070, "ready 5ms 02D3 208A 3008 419F 61CE light")
        self.assert_verdict(check(file, "--panel", A070), "delay-registers", "broken")
        for node in (LATER_PICTURE, f"display-timings {{ {LATER_PICTURE} }};"):
            self.assert_verdict(self.judge(A070, check_trees.OWN_SWITCHES + node, file),
                                "delay-registers", "kept")

    def test_cabc_and_avdd_come_from_the_tree(self):
        self.assert_verdict(self.judge(A080, "auo,cabc;", self.capture(A080, "ready 803B")),
                            "cabc-unwired", "kept")
        self.assert_verdict(self.judge(A050, "avdd-supply = <&fixed>;",
                                       self.capture(A050, "ready 18A0")),
                            "vcom-high", "broken", "3100000 uV, and AVDD is 3300000 uV")

    def test_a_tree_that_does_not_give_one_panel_is_refused(self):
        file = self.capture(A070)
        self.assert_refused(self.judge("b101", "", file), "has no panel of ours")
        self.assert_refused(self.judge(A070, "", file, "--panel", A050), "describes auo,a070vw04")
        second = 'lcd { compatible = "auo,a050fw02"; };'
        self.assert_refused(self.judge(A070, "", file, more=second),
                            "has the panels /panel, /lcd: choose one")
        self.assert_refused(self.judge(A070, "panel-timing { hactive = <800>; };", file),
                            "/panel/panel-timing is incomplete")


class Review(Command):
    def test_the_status_and_the_last_lines(self):
        result = check("--dtb", sample_board.compiled("command-right"))
        self.assertEqual((result.status, result.err), (0, ""))
        self.assertRegex(result.out, r"\AA070VW04 at /spi/display@1\n(.|\n)*\n  Checked: (.|\n)*"
                                     r"\n  Not checked: (.|\n)*\nVerdict: no finding\n\Z")

        rival = "&bus { d { reg = <1>; }; };"
        result = check("--dtb", sample_board.compiled("command-wrong", rival))
        self.assertEqual(result.status, 1)
        self.assertRegex(result.out, r"\n  Finding: /spi/d has (.|\n)*\nVerdict: 1 finding\n\Z")

    def test_bad_input_is_named(self):
        tree = sample_board.compiled("command-input")
        self.assert_refused(check(), "give a capture to judge, or --dtb FILE")
        self.assert_refused(check("--panel", A070), "give a capture to judge, or --dtb FILE")
        self.assert_refused(check("--dtb", tree, "--invert", "csb"), "--invert is for a capture")
        self.assert_refused(check("--dtb", tree, "--panel", A050), "describes auo,a070vw04")
        self.assert_refused(check("--dtb", tree.with_suffix(".dts")), "compile it with dtc")

    def test_a_string_of_the_tree_stays_text(self):
        change = r'&lcd_panel { compatible = "auo,a070vw04", "\x1b[2J\nVerdict: no finding"; };'
        result = check("--dtb", sample_board.compiled("command-text", change))
        self.assertIn('"?[2J?Verdict:', result.out)


class Diagram(Command):
    def texts(self, file, *options):
        check(file, *options, "--svg", self.work / "out.svg")
        root = ElementTree.parse(self.work / "out.svg").getroot()
        self.assertEqual({element.tag.partition("}")[2] for element in root.iter()},
                         {"svg", "rect", "text", "path"})
        return list(root.itertext())

    def test_a_short_wait_is_drawn_as_short(self):
        self.assertIn("400.00 < 500.00 ms",
                      self.texts(self.capture(M215, "ready 400ms +backlight"), "--panel", M215))

    def test_a_channels_name_stays_text(self):
        name = "</text><script>&\x07]]>"
        file = self.capture(M215, change=lambda pins: pins.renamed(power=name))
        self.assertIn("power (</text><script>&?]]>)",
                      self.texts(file, "--panel", M215, "--pin", "power=@1"))

    def test_a_long_capture_is_drawn_in_part_and_says_so(self):
        self.assertIn("M215HW03: capture (only the beginning)",
                      self.texts(self.capture(M215, "cycle " * 30), "--panel", M215))


class Output(Command):
    def shell(self, script, file):
        return host.attempt("sh", "-c", script, sys.executable, checking.PROGRAM, file).stdout

    def test_a_pipe_is_named(self):
        output = self.shell('cat "$2" | "$0" -B "$1" /dev/stdin --words', self.capture(A080))
        self.assertRegex(output, r"\Aerror: /dev/stdin: it is a pipe.*save it to a file first\n\Z")

    def test_a_full_standard_output_is_named(self):
        for job in ("--words", f"--panel {A080}", "--help"):
            self.assertEqual(self.shell(f'"$0" -B "$1" "$2" {job} >/dev/full', self.capture(A080)),
                             "error: the output cannot be written: No space left on device\n")

    def test_a_closed_standard_output_is_named(self):
        self.assertRegex(self.shell('"$0" -B "$1" "$2" --words >&-', self.capture(A080)),
                         r"\Aerror: the standard output is closed.*\n\Z")

    def test_a_files_name_stays_text(self):
        name = self.work / "a\x1b[2J\nb"
        self.assert_refused(check(name, "--words"), r"a\?\[2J\?b: there is no such file")
        self.assert_refused(check("--dtb", name), r"a\?\[2J\?b is not a file")

    def test_the_version_is_the_changelogs(self):
        first = (host.TOP / "debian/changelog").read_text().split()[1].strip("()")
        self.assertEqual(check("--version").out, f"auo-check {first}\n")

    def test_the_man_page_has_each_option(self):
        options = set(re.findall(r"--[-a-z]+", check("--help").out))
        self.assertGreater(len(options), 10)
        described = re.findall(r"(?m)^\.TP\n(.*)", manpage.render().replace(r"\-", "-"))
        self.assertEqual(set(re.findall(r"--[-a-z]+", " ".join(described))), options)


class FirstRun(Command):
    @slow
    def test_it_builds_the_model_once_even_in_a_cache_with_a_space(self):
        file, env = self.capture(M215), {"XDG_CACHE_HOME": str(self.work / "my cache")}
        self.assert_none_broken(check(file, "--panel", M215, env=env))
        self.assertEqual(len(list(self.work.glob("my cache/auo-panels/model-*/model.so"))), 1)
        env["PATH"] = str(self.work)
        self.assert_none_broken(check(file, "--panel", M215, env=env))

    def test_a_missing_compiler_is_named(self):
        env = {"XDG_CACHE_HOME": str(self.work), "PATH": str(self.work)}
        self.assert_refused(check(self.capture(M215), "--panel", M215, env=env), "install gcc")

    def test_a_missing_dtc_is_named_and_not_installed(self):
        programs, tree = (host.fresh_directory(self.work / name) for name in ("bin", "tree"))
        (tree / "compatible").touch()
        for name in ("sh", "dirname", "env", "id"):
            (programs / name).symlink_to(shutil.which(name))
        for name in ("apt-get", "sudo"):
            (programs / name).write_text(f"#!/bin/sh\n: >{self.work}/installed\n")
            (programs / name).chmod(0o755)

        result = check(self.capture(M215), "--dtb", tree, env={"PATH": str(programs)})
        self.assertFalse((self.work / "installed").exists())
        self.assert_refused(result, "needs dtc: install device-tree-compiler")

    def test_a_cache_that_cannot_be_written_is_named(self):
        file = self.capture(M215)
        self.assert_refused(check(file, "--panel", M215, env={"XDG_CACHE_HOME": str(file)}),
                            "set XDG_CACHE_HOME")

    def test_a_full_disk_is_named(self):
        """A limit on the size of files stands in for it."""
        file = self.capture(A050, "cycle " * 10)
        self.assert_none_broken(check(file, "--panel", A050))
        done = host.attempt("prlimit", "--fsize=1000", sys.executable, "-B", checking.PROGRAM, file,
                            "--words")
        self.assertRegex(done.stdout, r"\Aerror: .*set TMPDIR to a directory with more room\n\Z")

    def test_a_long_job_shows_its_progress(self):
        """Every job is long if the interval is zero."""
        program = ("import sys; from auo_check import command, progress; "
                   "progress.LOG_INTERVAL_S = 0; command.main(sys.argv[1:])")
        file = captures.sigrok(self.work / "capture", Pins.of(Wrong(M215, "cycle", "").sequence()),
                               1_000_000)
        output = host.run(sys.executable, "-c", program, file, "--panel", M215,
                          cwd=host.TOP / "tools")
        self.assertRegex(output, r"(?s)Reading: \d\d%\n.*Reading: 100%\n.*Judging: \d+%\n")
