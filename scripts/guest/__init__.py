# SPDX-License-Identifier: GPL-2.0
"""Builds Linux with our modules, and boots it under QEMU."""
