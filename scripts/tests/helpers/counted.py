# SPDX-License-Identifier: GPL-2.0
"""The tests that make coverage runs beside the KUnit suites, on drivers that count."""

from coverage import gcov
from tests import test_unloading


class Unloading(test_unloading.Orders):
    flavour = None
    variables = gcov.VARIABLES
