# SPDX-License-Identifier: GPL-2.0
"""auo-check reads files as people save them, and names what is wrong with the others."""

import gzip
import os
import random
import re
import struct
import sys
import zipfile

from auo_check.native import library
from bench import session
from bench.sequence import MS, US, Bus
from common import host
from runner.results import slow
from tests.helpers import captures, checking, checkout
from tests.helpers.captures import Pins
from tests.helpers.checking import Checking, check, check_all
from tests.helpers.wrong_sequences import A070, A080, Wrong

SEED = int(os.environ.get("SEED") or 1)
DAMAGED_COPIES = int(os.environ.get("COPIES") or 150)
PINS = Pins.of(Wrong(A080, "cycle", "").sequence())
HEAD = "Time [s],csb,scl,sda\n"
VCD_HEAD = "$timescale 1 ns $end\n$var wire 1 ! vcc $end\n$enddefinitions $end\n"
METADATA = "[device 1]\nsamplerate=1 MHz\nunitsize=1\nprobe1=vcc\n"

ANY_TEXT = {
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-le"),
    "UTF-16, big end first": lambda text: text.encode("utf-16-be"),
    "capitals": str.upper,
    "empty lines": lambda text: "\n" + text.replace("\n", "\n\n"),
    "no last newline": str.rstrip,
    "preamble": lambda text: f"At 25 \u00b0C\n2026-01-30 14:06:09\n{text}".encode("cp1252"),
}
ANY_TABLE = {
    "semicolons": lambda text: text.replace(",", ";"),
    "decimal commas": lambda text: text.replace(",", ";").replace(".", ","),
    "tabs": lambda text: text.replace(",", "\t"),
    "quoted decimal commas": lambda text: re.sub(r"[^,\n]+", r'"\g<0>"', text).replace(".", ","),
    "empty rows": lambda text: text.replace("\n", "\n,,,,,,,,,\n"),
    "trailing commas": lambda text: text.replace("\n", ",\n"),
    "a spreadsheet's first line": lambda text: f"sep=,\n{text}",
    "the heading as a comment": lambda text: f"# {text}",
    "a row of units": lambda text: text.replace(" [s]", "").replace("\n", "\ns,-,-,-\n", 1),
    "the unit after a slash": lambda text: text.replace(" [s]", "/s"),
    "only the unit": lambda text: text.replace("Time [s]", "seconds"),
    "wide brackets": lambda text: text.replace(" [s]", "\uff08s\uff09"),
    "levels with decimals": lambda text: re.sub(r",([01])\b", r",\1.0", text),
}


class Forms(Checking):
    def assert_same(self, text, forms):
        files = [captures.save(self.work / str(number), form(text))
                 for number, form in enumerate([str, *forms.values()])]
        clean, *others = check_all([[file, "--panel", A080] for file in files])
        self.assert_none_broken(clean)
        for name, result in zip(forms, others):
            with self.subTest(name):
                self.assertEqual((result.err, result.out), ("", clean.out))

    def test_csv(self):
        self.assert_same(captures.saleae(PINS), ANY_TEXT | ANY_TABLE)

    def test_vcd(self):
        self.assert_same(captures.vcd(PINS), ANY_TEXT)

    def test_scopes_csv(self):
        samples = captures.analog(PINS, 500 * US, {"vcc": 3.3})
        self.assert_same(captures.rigol(samples, 500 * US),
                         ANY_TEXT | {name: ANY_TABLE[name] for name in list(ANY_TABLE)[:6]})

    def test_times_before_the_trigger_stay_negative(self):
        file = captures.save(self.work / "capture", captures.saleae(PINS, trigger_ns=50 * MS))
        self.assertEqual(check(file, "--panel", A080).times_ms("vcc on"), [-10])

    def test_no_data_shortens_the_capture(self):
        text = "Time [ms],vcc,avdd\n0,X,0\n5.5,0,0\n7.25,1,0\n9,1,1\n20,1,X\n21,0,1\n"
        result = check(captures.save(self.work / "capture", text), "--panel", A080)
        self.assertIn("Only the time from 5.500000 ms to 20.000000 ms is used", result.out)
        self.assertEqual((result.times_ms("vcc on"), result.times_ms("vcc off")), ([7.25], []))

    def test_a_simulators_vcd(self):
        """It has a vector, one wire in two scopes, and one name for two wires."""
        file = captures.save(self.work / "capture", """$timescale 1 us $end
            $scope module top $end $var wire 1 a vcc $end $var reg 8 # data [7:0] $end
            $var wire 1 b avdd $end $scope module lcd $end $var wire 1 a vcc $end
            $var wire 1 c avdd $end $upscope $end $upscope $end $enddefinitions $end
            #0 $dumpvars xa 0b 0c bxxxxxxxx # $end
            #1 0a #1000 b1 a b101 # #3000 1c #4000 za #5000""")
        self.assert_refused(check(file, "--panel", A080),
                            "2 channels could be avdd: add --pin avdd=@2 for top.avdd or")
        result = check(file, "--panel", A080, "--pin", "avdd=top.lcd.avdd")
        self.assertEqual((result.times_ms("vcc on"), result.times_ms("avdd on")), ([1], [3]))


