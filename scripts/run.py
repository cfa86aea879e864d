# SPDX-License-Identifier: GPL-2.0
"""Runs a module's main(), which returns whether all went well: run.py MODULE [ARGUMENT...]"""

import importlib
import os
import sys
from pathlib import Path

sys.path.insert(1, str(Path(__file__).resolve().parents[1] / "tools"))

from common import host  # noqa: E402

# What our own make hands down would reach the kernel's, and redirect it.
for variable in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "MAKEOVERRIDES", "ARCH", "CROSS_COMPILE",
                 "KDIR", "KERNELDIR", "KERNEL_SRC", "KBUILD_OUTPUT", "LLVM", "LLVM_IAS"):
    os.environ.pop(variable, None)

try:
    sys.exit(0 if importlib.import_module(sys.argv[1]).main(*sys.argv[2:]) else 1)
except host.Failure as failure:
    sys.exit(f"error: {failure}")
except KeyboardInterrupt:
    sys.exit("interrupted: the same command resumes")
