# SPDX-License-Identifier: GPL-2.0
"""Writes the manual's table of display controllers. make docs runs this."""

import textwrap

from auo_check.review import controllers
from auo_check.review.controllers import Controller
from common import host

PAGE = host.TOP / "Documentation/controllers-table.rst"
HEAD = """\
.. SPDX-License-Identifier: GPL-2.0
.. make docs writes this file from tools/auo_check/review/controllers.py. Do not edit it.

.. list-table::
   :header-rows: 1

   * - Controller and source
     - Limits
     - What else to know
"""


def _cell(paragraphs: list[str]) -> str:
    wrapped = "\n\n".join("\n".join(textwrap.fill(line, 73, break_on_hyphens=False)
                                    for line in text.splitlines()) for text in paragraphs if text)
    return textwrap.indent(wrapped, " " * 7).strip()


def _row(controller: Controller) -> str:
    limits = "\n".join(f"| ``{name}`` {controllers.describe_limit(*limit)}"
                       for name, limit in controller.limits.items()
                       if limit != (0, controllers.ANY))
    effect = f"Beyond these, it {controller.beyond_limits}." if limits else "None that matter"
    blocks = "".join(f" ``{compatible}``" for compatible in controller.blocks)
    outputs = controllers.describe_outputs(controller)
    remarks = [outputs and f"Its output is {outputs}.",
               *(" ".join((check.__doc__ or "").split())
                 for check in (*controller.checks, *controller.remarks)),
               blocks and f"These blocks must be enabled too:{blocks}", controller.note]
    lines = (f"   * - {_cell([controller.name, f'``{controller.source}``'])}",
             f"     - {_cell([limits, effect])}", f"     - {_cell(remarks)}")
    return "".join(f"{line.rstrip()}\n" for line in lines)


def render() -> str:
    return HEAD + "".join(map(_row, controllers.TABLE))


def main() -> bool:
    if not PAGE.exists() or PAGE.read_text(encoding="utf-8") != render():
        PAGE.write_text(render(), encoding="utf-8")
    return True
