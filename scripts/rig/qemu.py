# SPDX-License-Identifier: GPL-2.0
"""Boots a guest, has it run a shell job, and judges its console."""

import json
import re
import socket
import subprocess
import tempfile
import threading
from pathlib import Path

from . import host, png
from .guest import Guest, archive

# The kernel only trusts the global timer of a Cortex-A9 from revision r2p0 on.
MACHINE = ("qemu-system-arm -M vexpress-a9 -cpu cortex-a9,midr=0x412fc090 -m 256 -nodefaults "
           "-display none -audiodev none,id=silent -global pl041.audiodev=silent -serial stdio"
           ).split()
SILENCE_LIMIT_S = 120

KERNEL_REPORT = re.compile(
    r"WARNING:|BUG:|Oops|Kernel panic|Unable to handle kernel|INFO: task .* blocked|"
    r"INFO: trying to register|turning off the locking correctness|OF: ERROR: |"
    r"unreferenced object")
LAST_LINE = re.compile(r"@exit \d+|end Kernel panic")


def exact_time(shift: int = 0) -> list[str]:
    """An instruction takes 2**shift nanoseconds and idling none, whatever the host does."""
    return ["-icount", f"shift={shift},sleep=off"]


def screendump(monitor: Path, picture: Path) -> None:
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


def watch(qemu: "subprocess.Popen[str]", log: Path, monitor: Path, picture: Path | None,
          silence_limit_s: float) -> None:
    """Copies the console to the log until the guest is done, or silent for too long."""
    assert qemu.stdin and qemu.stdout
    done, heard = threading.Event(), threading.Event()

    def kill_when_silent() -> None:
        while not done.wait(silence_limit_s) and heard.is_set():
            heard.clear()
        qemu.kill()

    threading.Thread(target=kill_when_silent, daemon=True).start()
    try:
        with open(log, "w", encoding="utf-8", buffering=1) as output:
            for line in qemu.stdout:
                heard.set()
                output.write(line)
                if LAST_LINE.search(line):
                    break
                if picture and line.startswith("@screenshot"):
                    screendump(monitor, picture)
                    print(file=qemu.stdin, flush=True)
    finally:
        done.set()


def boot(guest: Guest, dtb: Path, job: str, log: Path, command_line: str = "",
         picture: Path | None = None, silence_limit_s: float = SILENCE_LIMIT_S,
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
            watch(qemu, log, scratch / "qmp", picture, silence_limit_s)

    console = log.read_text()
    for line in console.splitlines():
        if KERNEL_REPORT.search(line):
            raise host.Failure(f"the kernel reports, in {log}:\n{line}")
    if not re.search(r"@exit 0$", console, re.MULTILINE):
        tail = "\n".join(console.splitlines()[-15:])
        raise host.Failure(f"the guest failed or hung; {log} ends:\n{tail}")
    return console
