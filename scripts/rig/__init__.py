# SPDX-License-Identifier: GPL-2.0
"""The QEMU rig, and what else the make targets share."""