class Samples(Checking):
    def test_every_bit_of_every_sample_size_has_its_edges_counted(self):
        """The parts end within samples, and are both shorter and longer than a block."""
        chance = random.Random(SEED)
        for size, part_bytes in ((1, 10**6), (2, 1001), (3, 10**6), (4, 7777), (5, 64), (8, 999)):
            count = min(300 * part_bytes, 800_000) // size
            values = [0] + [chance.getrandbits(8 * size) for _ in range(2000)]
            ends = [0, *sorted(chance.sample(range(1, count), len(values) - 1)), count]
            pieces = (value.to_bytes(size, "little") * (end - start)
                      for value, start, end in zip(values, ends, ends[1:]))
            file = session.write(self.work / "capture", [f"D{bit}" for bit in range(8 * size)],
                                 1_000_000, pieces, part_bytes)
            edges = [sum((before ^ after) >> bit & 1 for before, after in zip(values, values[1:]))
                     for bit in range(8 * size)]
            with self.subTest(size):
                found = re.findall(r"(\d+) edges", check(file, "--channels").out)
                self.assertEqual(list(map(int, found)), edges)

    def test_version_1_has_one_part(self):
        file = captures.archive(self.work / "capture", {
            "version": "1", "metadata": METADATA.replace("=", " = "), "logic-1": b"\0\0\1\1"})
        self.assertEqual(check(file, "--panel", A080).times_ms("vcc on"), [0.002])

    def test_the_words_are_those_of_sigrok_cli(self):
        host.need("sigrok-cli")
        chance = random.Random(SEED)
        for mode, bus in ((0, Bus(160, 160, 160, gap_ns=US)), (3, Bus(gap_ns=US, idles_high=True))):
            words = [f"{chance.getrandbits(16):04X}" for _ in range(40)]
            steps = " ".join(f"0.01ms {word}/16" for word in words)
            pins = Pins.of(Wrong(A070, steps, "", bus).sequence()).between(39 * MS, 43 * MS)
            ours = captures.sigrok(self.work / "ours.sr", pins, 24_000_000)
            decoded = host.run("sigrok-cli", "-i", ours, "-A", "spi=mosi-data", "-P",
                               f"spi:clk=scl:mosi=sda:cs=csb:wordsize=16:cpol={mode // 3}"
                               f":cpha={mode // 3}")
            self.assertEqual([word.zfill(4) for word in re.findall(r": (\w+)", decoded)], words)
            for kind in ("srzip", "vcd"):
                file = self.work / f"theirs-{mode}.{kind}"
                host.run("sigrok-cli", "-i", ours, "-O", kind, "-o", file)
                with self.subTest(kind, mode=mode):
                    self.assertEqual(re.findall(r"(?m)^0\.\d{9} 16 (\w+)$",
                                                check(file, "--words").out), words)

    def test_words_lists_each_transfer_with_its_time_and_length(self):
        pins = Pins.of(Wrong(A070, "5A/8 1ms 1/1 1ms 0300FFFFFFFFFFFFFFFF/80", "").sequence())
        result = check(captures.save(self.work / "capture", captures.vcd(pins)), "--words")
        self.assertEqual((result.status, result.err, result.out), (0, "", (
            "0.040000000 8 5A\n0.041017000 1 1\n0.042020000 80 0300FFFFFFFFFFFFFFFF\n")))

    @slow
    def test_memory_does_not_grow_with_the_samples(self):
        """The file unpacks to 400 MB, and has 100 million edges of the pixel clock."""
        file = session.write(self.work / "capture", ["dclk"], 100_000_000,
                             session.repeated(b"\0\0\0\0\1\1\1\1", 400_000_000))
        measure = ("import resource, subprocess, sys; subprocess.run(sys.argv[1:]); "
                   "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)")
        output = host.run(sys.executable, "-c", measure, sys.executable, "-B", checking.PROGRAM,
                          file, "--panel", "a050fw02")
        self.assertIn("pixel clock 12.5 MHz", output)
        self.assertLess(int(output.split()[-1]) * 1024, 200_000_000)


