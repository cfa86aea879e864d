# SPDX-License-Identifier: GPL-2.0
"""Reads a board's device tree."""
