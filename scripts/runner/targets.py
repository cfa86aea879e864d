# SPDX-License-Identifier: GPL-2.0
"""Which tests each make target runs."""

import unittest
from collections.abc import Callable
from dataclasses import dataclass

from guest import kernel
from runner import boots, results
from runner.kunit import Boot


@dataclass(frozen=True)
class Suites:
    """KUnit suites on one kernel"""
    version: str
    # From SEED and CYCLES
    boots: Callable[[int, int], list[Boot]]
    only_by_name: bool = False


@dataclass(frozen=True)
class Files:
    """Files of scripts/tests, or some of their tests"""
    names: tuple[str, ...]
    is_wanted: Callable[[unittest.TestCase], bool] = results.any_test


NEWEST = "7.3"
# The longest jobs come first, so that no core is left idle at the end.
USUAL_FILES = ("test_system", "test_panel_status", "test_panel_show", "test_demo",
               "test_panel_pictures", "test_panel_command", "test_check_rules", "test_check_files",
               "test_check_signals", "test_schemas", "test_board_demo", "test_rig",
               "test_check_command", "test_released", "test_findings", "test_tools", "test_loop",
               "test_includes", "test_shape", "test_layout", "test_slow_rails",
               "test_review_pins", "test_review_power", "test_check_verdict",
               "test_check_layouts", "test_manual")
OTHER_FILES = ("test_patches", "test_kernels", "test_unloading", "test_coverage", "test_package",
               "test_builds", "test_overlays", "test_real_trees", "test_build_systems",
               "test_backlight_class", "test_mainline_boards")
FILES_TOO_SLOW_FOR_CI = ("test_in_tree", "test_linux_6_1", "test_checkouts")
HOST_FILES = ("test_debian_13", "test_debian_12", "test_other_hosts")

TARGETS: dict[str, tuple[Suites | Files, ...]] = {
    "test": (
        Suites(kernel.DEFAULT, boots.quick),
        Suites(kernel.DEFAULT, boots.faults, only_by_name=True),
        Files(USUAL_FILES, results.is_quick),
    ),
    "test-others": (
        Files(OTHER_FILES),
        Suites(NEWEST, boots.for_kasan_without_memory),
        Suites(NEWEST, boots.memory, only_by_name=True),
        Suites(kernel.DEFAULT, boots.slow),
        Files(USUAL_FILES, results.is_slow),
    ),
    "test-all": (
        Files(FILES_TOO_SLOW_FOR_CI),
        Files(OTHER_FILES),
        Suites(NEWEST, boots.for_kasan_without_soak),
        Suites(kernel.DEFAULT, boots.complete),
        Files(USUAL_FILES),
    ),
    "test-hosts": (
        Files(HOST_FILES),
    ),
}
