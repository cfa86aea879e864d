# SPDX-License-Identifier: GPL-2.0
project = "AUO panel drivers"
highlight_language = "none"
html_show_copyright = False
# This file is a part of controllers.rst, and no page of its own.
exclude_patterns = ["controllers-table.rst"]
