# SPDX-License-Identifier: GPL-2.0
"""Makes the model's pins from a capture's channels, and lists what the capture lacks."""
