# SPDX-License-Identifier: GPL-2.0
"""Builds the model for the host, and calls it."""
