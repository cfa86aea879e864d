# SPDX-License-Identifier: GPL-2.0
"""Shows on standard error how far a long job is."""

import sys
import time

# A terminal gets one line that changes. A log gets a new line each time, so it gets fewer.
TERMINAL_INTERVAL_S = 0.5
LOG_INTERVAL_S = 3.0


class Progress:
    def __init__(self, job: str, total: int) -> None:
        self.job = job
        self.total = max(total, 1)
        self.on_terminal = sys.stderr.isatty()
        self.shown_s = time.monotonic()

    def update(self, done: int) -> None:
        interval_s = TERMINAL_INTERVAL_S if self.on_terminal else LOG_INTERVAL_S
        if time.monotonic() - self.shown_s >= interval_s:
            self.shown_s = time.monotonic()
            print(f"{self.job}: {100 * done // self.total}%", file=sys.stderr, flush=True,
                  end="\r" if self.on_terminal else "\n")

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, *_: object) -> None:
        if self.on_terminal:
            print(" " * len(f"{self.job}: 100%"), end="\r", file=sys.stderr, flush=True)
