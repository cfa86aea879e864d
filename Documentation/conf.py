# SPDX-License-Identifier: GPL-2.0
project = "AUO panel drivers"
highlight_language = "none"
html_show_copyright = False
