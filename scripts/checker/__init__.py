# SPDX-License-Identifier: GPL-2.0
"""auo-check: judges a capture of a real board's pins. Documentation/architecture.rst has a map."""
