# SPDX-License-Identifier: GPL-2.0
"""The make targets on a bare Debian 12."""

from tests.helpers import bare


class Targets(bare.Targets):
    suite = "bookworm"
