"""Where `gamut repair` puts a patch, and that --write damages nothing."""
import os
import pty
import resource
import signal
import stat
import struct
import subprocess

from cli.workspace import COMPLETE, GAMUT, INCOMPLETE, SOURCE_DIR, UNSOUND, Workspace, die

KILLER = "#include <signal.h>\nint fsync(int descriptor) { return raise(SIGKILL); }\n"


class Patching(Workspace):
    def setUp(self):
        super().setUp()
        self.source = self.write("die.c", INCOMPLETE)

    def assert_untouched(self, *others):
        self.assertEqual(self.source.read_text(), INCOMPLETE)
        self.assertEqual(sorted(os.listdir(self.folder)), sorted(["die.c", *others]))

    def test_the_diff_goes_to_stdout_and_the_findings_to_stderr(self):
        finished = self.gamut("repair", "die.c", "--patch=fix.patch")
        self.assertIn("[incomplete]", finished.stderr)
        self.assertEqual(finished.stdout, (self.folder / "fix.patch").read_text())
        self.assert_untouched("fix.patch")
        self.call("git", "apply", "fix.patch")
        self.gamut("check")

    def test_several_files_give_one_diff_from_the_root(self):
        self.call("git", "init", "-q")
        self.write("src/two.c", die("one", 5) + die("two", 4))
        diff = self.gamut("repair", "..", cwd=self.folder / "src").stdout
        self.call("git", "apply", stdin=None, input=diff)
        self.assertEqual([status for _, status in self.verdicts()], ["complete"] * 3)

    def test_a_header_that_two_files_read_is_patched_once(self):
        self.source.rename(self.folder / "die.h")
        for name in ("a.c", "b.c"):
            self.write(name, '#include "die.h"\n')
        self.assertEqual(self.gamut("repair", "--write").stdout.count("+++ "), 1)
        self.gamut("check")

    def test_a_complete_file_prints_nothing_and_empties_the_patch(self):
        self.write("die.c", COMPLETE)
        patch = self.write("fix.patch", "stale")
        finished = self.gamut("repair", "--patch", patch)
        self.assertEqual((finished.stdout, finished.stderr, patch.read_text()), ("", "", ""))

    def test_what_no_patch_mends_still_fails(self):
        self.write("too_much.c", UNSOUND)
        self.assertIn("+++ b/die.c", self.gamut("repair", code=1).stdout)

    def test_without_takes_each_component_away(self):
        def quality(*options):
            case = SOURCE_DIR / "tests/cases/paper/duplicate_list_2.c"
            [entry] = self.report(case, *options, command="repair")["generators"]
            return entry["repair"]["quality"]

        self.assertEqual(quality("--without=*"), "exact")
        self.assertNotEqual(quality("--without=duplicate_list", "--without=*"), "exact")

    def test_write_keeps_permissions_and_links(self):
        self.source.chmod(0o750)
        (self.folder / "link.c").symlink_to("die.c")
        self.gamut("repair", "link.c", "--write")
        self.assertEqual(self.source.read_text(), COMPLETE)
        self.assertEqual(stat.S_IMODE(self.source.stat().st_mode), 0o750)
        self.assertTrue((self.folder / "link.c").is_symlink())

    def test_write_keeps_an_access_control_list(self):
        """The kernel's form of `user::rw- user:1234:rw- group::--- mask::rw- other::---`."""
        entries = [(0x01, 6, -1), (0x02, 6, 1234), (0x04, 0, -1), (0x10, 6, -1), (0x20, 0, -1)]
        rights = struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *each) for each in entries)
        try:
            os.setxattr(self.source, "system.posix_acl_access", rights)
        except OSError as error:
            self.skipTest(f"this file system has no such lists: {error}")
        self.gamut("repair", "--write")
        self.assertEqual(self.source.read_text(), COMPLETE)
        self.assertEqual(os.getxattr(self.source, "system.posix_acl_access"), rights)

    def test_a_read_only_file_is_left_alone(self):
        self.source.chmod(0o444)
        self.assertIn("Permission denied", self.gamut("repair", "--write", code=2).stderr)
        self.assert_untouched()

    def test_a_full_disk_leaves_the_source_whole(self):
        self.gamut("repair", "--write", code=2,
                   preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50, 50)))
        self.assert_untouched()

    def test_a_kill_while_writing_leaves_the_source_whole(self):
        self.gamut("repair", "--write", code=-signal.SIGKILL, env=self.preloading(KILLER))
        self.assertEqual(self.source.read_text(), INCOMPLETE)

    def test_a_long_run_shows_progress_and_an_interrupt_changes_nothing(self):
        os.mkfifo(self.folder / "never")
        self.write("slow.c", f'#include "never"\n{INCOMPLETE}')
        ours, theirs = pty.openpty()
        with subprocess.Popen([GAMUT, "repair", "--write", "--timeout=60"], cwd=self.folder,
                              env=self.environment, stderr=theirs,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
                              ) as program, open(ours, "rb", buffering=0) as terminal:
            os.close(theirs)
            shown = b""
            while b"repairing slow.c (2 of 2" not in shown:
                shown += terminal.read(4096)
            program.send_signal(signal.SIGINT)
        self.assertEqual(program.returncode, -signal.SIGINT)
        self.assert_untouched("never", "slow.c")

    def test_a_source_that_changed_since_it_was_read_is_left_alone(self):
        """The two pipes hold the program between its check and its write."""
        first, second = self.scratch / "first", self.scratch / "second"
        os.mkfifo(first)
        os.mkfifo(second)
        with subprocess.Popen([GAMUT, "repair", "--write", "--junit", first, "--patch", second],
                              cwd=self.folder, env=self.environment, text=True,
                              stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as program:
            first.read_bytes()
            self.write("die.c", INCOMPLETE + "/* edited */\n")
            second.read_bytes()
            self.assertIn("not what was checked", program.communicate(timeout=60)[1])
        self.assertEqual(program.returncode, 2)
        self.assertEqual(self.source.read_text(), INCOMPLETE + "/* edited */\n")
