# SPDX-License-Identifier: GPL-2.0
"""The demo and the system tests on a kernel between the oldest and the usual one."""

from tests import test_kernels, test_system


class Demo(test_kernels.Demo):
    versions = ("6.1",)


class System(test_system.System):
    version = "6.1"
