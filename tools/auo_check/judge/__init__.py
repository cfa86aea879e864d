# SPDX-License-Identifier: GPL-2.0
"""Weighs the model's checks, and prints a verdict on each rule."""
