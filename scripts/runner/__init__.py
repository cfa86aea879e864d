# SPDX-License-Identifier: GPL-2.0
"""make test, and the other targets that run tests"""
