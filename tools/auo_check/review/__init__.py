# SPDX-License-Identifier: GPL-2.0
"""Finds the mistakes in a board's device tree."""
