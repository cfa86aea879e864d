# SPDX-License-Identifier: GPL-2.0
"""Every order of unloading is either refused or safe. A report of KASAN fails the boot."""

import itertools
import re
import unittest

from auo_check import panels
from common import host
from guest import guest, kernel, pinlog, qemu, simboard

DISPLAY, ENCODER, COMMON = "auo-sim-display", "lvds-codec", "panel-auo-common"
BUS, BACKLIGHT = "spi-gpio", "gpio_backlight"

FUNCTIONS = """
settle_s=0.2
load_all() {
    coldplug platform
    settle
    coldplug spi
    settle
    # The kernel does not probe these again if it has unbound them with the panel's bus.
    for device in auo-board:encoder 10020000.display; do
        [ ! -e /sys/bus/platform/devices/$device ] || echo $device >/sys/bus/platform/drivers_probe
    done
    # The display probes in the background, after the encoder.
    for _ in 1 2 3 4 5 6 7 8 9 10; do
        [ -e /dev/dri/card0 ] || settle
    done
    test -e /dev/dri/card0
}
unload() {
    echo "@order"
    for module in "$@"; do
        if rmmod "$module" 2>/dev/null; then echo "@unloaded $module"; fi
    done
}
modprobe auo-panel-sim
settle
modprobe auo-sim-trace
"""
# What a client does before each order. Only modetest asks the panel for its mode.
CLIENTS = {
    "no client": ":",
    "card0 open": "exec 4</dev/dri/card0",
    "card0 open and probed": "modetest -M auo-sim-display -c >/dev/null; exec 4</dev/dri/card0",
}


class Booting(unittest.TestCase):
    version = kernel.DEFAULT
    flavour = "unloading"
    variables = ()

    def boot(self, name, encoder, job, properties=None):
        """Runs a job that ends with all drivers loaded, and then lights the panel.

        Returns the modules that went away, for each call of unload in the job.
        """
        machine = guest.build(self.version, flavour=self.flavour, variables=self.variables)
        work = host.fresh_directory(machine.work / "unloading" / f"{self._testMethodName}-{name}")
        dtb = simboard.board(work, machine.kernel.source, simboard.source_of(panels.PANELS[name]),
                             encoder=encoder)
        if properties:
            simboard.apply(dtb, simboard.panel_overlay(work, machine.kernel.source, properties))
        console = qemu.boot(machine, dtb, f"{FUNCTIONS}\n{job}\nturn_on; turn_off; trace",
                            work / "console.log")
        seen = pinlog.parse(console)
        self.assertEqual((seen.broken, len(seen.times("backlight", True))), ([], 1))
        return [re.findall(r"@unloaded (\S+)", text) for text in console.split("@order")[1:]]

    def try_orders(self, name, encoder, orders, clients=CLIENTS):
        cases = list(itertools.product(clients, orders))
        job = "".join(f"load_all; {CLIENTS[client]}; unload {' '.join(order)}; exec 4<&-\n"
                      for client, order in cases)
        return dict(zip(cases, self.boot(name, encoder, job + "load_all"), strict=True))


class Orders(Booting):
    def test_every_order_without_an_encoder(self):
        panel = panels.PANELS["a070vw04"].module
        unloaded = self.try_orders("a070vw04", False,
                                   [(DISPLAY, panel, COMMON), (panel, DISPLAY, COMMON)])
        self.assertEqual(unloaded["no client", (DISPLAY, panel, COMMON)], [DISPLAY, panel, COMMON])
        self.assertEqual(unloaded["no client", (panel, DISPLAY, COMMON)], [DISPLAY])
        self.assertEqual([gone for (client, _), gone in unloaded.items() if client != "no client"],
                         [[]] * 4)

    def test_every_order_with_an_encoder(self):
        panel = panels.PANELS["m215hw03"].module
        unloaded = self.try_orders("m215hw03", True,
                                   list(itertools.permutations((DISPLAY, ENCODER, panel))))
        self.assertEqual(unloaded["no client", (DISPLAY, ENCODER, panel)],
                         [DISPLAY, ENCODER, panel])
        self.assertEqual(unloaded["no client", (DISPLAY, panel, ENCODER)], [DISPLAY, ENCODER])

    def test_encoder_without_a_display_keeps_the_panel(self):
        panel = panels.PANELS["m215hw03"].module
        self.assertEqual(self.boot("m215hw03", True, f"""
            # Some of the kernels have the backlight built in.
            [ -d /sys/bus/platform/drivers/gpio-backlight ] || modprobe {BACKLIGHT}
            modprobe {panel}; modprobe {ENCODER}; settle
            unload {panel}
            modprobe {panel}
            load_all"""), [[]])

    def test_suppliers_stay_linked_after_the_bus_is_bound_again(self):
        """Without its link, the panel would keep a regulator that has been freed."""
        self.boot("a070vw04", False, """
            rebind() {
                echo auo-board:$2 >/sys/bus/platform/drivers/$1/unbind
                test ! -e /dev/dri/card0
                echo auo-board:$2 >/sys/bus/platform/drivers/$1/bind
                load_all
            }
            load_all
            rebind spi_gpio spi
            test -e /sys/bus/spi/devices/spi0.0/supplier:platform:auo-board:pins
            rebind reg-fixed-voltage vcc
            rebind reg-fixed-voltage vgh""", "enable-gpios = <&pins 4 0>;")


class Providers(Booting):
    """Only the kernel for these tests has the bus and the backlight as modules."""

    def test_bus_and_backlight_at_any_point(self):
        orders = [order for provider in (BUS, BACKLIGHT)
                  for order in ((provider, DISPLAY), (DISPLAY, provider))]
        for encoder in (False, True):
            with self.subTest(encoder=encoder):
                unloaded = self.try_orders("a070vw04", encoder, orders, ("no client", "card0 open"))
                self.assertEqual(unloaded["no client", (DISPLAY, BUS)], [DISPLAY, BUS])
                self.assertEqual(unloaded["no client", (BUS, DISPLAY)], [DISPLAY])

    def test_backlight_works_when_it_is_reloaded_after_the_bus(self):
        """The kernel links only the first SPI device of a node to its suppliers."""
        self.assertEqual(self.boot("a070vw04", False, f"""
            load_all; unload {DISPLAY} {BUS}
            load_all; unload {DISPLAY} {BACKLIGHT}
            load_all"""), [[DISPLAY, BUS], [DISPLAY, BACKLIGHT]])

    def test_forced_unbind_of_the_bus_takes_the_display_along(self):
        """With two links from the panel, a kernel such as 6.18.9 would warn."""
        for encoder in (False, True):
            with self.subTest(encoder=encoder):
                self.boot("a070vw04", encoder, """
                    load_all
                    test $(ls -d /sys/bus/spi/devices/spi0.0/consumer:* | wc -l) = 1
                    echo auo-board:spi >/sys/bus/platform/drivers/spi_gpio/unbind
                    test ! -e /dev/dri/card0
                    echo auo-board:spi >/sys/bus/platform/drivers/spi_gpio/bind
                    load_all""")
