# SPDX-License-Identifier: GPL-2.0
"""Reads an analyser's or a scope's file into runs of edges and into voltages."""
