# SPDX-License-Identifier: GPL-2.0
"""Runs a module's main(), which returns whether all went well: run.py MODULE [ARGUMENT...]"""

import importlib
import sys
from pathlib import Path

sys.path.insert(1, str(Path(__file__).resolve().parents[1] / "tools"))

from common import host  # noqa: E402

try:
    sys.exit(0 if importlib.import_module(sys.argv[1]).main(*sys.argv[2:]) else 1)
except host.Failure as failure:
    sys.exit(f"error: {failure}")
except KeyboardInterrupt:
    sys.exit("interrupted: the same command resumes")
