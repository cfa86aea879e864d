# SPDX-License-Identifier: GPL-2.0
"""auo-check reads each instrument's layout rightly, or names why it cannot."""

import re

from bench import session
from tests.helpers import captures
from tests.helpers.captures import Pins
from tests.helpers.checking import Checking, check
from tests.helpers.wrong_sequences import A070, A080, Wrong

VCD_HEAD = "$timescale 1 ns $end\n$var wire 1 ! vcc $end\n$enddefinitions $end\n"


class Layouts(Checking):
    def channels(self, content, *options):
        return check(captures.save(self.work / "capture", content), "--channels", *options)

    def test_row_numbers_and_a_time_that_counts_down(self):
        rows = ([row, f"{3 - row * 0.004:.7f}", 3300 * (row >= 100)] for row in range(300))
        file = captures.save(self.work / "capture", captures.table(["#,Time(ms),vcc(mV)"], rows))
        self.assertEqual(check(file, "--panel", A080).times_ms("vcc on"), [-2.6])

    def test_a_column_in_hexadecimal_has_a_channel_in_each_bit(self):
        result = self.channels("X,CH1,D7-D0,D15-D8,Start,Increment,\nSequence,Volt,,,0,2e-06\n"
                               "0,0.04,0x00,0x00,\n1,2.48,0x81,0x10,\n2,2.48,0x80,0x10,\n")
        self.assertEqual(re.findall(r"(\w+): .*, (\d) edge", result.out),
                         [("CH1", "1"), ("D0", "2"), ("D7", "1"), ("D12", "1")])

    def test_columns_that_are_all_called_voltage(self):
        result = self.channels('"Channel Data","CH 1","CH 2"\n"Inverted = ","NO","NO"\n'
                               '"Time (s)","Voltage (V)","Voltage (V)"\n0,1.7,9.9\n2E-9,1.8,0\n')
        self.assertEqual(re.findall(r"@\d  (.*?):", result.out), ["CH 1", "CH 2"])

    def test_settings_beside_the_data(self):
        settings = ["Record Length,3e+02", "Source,CH2", "Vertical Units,V", *[","] * 297]
        rows = ([each, "", f"{row * 4e-5 - 0.005:.6f}", 3.3 * (row // 100 % 2), ""]
                for row, each in enumerate(settings))
        self.assertRegex(self.channels(captures.table([], rows)).out,
                         r"\A11.96 ms, with a sample every 40 us.*\n.*CH2: 0 V to 3.3 V.* 2 edges")

    def test_one_unusable_channel_does_not_stop_the_others(self):
        result = self.channels("Time [s],a,b,c\n0,0,X,0\n0.1,1,X,high\n0.2,0,X,1\n")
        self.assertRegex(result.out, r"a: digital.* 2 edges.*\n.*b: cannot be read.*no data.*\n"
                                     r'.*c: cannot be read: line 3: "high"')

    def test_a_wire_is_listed_in_each_of_its_scopes(self):
        inner = "$scope module in $end $var wire 1 ! vcc $end $enddef"
        result = self.channels(VCD_HEAD.replace("$enddef", inner) + "#0 0! #5 1! #9")
        self.assertEqual(re.findall(r"@1  (\S+):", result.out), ["vcc", "in.vcc"])

    def test_a_dump_that_is_switched_off_at_its_start(self):
        head = VCD_HEAD.replace("$enddef", "$var real 1 % avdd $end $enddef")
        file = captures.save(self.work / "capture", f"""{head}
            #0 $dumpvars 1! r0 % $end $dumpoff x! rNaN % $end #1000000 $dumpon 0! r0 % $end
            #2000000 1! #4000000 r11.5 % #9000000 $dumpoff x! rNaN % $end""")
        result = check(file, "--panel", A080)
        self.assertEqual((result.times_ms("vcc on"), result.times_ms("avdd on")), ([2], [4]))

    def test_a_given_rate_rescales_only_a_file_without_times(self):
        file = session.write(self.work / "slow.sr", ["vcc"], 5, [bytes(5000)])
        self.assertRegex(check(file, "--channels", "--sample-rate=5MHz").out,
                         r"\A1 ms, with a sample every 200 ns")
        self.assertRegex(self.channels(f"{VCD_HEAD}#0 0! #5000", "--sample-rate=5MHz").out,
                         r"\A5 us, with a sample every 200 ns")

    def test_a_transfer_that_the_capture_cuts_is_marked(self):
        pins = Pins.of(Wrong(A070, "02D3 2080 3008", "").sequence())
        file = captures.save(self.work / "capture",
                             captures.exact_vcd(pins.between(40_208_000, 40_682_000)))
        self.assertEqual([line.endswith(" (cut off)") for line
                          in check(file, "--words").out.splitlines()], [True, False, True])
        self.assertEqual(check(file, "--panel", A070).out.count("has cut off\n"), 2)

    def test_a_long_file_loses_no_edge_between_its_blocks(self):
        rows = 150_000
        table = captures.table(["Time [us],a,b [V]"],
                               ([row, row % 2, 3 * (row // 7 % 2)] for row in range(rows)))
        for text in (table, table.replace("\n", "\r\n"), table.encode("utf-16")):
            self.assertEqual(re.findall(r"(\d+) edges", self.channels(text).out),
                             [str(rows - 1), str((rows - 1) // 7)])

    def test_what_would_be_misread_is_refused(self):
        sigrok = ("$version libsigrok 0.5.2 $end $comment Acquisition with 1/2 channels at 4 MHz "
                  f"$end {VCD_HEAD}#0 0! #500 1! #1000")
        picoseconds = VCD_HEAD.replace("1 ns", "1 ps")
        for content, cause in (
                (sigrok, "channels disabled.*give the .sr file"),
                ("Time [s],a,Time [s],b\n0,0,0,0\n0.1,1,0.7,1\n", "several time columns"),
                ("t1,a,t2,b\n0,0,0,0\n0.1,1,0.7,1\n", "several time columns"),
                ("a,Time [s]\n0,0\n1,0.7\n", "its time is not in the first column"),
                (f"{picoseconds}#0 0! #501 1! #1014", "less than 1 ns apart"),
                (f"{picoseconds}#0 0! #9000001 1! #9000002 0! #9900000", "less than 1 ns apart")):
            with self.subTest(content):
                self.assert_refused(self.channels(content), cause)
        self.assertEqual(self.channels(sigrok.replace("1/2", "1/1")).status, 0)
