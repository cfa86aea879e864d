# SPDX-License-Identifier: GPL-2.0
"""No file relies on the headers that compat.h brings in: in a kernel's tree it is not there."""

import re
import unittest

from common import host

COMPAT = host.TOP / "drivers/compat.h"
# Each header of compat.h, and the names that need it
NAMES = {
    "linux/device.h": r"dev_(err|warn|info)\w*|devm_kzalloc",
    "linux/media-bus-format.h": r"MEDIA_BUS_FMT_\w+",
    "linux/mutex.h": r"mutex_\w+|DEFINE_MUTEX",
    "linux/of.h": r"of_(property_\w+|node_put|find_property|parse_phandle|get_child_by_name)",
    "linux/property.h": r"device_property_\w+",
    "linux/spi/spi.h": r"spi_(device|setup|sync\w*)",
    "linux/units.h": r"KILO|MEGA|MILLI",
    "drm/drm_bridge.h": r"drm_bridge\w*",
    "drm/drm_connector.h": r"DRM_MODE_PANEL_ORIENTATION_\w+",
    "drm/drm_panel.h": r"drm_panel_(add|funcs)",
}


def headers_of(source):
    """The kernel's headers that a file names, itself or through a header of ours"""
    text = source.read_text()
    headers = set(re.findall(r"#include <(.*)>", text))
    for ours in re.findall(r'#include "(.*)"', text):
        headers |= headers_of(source.parent / ours)
    return headers


class Includes(unittest.TestCase):
    def test_every_header_of_compat_h_is_listed(self):
        self.assertEqual(headers_of(COMPAT), set(NAMES))

    def test_each_file_includes_what_it_uses(self):
        missing = [f"{source.name} needs {header}" for source in host.TOP.glob("drivers/*.c")
                   for header, names in NAMES.items()
                   if re.search(rf"\b({names})\b", source.read_text())
                   and header not in headers_of(source)]
        self.assertEqual(missing, [])
