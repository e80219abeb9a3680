"""A fault costs one file its verdict, and never leaves half a report."""
import os
import resource
import signal
import subprocess
import xml.etree.ElementTree as ElementTree

from cli.workspace import COMPLETE, GAMUT, INCOMPLETE, Workspace, die


class Workers(Workspace):
    def assert_costs_one_file(self, prefix, expected, *options):
        self.write("a.c", die("first"))
        self.write("b.c", prefix + COMPLETE)
        self.write("c.c", die("last"))
        first, broken, last = self.report(*options, code=3)["generators"]
        self.assertEqual((first["status"], last["status"]), ("complete", "complete"))
        self.assertEqual((broken["file"], broken["status"]), ("b.c", "unknown"))
        self.assertIn(expected, broken["message"])
        self.assertEqual(len(list(self.cache.glob("*/*"))), 2)

    def test_a_crash_in_libclang(self):
        self.assert_costs_one_file("#pragma clang __debug crash\n", "crashed")

    def test_a_hang(self):
        os.mkfifo(self.folder / "never")
        self.write("a.c", die("first"))
        self.write("c.c", die("last"))
        self.gamut("check")
        self.assert_costs_one_file('#include "never"\n', "did not end in 1 s", "--timeout=1")

    def test_running_out_of_memory(self):
        doubling = "".join(f"#define M{n + 1} M{n} M{n}\n" for n in range(40))
        self.assert_costs_one_file(f"#define M0 0,\n{doubling}#define ID(...) __VA_ARGS__\n"
                                   "int all[] = {ID(M40)};\n", "memory", "--memory=900")

    def test_a_worker_ends_with_the_program(self):
        os.mkfifo(self.folder / "never")
        self.write("die.c", f'#include "never"\n{COMPLETE}')
        with subprocess.Popen([GAMUT, "check"], cwd=self.folder, env=self.environment,
                              stderr=subprocess.PIPE) as program:
            with open(self.folder / "never", "wb"):
                program.send_signal(signal.SIGKILL)
                self.assertEqual(program.communicate(timeout=60)[1], b"")

    def test_a_pipe_or_a_dangling_link_is_not_waited_for(self):
        os.mkfifo(self.folder / "pipe.c")
        (self.folder / "gone.c").symlink_to("nowhere.c")
        output = self.gamut("check", "pipe.c", "gone.c", code=2).stdout
        self.assertIn("cannot read pipe.c: Not a regular file", output)
        self.assertIn("cannot read gone.c: No such file", output)


class Outputs(Workspace):
    def setUp(self):
        super().setUp()
        self.write("die.c", INCOMPLETE)

    def test_an_unwritable_report_path(self):
        finished = self.gamut("check", "--junit", "absent/report.xml", code=2)
        self.assertIn("JUnit report to absent/report.xml: No such file", finished.stderr)
        self.assertIn("[incomplete]", finished.stdout)

    def test_a_full_disk_keeps_the_old_report(self):
        report = self.write("report.xml", "old")
        finished = self.gamut("check", "--junit", report, code=2, preexec_fn=lambda: (
            resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))))
        self.assertIn("File too large", finished.stderr)
        self.assertEqual(report.read_text(), "old")
        self.assertEqual(sorted(os.listdir(self.folder)), ["die.c", "report.xml"])
        self.assertEqual(list(self.cache.glob("*/*")), [])

    def test_a_closed_pipe_loses_no_file(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        finished = self.gamut("check", "--junit=report.xml", stdout=writer, code=2)
        self.assertIn("standard output: Broken pipe", finished.stderr)
        self.assertEqual(ElementTree.parse(self.folder / "report.xml").getroot().get("tests"), "1")

    def test_a_report_is_written_through_a_link(self):
        target = self.write("reports/real.xml", "old")
        (self.folder / "link.xml").symlink_to(target)
        self.gamut("check", "--junit=link.xml", code=1)
        self.assertIn("<failure", target.read_text())
