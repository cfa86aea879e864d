# SPDX-License-Identifier: GPL-2.0
"""What a maintainer sees in the mails, and what the kernel's checkers say of them."""

import re

from common import host
from guest import kernel
from lint import dtschema
from series import series
from tests import test_schemas
from tests.series import patched

# The RFC should have about 2,000 lines. This limit only notices a file that has slipped in.
MOST_RFC_LINES = 2300
OUT_OF_TREE = r"compat\.h|auo_compat|LACKS_|\bHAS_|M215HW03_DRIVER"
# These are the traces of what the kernel's maintainers refuse.
REFUSED = (r"(?i)debugfs|sysfs|module_param|device_link|module_get|suppress_bind_attrs|"
           r"shut ?down|take_?over|bootloader|GPIOD_ASIS|vin-supply|for_each_property|"
           r"auo_(node|limits|unload|regulator)|reboot")
CALLBACK = r"(?ms)^static int \w+_(?:prepare|enable|disable|unprepare)\(.*?^}$"
# Only the sender may sign off, and new files get their MAINTAINERS entry in a later patch.
# Linux 6.12 still wants the name of a model in Assisted-by, which 7.3 has dropped.
EXPECTED = "MISSING_SIGN_OFF|FILE_PATH_CHANGES|Assisted-by expects|^total: "


def without_header(mail: str) -> str:
    return mail.partition("\n\n")[2].partition("\nbase-commit: ")[0]


class Mail(patched.Patched):
    def rfc_changes(self, *options: str) -> str:
        return self.tree.git("diff", *options, "base", self.commits[series.RFC[-1]],
                             "--", "drivers")

    def test_rfc_is_the_start_of_the_full_series(self) -> None:
        self.assertEqual(len(self.rfc), len(series.RFC) + 1)
        for short, full in zip(self.rfc[1:], self.full):
            self.assertIn("\nSubject: [RFC PATCH ", short.read_text())
            self.assertEqual(without_header(short.read_text()), without_header(full.read_text()))

    def test_bindings_come_first(self) -> None:
        is_binding = ["] dt-bindings:" in path.read_text() for path in self.full]
        self.assertEqual(is_binding, [True] * 4 + [False] * (len(self.full) - 4))

    def test_cover_letter_asks_for_testers(self) -> None:
        letter = self.rfc[0].read_text()
        self.assertRegex(letter, rf"Subject: \[RFC PATCH 0/{len(series.RFC)}\] .*testers")
        self.assertIn("none of it has run on a real panel", letter)
        self.assertNotIn("***", letter)

    def test_base_commit_is_the_checkout(self) -> None:
        for mails in (self.rfc, self.full):
            self.assertIn(f"\nbase-commit: {self.tree.git('rev-parse', 'base')}",
                          mails[0].read_text())

    def test_tags(self) -> None:
        for commit in self.commits.values():
            self.assertEqual(self.tree.git("log", "-1", "--format=%an <%ae>%n%(trailers)", commit),
                             f"{patched.SENDER}\nAssisted-by: LLM\n\n")

    def test_sender_maintains_every_new_file(self) -> None:
        added = self.tree.git("diff", "--name-only", "--diff-filter=A", "base").split()
        section = self.tree.read("MAINTAINERS").partition(series.SECTION)[2].partition("\n\n")[0]
        self.assertIn(f"\nM:\t{patched.SENDER}\n", section)
        listed = self.tree.git("ls-files", *re.findall(r"(?m)^F:\t(.*)", section)).split()
        self.assertCountEqual(listed, added)
        for name in (name for name in added if name.endswith(".yaml")):
            self.assertIn(f"maintainers:\n  - {patched.SENDER}\n", self.tree.read(name))

    def test_nothing_is_left_of_the_out_of_tree_build(self) -> None:
        for path in self.full:
            self.assertEqual(re.findall(rf"(?m)^\+.*(?:{OUT_OF_TREE}).*", path.read_text()), [])
        self.assertFalse((self.tree.path / series.PANEL / "panel-auo-m215hw03.c").exists())

    def test_rfc_is_small(self) -> None:
        added = sum(int(line.split()[0]) for line in self.rfc_changes("--numstat").splitlines())
        self.assertLessEqual(added, MOST_RFC_LINES)

    def test_rfc_has_no_trace_of_an_extra(self) -> None:
        self.assertEqual([line for line in self.rfc_changes("--unified=0").splitlines()
                          if line.startswith("+") and re.search(REFUSED, line)], [])

    def test_rfc_has_the_callbacks_of_the_modules(self) -> None:
        for name in ("panel-auo-a070vw04.c", "panel-auo-a050fw02.c"):
            mailed = self.tree.git("show", f"{self.commits[series.RFC[-1]]}:{series.PANEL}/{name}")
            ours = re.findall(CALLBACK, (series.DRIVERS / name).read_text())
            self.assertEqual(len(ours), 4)
            self.assertEqual(re.findall(CALLBACK, mailed), ours)

    def test_checkpatch(self) -> None:
        for path in self.full:
            with self.subTest(path.name):
                output = host.attempt("scripts/checkpatch.pl", "--strict", "--terse",
                                      "--show-types", path, cwd=self.tree.path,
                                      env=kernel.CHECKPATCH_ENV).stdout
                self.assertIn("total: ", output)
                self.assertEqual([line for line in output.splitlines()
                                  if not re.search(EXPECTED, line)], [])

    def test_dt_binding_check(self) -> None:
        names = self.tree.git("diff", "--name-only", f"--relative={series.BINDINGS}", "base")
        self.assertEqual(len(names.split()), 4)
        dtschema.check_bindings(self.tree.path, names.split())

    def test_shared_binding_takes_the_m215hw03(self) -> None:
        """Each change to the node, and a word of the finding that it must draw, if any."""
        changes = {"": None, test_schemas.timings(): None, 'data-mapping = "jeida-18";': None,
                   'data-mapping = "vesa-30";': "vesa-30",
                   'compatible = "auo,m215hw03", "panel-lvds";': "is too long"}
        work = host.fresh_directory(self.work / "nodes")
        blobs = {change: work / f"{number}.dtb" for number, change in enumerate(changes)}
        for change, blob in blobs.items():
            test_schemas.compile_case(test_schemas.M215, change, blob)
        findings = dtschema.validate(dtschema.processed(dtschema.schemas(self.tree.path)),
                                     list(blobs.values()))
        for change, word in changes.items():
            found = "\n".join(finding for finding in findings[blobs[change]] if "panel" in finding)
            if word:
                self.assertIn(word, found)
            else:
                self.assertEqual(found, "")
