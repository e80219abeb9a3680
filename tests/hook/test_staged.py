"""--staged judges what is about to be committed."""
import re

from cli.workspace import BOUNDED, INCOMPLETE, NO_SPEC, RARE, die
from hook.repository import GAP, GENERATOR, Repository, sides


class Staged(Repository):
    def setUp(self):
        super().setUp()
        self.create()
        self.gamut("hook", "install")

    def test_a_commit_that_touches_no_generator_is_silent_and_loads_no_compiler(self):
        self.stage("src/old.c", INCOMPLETE)
        self.assert_commits("--no-verify")
        self.stage("src/plain.c", NO_SPEC)
        self.stage("src/unrelated.h", "")
        self.assertLessEqual(self.libraries("check", "--staged"), {"git2"})
        self.assertEqual(self.git("commit", "-qm", "Change").stderr, "")

    def test_evidence_and_odds(self):
        self.stage("src/bytes.c", BOUNDED)
        self.gamut("hook", "install", "--budget=0.1")
        self.assert_refused("[unknown]")
        self.gamut("hook", "install", "--budget=0.1", "--accept=tested")
        self.assert_commits()
        self.stage("src/percent.c", RARE)
        self.assert_refused("[rare]")

    def test_the_hook_changes_neither_index_nor_work_tree(self):
        self.stage("src/sides.h", sides(5))
        self.write("src/sides.h", sides(4))

        def state():
            return {path: (path.stat().st_mtime_ns, path.is_file() and path.read_bytes())
                    for path in self.folder.rglob("*")}
        before = state()
        self.call(".git/hooks/pre-commit", code=1)
        self.assertEqual(state(), before)

    def test_a_refused_commit_prints_the_command_that_mends_it(self):
        self.gamut("hook", "install", "--", "-Isrc", "-DNOTE=it's")
        for folder in (self.folder, self.folder / "docs"):
            self.stage("a b/it's.c", die(folder.name, 5, "#include <sides.h>\n"))
            output = self.assert_refused(GAP, cwd=folder)
            self.call("sh", "-c", re.search("`(.*)` applies a patch", output)[1], cwd=folder)
            self.assert_commits("-a")

    def test_staged_files_need_not_be_on_disk(self):
        self.stage("new/die.c", GENERATOR)
        self.stage("new/sides.h", sides(5))
        self.call("rm", "-r", "new")
        self.assert_refused(GAP)

    def test_a_header_outside_a_sparse_checkout(self):
        self.stage("include/all.h", '#include "../docs/five.h"\n')
        self.stage("docs/five.h", sides(5))
        self.assert_commits()
        self.git("sparse-checkout", "set", "src")
        self.stage("src/die.c", GENERATOR.replace("sides.h", "../include/all.h"))
        self.assert_refused(GAP)

    def test_a_change_to_a_helper_alone(self):
        def helper(count):
            return f"int sides(void) {{ return {count}; }}\n"
        self.stage("src/die.c", die(sides="sides()", prefix="int sides(void);\n"))
        self.stage("lib/sides.c", helper(6))
        self.stage("old.c", die("old", 5))
        self.assert_commits("--no-verify")
        self.stage("lib/sides.c", helper(5))
        self.write("lib/sides.c", helper(6))
        self.assertEqual(self.verdicts("--staged"), [("die", "incomplete")])
        self.stage("lib/sides.c", helper(7))
        self.write("lib/sides.c", helper(5))
        self.assert_commits()

    def test_what_is_stored_of_a_large_project_does_not_go_stale(self):
        names = [f"lib/file{number}.c" for number in range(120)]
        for number, name in enumerate(names):
            self.write(name, f"int value{number}(void) {{ return COUNT; }}\n")
        self.write("src/die.c", die(sides="value7()", prefix="int value7(void);\n"))
        self.git("add", ".")
        for count, status in ((6, "complete"), (6, "complete"), (5, "incomplete")):
            self.write_database("build", ("src/die.c", ""),
                                *((name, f"-DCOUNT={count}") for name in names))
            self.assertEqual(self.verdicts("--staged"), [("die", status)])
        self.assert_commits("--no-verify")
        self.stage("lib/file9.c", INCOMPLETE)
        self.assertEqual([entry["file"] for entry in self.report("--staged")["generators"]],
                         ["lib/file9.c"])

    def test_a_header_that_the_commit_lacks(self):
        self.git("rm", "-q", "--cached", "src/sides.h")
        self.assert_refused("reads src/sides.h, which is not staged")
        (self.folder / "src/sides.h").unlink()
        self.assert_refused("'sides.h' file not found")

    def test_an_ignored_header_is_read_from_disk(self):
        self.git("rm", "-q", "--cached", "src/sides.h")
        self.stage(".gitignore", "sides.h\n")
        self.assert_commits()

    def test_a_header_behind_a_link_or_a_macro(self):
        (self.folder / "src/link.h").symlink_to("sides.h")
        for include in ('#include "link.h"', '#define NAME "sides.h"\n#include NAME'):
            with self.subTest(include):
                self.write("src/sides.h", sides(6))
                self.write("src/die.c", GENERATOR.replace('#include "sides.h"', include))
                self.git("add", ".")
                self.assert_commits()
                self.stage("src/sides.h", sides(5))
                self.write("src/sides.h", sides(6))
                self.assert_refused(GAP)

    def test_flags_come_from_a_usual_build_folder_or_the_setting(self):
        self.stage("src/die.c", die(sides="SIDES"))
        self.assert_refused("undeclared identifier 'SIDES'")
        self.write_database("cmake-build-debug", ("src/die.c", "-DSIDES=5"))
        self.assert_refused("--write src/die.c -p cmake-build-debug")
        self.assertIn(GAP, self.gamut("check", "--staged", cwd=self.folder / "src", code=1).stdout)
        self.git("config", "gamut.buildDir", "elsewhere")
        self.assert_refused("elsewhere/compile_commands.json: error: cannot read")
        self.write_database("elsewhere", ("src/die.c", "-DSIDES=6"))
        self.assert_commits()

    def test_a_change_of_flags_alone_is_checked(self):
        self.stage("src/die.c", die(sides="SIDES"))
        self.stage("flags.txt", "-DSIDES=6")
        self.write_database("build", ("src/die.c", "@flags.txt"))
        self.assert_commits()
        self.stage("flags.txt", "-DSIDES=5")
        self.assert_refused(GAP)
        self.git("reset", "-q", "--hard")
        self.write_database("build", ("src/die.c", "-DSIDES=5"))
        for name in ("src/CMakeLists.txt", "Makefile", ".pre-commit-config.yaml"):
            with self.subTest(name):
                self.stage(name, "# five sides\n")
                self.assert_refused(GAP)
                self.git("reset", "-q")

    def test_tracked_compile_commands_count_as_they_are_staged(self):
        self.stage("src/die.c", die(sides="SIDES"))
        self.write_database(".", ("src/die.c", "-DSIDES=5"))
        self.git("add", ".")
        self.write_database(".", ("src/die.c", "-DSIDES=6"))
        self.assert_refused(GAP)

    def test_a_spec_behind_an_include_that_is_not_found_is_not_passed_over(self):
        self.stage("include/coin.h", "/* @coverage covers result == 1; */\nint coin(void);\n")
        self.assert_commits()
        self.stage("src/coin.c", "#include <coin.h>\nint coin(void) { return 0; }\n")
        self.assert_refused("'coin.h' file not found")

    def test_an_unchanged_file_serves_with_its_proof(self):
        self.stage("coin.h", "/* @coverage covers result >= 0 && result < 2; */\nint coin(void);\n")
        self.stage("coin.c", '#include "coin.h"\nint rand(void);\n'
                   "int coin(void) { return rand() % 2; }\n")
        self.assert_commits()
        self.stage("two.c", '#include "coin.h"\n/* @coverage covers result == 2; */\n'
                   "int two(void) { return coin() + 1; }\n")
        self.assertEqual(self.verdicts("--staged", code=0), [("two", "complete")])

    def test_operands_narrow_the_check(self):
        self.stage("src/sides.h", sides(5))
        self.gamut("check", "--staged", "docs")
        self.gamut("check", "--staged", "src", code=1)
        self.assertIn("cannot read scr", self.gamut("check", "--staged", "scr", code=2).stdout)

    def test_the_staged_baseline_counts(self):
        self.gamut("hook", "install", "--baseline", "known.json")
        self.gamut("check", "--write-baseline", "known.json")
        self.git("add", "known.json")
        self.stage("src/sides.h", sides(5))
        self.gamut("check", "--write-baseline", "known.json")
        self.assert_refused(GAP)
        self.assert_commits("-a")
        self.stage("known.json", '{"version": 1, "findings": []}')
        self.assert_refused(GAP)

    def test_an_error_never_passes(self):
        self.stage("src/sides.h", sides(7))
        blob = self.git("rev-parse", ":src/sides.h").stdout.strip()
        (self.folder / ".git/objects" / blob[:2] / blob[2:]).unlink()
        self.assertIn("cannot read src/sides.h", self.gamut("check", "--staged", code=2).stdout)
        self.write(".git/index", "damaged")
        self.assertIn("cannot read what is staged", self.gamut("check", "--staged", code=2).stdout)
        self.call("rm", "-rf", ".git")
        self.assertIn("needs a git work tree", self.gamut("check", "--staged", code=2).stdout)

    def test_a_merge_conflict_is_an_error(self):
        for branch, count in (("left", 7), ("right", 8)):
            self.git("checkout", "-qb", branch, "main")
            self.stage("src/sides.h", sides(count))
            self.assert_commits("--no-verify")
        self.git("merge", "left", code=1)
        self.assertIn("merge conflict", self.gamut("check", "--staged", code=2).stdout)
