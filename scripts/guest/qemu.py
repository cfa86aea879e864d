# SPDX-License-Identifier: GPL-2.0
"""Boots a guest, has it run a shell job, and judges its console."""

import json
import re
import socket
import subprocess
import tempfile
import threading
import time
from pathlib import Path

from common import host
from guest import png
from guest.guest import Guest, archive

# The kernel only trusts the global timer of a Cortex-A9 from revision r2p0 on.
MACHINE = ("qemu-system-arm -M vexpress-a9 -cpu cortex-a9,midr=0x412fc090 -m 256 -nodefaults "
           "-display none -audiodev none,id=silent -global pl041.audiodev=silent -serial stdio"
           ).split()
# This is host time, because the clock of a guest that spins hardly moves.
PROGRESS_LIMIT_S = 150

KERNEL_REPORT = re.compile(
    r"WARNING:|BUG:|Oops|Kernel panic|Unable to handle kernel|INFO: task .* blocked|"
    r"INFO: trying to register|turning off the locking correctness|OF: ERROR: |"
    r"unreferenced object")
LAST_LINE = re.compile(r"@exit \d+|end Kernel panic")
# Only a line for the host is progress. A driver that loops may well print other lines.
PROGRESS = re.compile(r"(\[[ \d.:]+\] )?@")


def exact_time(shift: int = 0) -> list[str]:
    """An instruction takes 2**shift nanoseconds and idling none, whatever the host does."""
    return ["-icount", f"shift={shift},sleep=off"]


def _screendump(monitor: Path, picture: Path) -> None:
    """QEMU before 7.1, as in Ubuntu 22.04, writes no PNG files by itself."""
    pixmap = monitor.with_name("screen.ppm")
    commands = ({"execute": "qmp_capabilities"},
                {"execute": "screendump", "arguments": {"filename": str(pixmap)}})
    with socket.socket(socket.AF_UNIX) as connection:
        connection.connect(str(monitor))
        replies = (json.loads(line) for line in connection.makefile())
        for command in commands:
            connection.sendall(json.dumps(command).encode())
            reply = next(r for r in replies if "return" in r or "error" in r)
            if "error" in reply:
                raise host.Failure(f"QEMU takes no screenshot: {reply['error']['desc']}")
    picture.write_bytes(png.from_pixmap(pixmap.read_bytes()))


def _watch(qemu: "subprocess.Popen[str]", log: Path, monitor: Path, picture: Path | None,
           progress_limit_s: float) -> bool:
    """Copies the console to the log until the guest is done. Returns whether it has hung."""
    assert qemu.stdin and qemu.stdout
    done, hung = threading.Event(), threading.Event()
    # A test's shorter limit does not apply to the boot.
    deadline = time.monotonic() + PROGRESS_LIMIT_S

    def kill_when_done_or_late() -> None:
        while not done.wait(1):
            if time.monotonic() > deadline:
                hung.set()
                break
        qemu.kill()

    threading.Thread(target=kill_when_done_or_late, daemon=True).start()
    try:
        with open(log, "w", encoding="utf-8", buffering=1) as output:
            for line in qemu.stdout:
                output.write(line)
                if PROGRESS.match(line):
                    deadline = time.monotonic() + progress_limit_s
                if LAST_LINE.search(line):
                    break
                if picture and line.startswith("@screenshot"):
                    _screendump(monitor, picture)
                    print(file=qemu.stdin, flush=True)
    finally:
        done.set()
    return hung.is_set()


def boot(guest: Guest, dtb: Path, job: str, log: Path, command_line: str = "",
         picture: Path | None = None, progress_limit_s: float = PROGRESS_LIMIT_S,
         shift: int = 0) -> str:
    """Returns the console's text. A kernel report, a failed job or a hang is a Failure."""
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        (scratch / "root").mkdir()
        (scratch / "root/job").write_text(job)
        (scratch / "initrd").write_bytes(guest.initramfs + archive(scratch / "root"))
        command: list[host.Word] = [
            *MACHINE, *exact_time(shift), "-dtb", dtb,
            "-kernel", guest.kernel.objects / "arch/arm/boot/zImage",
            "-initrd", scratch / "initrd", "-qmp", f"unix:{scratch}/qmp,server,nowait",
            "-append", f"console=ttyAMA0 oops=panic {command_line}"]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True, errors="replace") as qemu:
            hung = _watch(qemu, log, scratch / "qmp", picture, progress_limit_s)

    console = log.read_text()
    ending = "\n".join([f"{log} ends:", *console.splitlines()[-15:]])
    if hung:
        raise host.Hang(f"the guest has made no progress for {progress_limit_s} s; {ending}")
    for line in console.splitlines():
        if KERNEL_REPORT.search(line):
            raise host.Failure(f"the kernel reports, in {log}:\n{line}")
    if not re.search(r"@exit 0$", console, re.MULTILINE):
        raise host.Failure(f"the guest has failed; {ending}")
    return console