class Refusals(Checking):
    def assert_all_refused(self, contents):
        files = [captures.archive(self.work / str(number), content) if isinstance(content, dict)
                 else captures.save(self.work / str(number), content)
                 for number, content in enumerate(contents.values())]
        results = check_all([[file, "--panel", A080] for file in files])
        for pattern, result in zip(contents, results):
            with self.subTest(pattern):
                self.assert_refused(result, pattern)

    def test_other_kinds_of_file(self):
        self.assert_all_refused({
            "it is empty": "",
            r"\.sal .* export the raw data as CSV": {"meta.json": "{}", "digital-0.bin": ""},
            r"\.logicdata .* export the raw data as CSV": b"\x7f\x01\x0aData save2\x01\x00\x00\x02",
            "compressed: unpack it": gzip.compress(HEAD.encode()),
            "none of its first 200 lines is a time": "Dear reader,\nthis is a letter.\n"})
        self.assert_refused(check(self.work, "--words"), "it is a directory")

    def test_damaged_or_ambiguous_csv(self):
        self.assert_all_refused({
            "no line before line 1 names the columns": "0.1,1,0,0\n0.2,0,0,0\n",
            "line 4: the time goes back": f"{HEAD}0.1,1,0,0\n0.3,0,0,0\n0.2,1,0,0\n",
            'line 4: "Total" is no time': f"{HEAD}0.1,1,0,0\n0.3,0,0,0\nTotal,1,0,0\n",
            'line 3: "high" is no value for scl': f"{HEAD}0.1,1,0,0\n0.3,0,high,0\n",
            "line 4 has fewer columns .* cut short": f"{HEAD}0.1,1,0,0\n0.3,0,0,0\n0.4,1",
            "line 2 has more columns .* decimal commas": f"{HEAD}0,1,1,0,0\n0,3,0,0,0\n",
            'line 2: "nan" is no value for csb': f"{HEAD}0.1,nan,0,0\n0.3,0,0,0\n",
            'line 2: "#DIV/0!" is no time': f"{HEAD}#DIV/0!,1,0,0\n0.3,0,0,0\n0.4,1,0,0\n",
            r'"Time \[min]", has no unit of time': "Time [min],csb\n0,1\n0.5,0\n",
            "whole numbers without a unit": "Time,csb\n0,1\n17,0\n",
            "wrong ones: save a .sr": "; CSV generated by libsigrok 0.5.2\nTime,csb\n41,1\n82,0\n",
            'first column is "index", and not the time': "index,csb\n0,1\n1,0\n",
            "line 3: vcc is over the scope's range": "Time [s],vcc\n0,0.1\n1,-\u221e\n",
            "fewer than two different times": f"{HEAD}0.1,1,0,0\n",
            "the channel sda has no data": f"{HEAD}0.1,1,0,X\n0.3,0,0,X\n",
            r'line 3: "9.9E\+37" for vcc is not within 100 V': "Time [s],vcc\n0,0.1\n1,9.9E+37\n",
            "line 3: the time is too large": f"{HEAD}0,1,0,0\n1e30,0,0,0\n"})

    def test_damaged_vcd(self):
        self.assert_all_refused({
            r"no \$timescale": VCD_HEAD.partition("\n")[2],
            "line 1: 1parsec is no timescale": VCD_HEAD.replace("ns", "parsec"),
            r"line 2: \$var has no \$end": VCD_HEAD.partition("vcc")[0],
            "line 6: the time goes back": f"{VCD_HEAD}#0 1!\n#9 0!\n#5 1!\n",
            'line 5: "#1.5" is no time': f"{VCD_HEAD}#0 1!\n#1.5 0!\n",
            'line 5: "0%" changes no variable': f"{VCD_HEAD}#0 1!\n#9 0%\n",
            'line 5: "7" is no value for vcc': f"{VCD_HEAD}#0 1!\n#9 7!\n"})

    def test_damaged_sigrok_file(self):
        whole = captures.sigrok(self.work / "whole", PINS, 1_000_000).read_bytes()
        self.assert_all_refused({
            "damaged or cut off": whole[:len(whole) // 2],
            "its part logic-1-2 is missing": {"metadata": METADATA, "logic-1-1": "a",
                                              "logic-1-3": "a"},
            "no usable samplerate": {"metadata": METADATA.replace("1 MHz", "0 Hz")},
            "ends within a sample": {"metadata": METADATA.replace("size=1", "size=2"),
                                     "logic-1-1": "abc"},
            "probe9 is outside its unitsize": {"metadata": METADATA.replace("probe1", "probe9")}})

    def test_limits(self):
        """The zip's list of parts claims the size, so nothing has to be unpacked."""
        with zipfile.ZipFile(self.work / "huge", "w") as archive:
            archive.writestr("metadata", METADATA)
            archive.writestr("logic-1-1", "a")
            archive.getinfo("logic-1-1").file_size = 64 * 1024 ** 3
        # The last record of a zip has the size of that list.
        many_parts = b"PK\x03\x04" + bytes(7_000_000) + struct.pack(
            "<4s4H2LH", b"PK\x05\x06", 0, 0, 1, 1, 7_000_000, 4, 0)
        self.assert_all_refused({
            "more than 64 GiB": (self.work / "huge").read_bytes(),
            "too many parts": many_parts,
            "metadata has more than 65536 bytes": {"metadata": METADATA + " " * 65536},
            "at most 64 digital channels": {"metadata": METADATA.replace("size=1", "size=9")},
            "more than 512 channels": "Time [s]" + ",D" * 513 + "\n0" + ",0" * 513,
            "line 2 has over 100000 characters": HEAD + "0" * 100_001})


def damaged(chance, content):
    """Most of the damage is near the start, where a file says what it is."""
    content = bytearray(content)
    for _ in range(chance.randint(1, 4)):
        at = chance.randrange(min(len(content), chance.choice([60, 400, 10 ** 9])) + 1)
        length = chance.choice([0, 1, 1, 5, 50, 10 ** 9])
        content[at:at + length] = chance.choice([
            b"", chance.randbytes(chance.choice([1, 4])), content[at:at + 80] * 2,
            chance.choice([b"-", b"0", b"1", b"X", b",", b";", b'"', b"\n", b" ", b"#", b"$end",
                           b"e99", b"nan", b"9" * 40, b"\xff\xff\xff\x7f", b"0x", b"\r",
                           b"\xe2\x88", b"e-999", b"$comment", b"r", b"b1"])])
    return bytes(content)


@slow
class Fuzz(Checking):
    PINS = Pins.of(Wrong(A070, "ready 02D3 light stop", "").sequence()).pulsed(
        "video", 16 * MS, [(0, MS)]).renamed(video="vsync")

    @classmethod
    def setUpClass(cls):
        """The sanitizers see the bounds of Python's buffers only if those come from malloc()."""
        cache = checkout.temporary_directory(cls.addClassCleanup)
        library.build(host.fresh_directory(cache / "auo-panels" / library.cache_name()),
                      "-O1", "-g", "-fsanitize=address,undefined", "-fno-sanitize-recover=all")
        runtimes = [host.run("gcc", f"-print-file-name=lib{name}.so").strip()
                    for name in ("asan", "ubsan")]
        cls.env = {"XDG_CACHE_HOME": str(cache), "LD_PRELOAD": " ".join(runtimes),
                   "PYTHONMALLOC": "malloc", "ASAN_OPTIONS": "detect_leaks=0"}

    def assert_no_crash(self, write):
        """check_all() fails for a traceback, a hang, or a report of a sanitizer."""
        chance = random.Random(SEED)
        jobs = (["--panel", A070], ["--panel", A070, "--svg", self.work / "out.svg"], ["--words"],
                ["--channels"])
        results = check_all([[write(chance, self.work / str(number)), *chance.choice(jobs)]
                             for number in range(DAMAGED_COPIES)], self.env)
        for result in results:
            self.assertRegex(result.err, r"\A(error: .*\n|(note: .*\n)*)\Z")
            self.assertIn(result.status, (0, 1, 2))
        self.assertEqual({result.err.startswith("error") for result in results}, {False, True})

    def test_text_files(self):
        samples = captures.analog(self.PINS, 2 * MS, {"vcc": 3.3, "vgl": -7, "backlight": 3.3})
        texts = {form.__name__: form(self.PINS) for form in captures.ANALYSERS} | {
            form.__name__: form(samples, 2 * MS) for form in captures.SCOPES}
        for name, text in texts.items():
            with self.subTest(name):
                self.assert_no_crash(lambda chance, path: captures.save(
                    path, damaged(chance, text.encode())))

    def test_sigrok_files(self):
        samples = captures.analog(self.PINS, 2 * MS, {"vcc": 3.3, "vgl": -7})
        for whole in (captures.sigrok(self.work / "digital", self.PINS, 20_000),
                      captures.analog_sigrok(self.work / "analog", samples, 2 * MS)):
            with zipfile.ZipFile(whole) as archive:
                members = {name: archive.read(name) for name in archive.namelist()}

            def write(chance, path):
                name = chance.choice([None, "metadata", *members])
                if not name:
                    return captures.save(path, damaged(chance, whole.read_bytes()))
                return captures.archive(path, members | {name: damaged(chance, members[name])})

            with self.subTest(whole.name):
                self.assert_no_crash(write)
