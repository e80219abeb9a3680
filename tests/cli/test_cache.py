"""Stored verdicts serve only while all that they rest on is the same."""
import os
from concurrent.futures import ThreadPoolExecutor

from cli.workspace import Workspace, die


class Cache(Workspace):
    def setUp(self):
        super().setUp()
        self.write("die.c", die(sides="SIDES", prefix='#include "sides.h"\n'))
        self.header = self.write("late/sides.h", "#ifndef SIDES\n#define SIDES 6\n#endif\n")

    def is_served(self, *options, flags=(), code=0):
        loaded = self.libraries("check", "die.c", *options, "--", "-Iearly", "-Ilate", *flags,
                                code=code)
        return not loaded

    def entries(self):
        return [path for path in self.cache.rglob("*") if path.is_file()]

    def test_a_second_run_loads_no_library_and_says_the_same(self):
        words = ["check", "--format=json", "--explain", "--", "-Ilate", "-DSIDES=5"]
        self.assertLessEqual({"clang", "z3"}, self.libraries(*words, code=1))
        self.assertEqual(self.libraries(*words, code=1), set())
        stored, fresh = (self.report("--explain", *more, "--", "-Ilate", "-DSIDES=5")
                         for more in ([], ["--no-cache"]))
        for report in (stored, fresh):
            del report["generators"][0]["stats"]["seconds"]
        self.assertEqual(stored, fresh)

    def test_checking_writes_nothing_in_the_work_tree(self):
        before = sorted(self.folder.rglob("*"))
        self.assertFalse(self.is_served(flags=["-MD", "-MF", "die.d", "-o", "die.o"]))
        self.assertEqual(sorted(self.folder.rglob("*")), before)
        self.assertEqual(len(self.entries()), 1)

    def test_content_counts_and_times_do_not(self):
        self.assertFalse(self.is_served())
        os.utime(self.header, (1, 1))
        self.assertTrue(self.is_served())
        self.header.write_text(self.header.read_text().replace("6", "5"))
        os.utime(self.header, (1, 1))
        self.assertFalse(self.is_served(code=1))

    def test_repair_is_spared_the_files_without_a_gap(self):
        self.gamut("check", "--", "-Ilate")
        self.assertEqual(self.libraries("repair", "--", "-Ilate"), set())
        self.write("die.c", die(sides=5))
        self.gamut("check", code=1)
        self.assertIn("% 6", self.gamut("repair").stdout)

    def test_flags_and_options_count(self):
        self.assertFalse(self.is_served())
        self.assertFalse(self.is_served(flags=["-DSIDES=5"], code=1))
        self.assertFalse(self.is_served("--budget=2"))
        self.assertFalse(self.is_served("--memory=5000"))
        self.assertFalse(self.is_served("--no-cache"))
        self.assertTrue(self.is_served("-j3", "--allow-unknown"))

    def test_a_new_header_that_hides_the_old_one_counts(self):
        self.assertFalse(self.is_served())
        self.write("early/sides.h", "#define SIDES 5\n")
        self.assertFalse(self.is_served(code=1))

    def test_a_header_that_only_the_compiler_finds_counts(self):
        self.write("late/sides.h", '#define NAME "hidden.h"\n#include NAME\n')
        self.write("late/hidden.h", "#define SIDES 6\n")
        self.assertFalse(self.is_served())
        self.write("late/hidden.h", "#define SIDES 5\n")
        self.assertFalse(self.is_served(code=1))

    def test_a_file_that_is_sought_in_any_other_way_counts(self):
        test = "#if {}\n#define SIDES 5\n#else\n#define SIDES 6\n#endif\n"
        self.write("late/new.h", "#define SIDES 6\n")
        for text, new in [
            ('#define NAME <new.h>\n#include NAME\n', "early/new.h"),
            ('# /* a */ include /* b */ <new.h>\n', "early/new.h"),
            ("#define HAS(name) __has_include(name)\n" + test.format('HAS("few")'), "late/few"),
            (test.format('__has_embed("few")'), "late/few"),
        ]:
            with self.subTest(text):
                self.header.write_text(text)
                self.assertFalse(self.is_served())
                path = self.write(new, "#define SIDES 5\n")
                self.assertFalse(self.is_served(code=1))
                path.unlink()

    def test_a_damaged_entry_is_ignored_and_replaced(self):
        flags = ["-DSIDES=5"]
        self.assertFalse(self.is_served(flags=flags, code=1))
        [entry] = self.entries()
        whole = entry.read_bytes()
        for damaged in (b"", whole[:-1], whole + b"x", whole.replace(b"never", b"newer"),
                        whole.replace(b"gamut cache ", b"gamut cache 9")):
            entry.write_bytes(damaged)
            self.assertFalse(self.is_served(flags=flags, code=1))
            self.assertTrue(self.is_served(flags=flags, code=1))

    def test_a_cache_that_cannot_be_written_is_no_error(self):
        self.assertFalse(self.is_served("--cache", "die.c/cache"))

    def test_parallel_runs_share_a_folder(self):
        shared = self.scratch / "shared"
        with ThreadPoolExecutor(4) as pool:
            list(pool.map(lambda _: self.is_served("--cache", shared), range(4)))
        self.assertTrue(self.is_served("--cache", shared))
        self.assertEqual(len(list(shared.glob("*/*"))), 1)

    def test_a_full_folder_loses_its_oldest_entry(self):
        self.assertFalse(self.is_served())
        [entry] = self.entries()
        entry.unlink()
        for age in range(128):
            entry.with_name(f"{age}.verdicts").touch()
            os.utime(entry.with_name(f"{age}.verdicts"), (1000 - age, 1000 - age))
        self.assertFalse(self.is_served())
        self.assertEqual(len(self.entries()), 128)
        self.assertFalse(entry.with_name("127.verdicts").exists())
