"""The command line, exit codes and colour."""
import os
import pty
import re
import shutil

from cli.workspace import (COMPLETE, GAMUT, INCOMPLETE, INVALID, NO_SPEC, UNSOUND, UNSUPPORTED,
                           Workspace, die)


class Usage(Workspace):
    def test_version_and_help(self):
        self.assertRegex(self.gamut("--version").stdout, r"\Agamut \d+\.\d+\.\d+\n\Z")
        self.assertIn("gamut repair", self.gamut("--help").stdout)
        self.assertIn("--write ", self.gamut("repair", "-h").stdout)
        self.assertNotIn("--write ", self.gamut("check", "-h").stdout)
        self.assertIn("Usage:", self.gamut(code=2).stderr)

    def test_each_mistake_is_named(self):
        for words, expected in [
            ("chek", "no command 'chek'"),
            ("check --colour", "no option --colour"),
            ("check -Iinclude", "compiler flags go after --"),
            ("--staged check", "the command comes first"),
            ("check --write", "no option --write"),
            ("check --format yaml", "one of text, json, junit, sarif, rdjson, github, gitlab"),
            ("check --format", "--format needs a value"),
            ("check --junit=", "--junit needs its FILE"),
            ("check -j0", "--jobs takes a whole number from 1"),
            ("check -j 99999999999999999999", "--jobs takes"),
            ("check --shard 0/2", "--shard takes"),
            ("check --shard 3/2", "--shard takes"),
            ("check --shard 1", "--shard takes"),
            ("check --budget -1", "--budget takes"),
            ("check --budget nan", "--budget takes"),
            ("check --depfile d", "go together"),
            ("check --write-baseline", "needs a FILE"),
            ("repair --patch die.c", "would write over die.c"),
            ("repair --strategy bold", "one of exact, complete, safe"),
            ("sample", "one FILE"),
            ("sample a.c --seed -1", "--seed takes"),
            ("sample a.c --format sarif", "text, json and tyche"),
            ("check a.c --format tyche", "only `gamut sample` has"),
            ("sample a.c", "cannot read a.c: No such file"),
            ("hook", "install"),
            ("hook uninstall now", "install"),
        ]:
            with self.subTest(words):
                finished = self.gamut(*words.split(), code=2)
                self.assertIn(expected, finished.stderr)
                self.assertEqual(finished.stdout, "")

    def test_exit_code_is_the_first_that_applies(self):
        for name, source in [("complete", COMPLETE), ("incomplete", INCOMPLETE),
                             ("unsound", UNSOUND), ("invalid", INVALID), ("odd", UNSUPPORTED)]:
            self.write(f"{name}.c", source)
        for words, code in [("complete.c", 0), ("complete.c odd.c", 3), ("odd.c incomplete.c", 1),
                            ("unsound.c", 1), ("incomplete.c invalid.c odd.c", 2),
                            ("odd.c --allow-unknown", 0), ("odd.c unsound.c --allow-unknown", 1),
                            ("complete.c absent.c", 2)]:
            with self.subTest(words):
                self.gamut("check", *words.split(), code=code)

    def test_finding_no_spec_fails_unless_allowed(self):
        self.write("plain.c", NO_SPEC)
        self.assertIn("no @coverage spec", self.gamut("check", "plain.c", code=2).stderr)
        self.gamut("check", "plain.c", "--allow-empty")

    def test_one_generator(self):
        self.write("dice.c", die("good") + die("bad", 5))
        self.assertEqual(self.verdicts("--generator", "good", code=0), [("good", "complete")])
        self.assertIn("no generator 'ugly'", self.gamut("check", "--generator=ugly", code=2).stderr)

    def test_text_reads_like_a_compiler(self):
        self.write("die.c", INCOMPLETE)
        lines = self.gamut("check", "die.c", code=1).stdout.splitlines()
        self.assertRegex(lines.pop(3), r"^  missing: .*result")
        self.assertEqual(lines, [
            "die.c:4:5: error: die never produces some values that its spec covers [incomplete]",
            "    4 | int die(void)",
            "      |     ^~~",
            "  example: result = 6",
            "  note: `gamut repair die.c` proposes a patch",
            "gamut: 1 incomplete"])

    def test_explain_adds_the_inferred_coverage(self):
        self.write("die.c", COMPLETE)
        self.assertNotIn("coverage:", self.gamut("check").stdout)
        self.assertRegex(self.gamut("check", "--explain").stdout, r"\n  coverage: .*result")

    def on_terminal(self, **environment):
        ours, theirs = pty.openpty()
        self.gamut("check", "die.c", code=1, stdout=theirs, env=environment)
        os.close(theirs)
        with open(ours, "rb", buffering=0) as terminal:
            return terminal.read(4096).decode().replace("\r\n", "\n")

    def test_colour_only_on_a_terminal_that_wants_it(self):
        self.write("die.c", INCOMPLETE)
        plain = self.gamut("check", "die.c", code=1).stdout
        coloured = self.on_terminal()
        self.assertIn("\033[1;31merror: ", coloured)
        self.assertEqual(re.sub("\033\\[[0-9;]*m", "", coloured), plain)
        self.assertEqual(self.on_terminal(NO_COLOR="1"), plain)
        self.assertEqual(self.on_terminal(TERM="dumb"), plain)

    def test_a_program_without_its_modules_says_so(self):
        self.write("die.c", COMPLETE)
        alone = shutil.copy(GAMUT, self.folder / "gamut")
        self.assertIn("lib/gamut", self.call(alone, "check", code=2).stderr)
        (self.folder / "lib/gamut").mkdir(parents=True)
        self.assertIn("cannot load the engine module",
                      self.call(alone, "check", "--allow-unknown", code=2).stdout)
