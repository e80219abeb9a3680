"""A fault costs one file its verdict, and never leaves half a report."""
import fcntl
import json
import os
import resource
import signal
import subprocess
import sys
import termios
import time
import xml.etree.ElementTree as ElementTree

from cli.workspace import COMPLETE, GAMUT, INCOMPLETE, Workspace, die


class Workers(Workspace):
    def assert_costs_one_file(self, prefix, expected, *options, env=None):
        self.write("a.c", die("first"))
        self.write("b.c", prefix + COMPLETE)
        self.write("c.c", die("last"))
        first, broken, last = self.report(*options, code=3, env=env)["generators"]
        self.assertEqual((first["status"], last["status"]), ("complete", "complete"))
        self.assertEqual((broken["file"], broken["status"]), ("b.c", "unknown"))
        self.assertIn(expected, broken["message"])
        self.assertEqual(len(list(self.cache.glob("*/*"))), 2)

    def test_a_crash_in_libclang(self):
        self.assert_costs_one_file("#pragma clang __debug crash\n", "crashed")

    def store_the_other_files(self, *options):
        self.write("a.c", die("first"))
        self.write("c.c", die("last"))
        self.gamut("check", "a.c", "c.c", *options)

    def test_a_crash_or_a_hang_in_z3(self):
        self.store_the_other_files()
        for fault, expected, seconds in (("__builtin_trap();", "crashed", 60),
                                         ("for (;;) {}", "did not end", 1)):
            with self.subTest(fault):
                self.assert_costs_one_file("", expected, f"--timeout={seconds}", env=(
                    self.preloading(f"void Z3_mk_config(void) {{ {fault} }}\n")))

    def test_a_generator_that_crashes_its_check_leaves_the_others(self):
        self.write("all.c", die("first", 5) + die("second") + die("third", 4))
        crash_on_second = self.preloading("""
            #include <string.h>
            #include <sys/syscall.h>
            #include <unistd.h>
            void *memmem(const void *, size_t, const void *, size_t);
            ssize_t write(int file, const void *bytes, size_t size) {
                ssize_t written = syscall(SYS_write, file, bytes, size);
                if (file > 2 && memmem(bytes, size, "second", 6) && !memmem(bytes, size, "rand", 4))
                    __builtin_trap();
                return written;
            }""")
        self.assertEqual(self.verdicts("all.c", env=crash_on_second),
                         [("first", "incomplete"), ("second", "unknown"), ("third", "incomplete")])
        self.assertEqual(self.verdicts("all.c")[1], ("second", "complete"))

    def test_a_hang_in_libclang(self):
        os.mkfifo(self.folder / "never")
        self.store_the_other_files()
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

    def test_a_full_disk_leaves_no_half_on_stdout(self):
        with (self.folder / "report.json").open("w") as report:
            finished = self.gamut("check", "--format=json", code=2, stdout=report, preexec_fn=(
                lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))))
        self.assertIn("standard output: File too large", finished.stderr)
        self.assertEqual((self.folder / "report.json").read_text(), "")

    def test_a_non_blocking_pipe_gets_the_whole_report(self):
        self.write("die.c", "".join(die(f"die_{n}") for n in range(30)))
        reader, writer = os.pipe()
        capacity = fcntl.fcntl(writer, fcntl.F_SETPIPE_SZ, 4096)
        os.set_blocking(writer, False)
        with subprocess.Popen([GAMUT, "check", "--format=json"], cwd=self.folder, stdout=writer,
                              env=self.environment) as program, open(reader, "rb") as pipe:
            os.close(writer)
            while program.poll() is None and capacity > int.from_bytes(
                    fcntl.ioctl(reader, termios.FIONREAD, bytes(4)), sys.byteorder):
                time.sleep(0.05)
            self.assertEqual(len(json.load(pipe)["generators"]), 30)

    def test_closed_streams_change_no_verdict(self):
        self.call("sh", "-c", '"$0" check --junit=report.xml <&- >&-', GAMUT, code=2)
        self.assertIn('type="incomplete"', (self.folder / "report.xml").read_text())

    def test_a_report_is_written_through_a_link(self):
        target = self.write("reports/real.xml", "old")
        (self.folder / "link.xml").symlink_to("reports/real.xml")
        for _ in ("a file", "none yet"):
            self.gamut("check", "--junit=link.xml", code=1)
            self.assertIn("<failure", target.read_text())
            target.unlink()


class Confinement(Workspace):
    def files(self):
        return {path: path.read_bytes() for path in self.scratch.rglob("*")
                if path.is_file() and self.cache not in path.parents}

    def test_nothing_is_run_loaded_or_written_but_the_cache(self):
        trace = self.scratch / "trace"
        marking = ("#include <stdio.h>\n__attribute__((constructor)) static void mark(void) "
                   f'{{ fopen("{trace}", "w"); }}\n')
        plugin = self.shared_library(marking)
        source = self.write("die.c", marking + INCOMPLETE)
        loading = [f"-fplugin={plugin}", f"-fpass-plugin={plugin}",
                   *f"-Xclang -load -Xclang {plugin}".split()]
        writing = ("-MD -MF die.d -MJ die.json -Wp,-MD,pre.d -save-temps -ftime-trace -fmodules "
                   "-fmodules-cache-path=modules --serialize-diagnostics die.dia -o die.o").split()
        self.write("flags.cfg", " ".join(loading))
        flags = [*loading, *writing, "@flags.cfg", "--config=./flags.cfg"]
        self.write_database("build", ("die.c", " ".join(flags)))
        before = self.files()
        for command, code in (("check", 1), ("repair", 0), ("sample", 0)):
            self.gamut(command, "die.c", "-p", "build", "--", *flags, code=code,
                       env={"TMPDIR": str(self.scratch)})
            self.assertEqual(self.files(), before, command)
        self.call("clang-19", "-fsyntax-only", loading[0], source)
        self.assertTrue(trace.exists(), "a compiler does load the plugin")
