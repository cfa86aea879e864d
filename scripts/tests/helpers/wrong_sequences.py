# SPDX-License-Identifier: GPL-2.0
"""For each rule of the model, a sequence that breaks it. The figures are the datasheets'."""

from dataclasses import dataclass

from bench.sequence import MS, US, Bus, Sequence

A070, A080, A050, M215 = "a070vw04", "a080sn01", "a050fw02", "m215hw03"


@dataclass(frozen=True)
class Wrong:
    panel: str
    # Each is a piece of a Sequence, an edge such as +vcc, a word, milliseconds, or VALUE/BITS.
    steps: str
    # What the verdict must say
    says: str
    bus: Bus = Bus()
    # Properties of the panel's node, if the rule needs a device tree
    node: str = ""

    def sequence(self):
        sequence = Sequence(self.panel, self.bus)
        for step in self.steps.split():
            if step[0] in "+-":
                sequence.set(step[1:], step[0] == "+")
                sequence.sleep(10 * US + 7)
            elif step.endswith("ms"):
                sequence.sleep(float(step[:-2]) * MS)
            elif "/" in step:
                sequence.transfer(int(step.split("/")[0], 16), int(step.split("/")[1]))
            elif step.islower():
                getattr(sequence, step)()
            else:
                sequence.words(step)
        return sequence


TOO_FAST = """panel-timing {
    clock-frequency = <41000000>; hactive = <800>; hfront-porch = <40>; hsync-len = <64>;
    hback-porch = <152>; vactive = <480>; vfront-porch = <2>; vsync-len = <3>; vback-porch = <21>;
};"""
A070_REST = "2080 3008 419F 61CE"

WRONG = {
    "supply-order": Wrong(A070, "+avdd", r"at 40\.0+ ms, avdd on.*\(chosen\)"),
    "supply-gap": Wrong(A070, "+vcc 0.5ms +avdd", r"510\.007 us, .* at least 1 ms \(chosen\)"),
    "supply-while-lit": Wrong(A070, "start -vgh", "vgh off"),
    "video-while-lit": Wrong(M215, "start -video", r"video off.*\(inferred\)"),
    "hvdsl-unpowered": Wrong(A050, "+hvdsl", r"hvdsl on.*\(stated\)"),
    "frame-unpowered": Wrong(A070, "+vcc 02D3", "write R0=2D3"),
    "long-frame": Wrong(A080, "ready 004D3/17", r"17 bits, and a word has 16.*\(stated\)"),
    "clock-period": Wrong(A070, "cycle", r"300 ns, must be at least 320 ns \(stated\)",
                          Bus(150, 150, 150)),
    "clock-high": Wrong(A070, "cycle", "101 ns, .* at least 120 ns", Bus(high_ns=101, hold_ns=200)),
    "clock-low": Wrong(A070, "cycle", "101 ns, .* at least 120 ns", Bus(low_ns=101, hold_ns=200)),
    "data-setup": Wrong(A070, "cycle", "99 ns, .* at least 120 ns", Bus(hold_ns=1901)),
    "data-hold": Wrong(A070, "cycle", "99 ns, .* at least 120 ns", Bus(hold_ns=99)),
    "cs-setup": Wrong(A070, "cycle", "99 ns, .* at least 120 ns", Bus(setup_ns=99)),
    "cs-hold": Wrong(A070, "cycle", "99 ns, .* 120 ns", Bus(release_ns=99, idles_high=True)),
    "cs-high": Wrong(A080, "cycle", r"100 us, .* at least 120 us \(stated\)",
                     Bus(gap_ns=100 * US)),
    "word-without-video": Wrong(A070, "ready -video 02D3", "write R0=2D3"),
    "video-before-words": Wrong(A050, "+dvdd 2ms +avdd +video 40ms C000",
                                r"40\.21 ms, .* at least 50 ms \(inferred\)"),
    "unknown-address": Wrong(A070, "ready 5000", "write R5=000"),
    "reserved-bits": Wrong(A070, "ready 411F", r"has 11F, and should have 19F.*\(stated\)"),
    "cabc-unwired": Wrong(A080, "ready 803B", "has 03B, and should have 03A"),
    "gamma-undriven": Wrong(A070, "ready 61CE", "has 1CE, and should have 0CE",
                            node="auo,gamma-references = <2 3 4 7 8>;"),
    "vcom-high": Wrong(A050, "ready 189B", "is 3000000 uV, and AVDD is 3000000 uV"),
    "no-bank-select": Wrong(A080, "ready 04D1", r"write R0=4D1.*\(stated\)"),
    "bank-delay": Wrong(A080, "ready F000/16 10ms 04D1",
                        r"10\.2 ms, .* 17\.43\d+ ms \(1 frame: stated; plus 5%: chosen\)"),
    "no-discharge": Wrong(A050, "ready 041B", r"\(reset\).*\(inferred\)"),
    "discharge-while-lit": Wrong(A050, "start C000", "write R48=000"),
    "reset-while-lit": Wrong(A070, "start 02D1", r"\(reset\)"),
    "standby-while-lit": Wrong(A070, "start 02D2", r"\(standby\)"),
    "backlight-unpowered": Wrong(M215, "+video light", "backlight on"),
    "backlight-without-video": Wrong(M215, "+power light", "backlight on"),
    "backlight-asleep": Wrong(A070, "start standby light", "backlight on"),
    "no-reset": Wrong(A080, f"ready F000 04D3 116F {A070_REST} light", r"\(stated\)"),
    "unprogrammed": Wrong(A070, "ready 02D3 2080 3008 light", "no word came for R4 R6"),
    "delay-registers": Wrong(A070, f"ready 02D3 {A070_REST} 2081 light", "have 217 .* has 216"),
    "mode": Wrong(A070, "cycle", r"41 MHz.* from 25 MHz to 40 MHz \(stated\)", node=TOO_FAST),
    "backlight-delay": Wrong(A070, f"ready 02D3 {A070_REST} 70ms +backlight",
                             r"70 ms, .* at least 80 ms \(chosen\)"),
    "no-standby": Wrong(A050, "start -backlight -video", r"video off.*\(inferred\)"),
    "standby-delay": Wrong(A070, "start -backlight 02D2 70ms -vgh", "70 ms, .* at least 80 ms"),
    "t3": Wrong(M215, "ready 400ms +backlight", r"400 ms, .* at least 500 ms \(stated\)"),
    "t4": Wrong(M215, "start -backlight 100ms -video", r"100\.01 ms, .* at least 200 ms"),
    "t5": Wrong(M215, "start standby -video 30ms -power", r"30\.01 ms, .* at least 40 ms"),
    "t6": Wrong(M215, "+power 5ms -power 900ms +power", r"900\.01 ms, .* at least 1 s"),
}
