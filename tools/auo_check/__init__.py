# SPDX-License-Identifier: GPL-2.0
"""auo-check: judges a capture of a real board's pins. Documentation/architecture.rst has a map."""

import sys

# An older Python would stop in the other files, with a message that names no cure.
if sys.version_info[:2] < (3, 10):
    sys.exit("error: this needs Python 3.10 or later, and " + sys.executable + " is older: "
             "set PYTHON= to a newer one, or use the Containerfile")
