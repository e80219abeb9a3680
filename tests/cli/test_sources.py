"""Which files a run checks, with which flags, and in which order."""
import json

from cli.workspace import COMPLETE, INCOMPLETE, NO_SPEC, Workspace, die

DECLARATION = "/* @coverage covers result >= 1 && result <= 6; */\nint die(void);\n"
DEFINITION = "int rand(void);\nint die(void) { return rand() % 5 + 1; }\n"
GAP = [("die", "incomplete")]


class Folders(Workspace):
    def test_a_folder_is_walked_in_order_without_hidden_and_build_folders(self):
        for name in ["b.c", "a/z.c", ".hidden/x.c", "out/copy.c", "notes.txt"]:
            self.write(name, COMPLETE)
        self.write("out/CMakeCache.txt", "")
        (self.folder / "a/loop").symlink_to(self.folder)
        self.assertEqual([entry["file"] for entry in self.report(".", code=0)["generators"]],
                         ["a/z.c", "b.c"])

    def test_a_file_is_checked_once_however_it_is_named(self):
        (self.folder / "link.c").symlink_to(self.write("die.c", INCOMPLETE))
        self.assertEqual(self.verdicts("die.c", "./die.c", "link.c", "."), GAP)

    def test_files_without_a_spec_load_nothing_and_need_not_compile(self):
        self.write("broken.c", '#include "plain.h"\n#include "gamut.h"\nint (')
        self.write("include/plain.h", "")
        self.write("join.ml", "let join a b = a @ insert b\n")
        self.write("other.cpp", "class A {};\n")
        self.assertEqual(self.libraries("check", "--allow-empty"), set())

    def test_order_does_not_depend_on_the_workers(self):
        for number in range(6):
            self.write(f"d{number}.c", die(f"d{number}", 5 + number % 2))
        serial, parallel = (self.gamut("check", "--no-cache", "-j", count, code=1).stdout
                            for count in (1, 6))
        self.assertEqual(serial, parallel)

    def test_shards_split_the_run(self):
        for number in range(3):
            self.write(f"d{number}.c", die(f"d{number}"))
        shards = [self.verdicts("--shard", f"{index}/4", code=0) for index in (1, 2, 3, 4)]
        self.assertEqual([len(shard) for shard in shards], [1, 1, 1, 0])
        self.assertEqual(sum(shards, []), self.verdicts())

    def test_other_languages_and_encodings_are_named(self):
        self.write("die.cpp", COMPLETE)
        self.write("wide.c", COMPLETE.encode("utf-16"))
        messages = [entry["message"] for entry in self.report(".")["generators"]]
        self.assertEqual(len(messages), 2)
        self.assertIn("C++", messages[0])
        self.assertIn("UTF-16", messages[1])

    def test_a_near_miss_is_not_passed_over(self):
        self.write("die.c", COMPLETE.replace("@coverage", "@coverge"))
        [warning] = self.report(".", code=2)["warnings"]
        self.assertEqual((warning["file"], warning["line"]), ("die.c", 3))


class Headers(Workspace):
    def test_a_spec_is_found_through_each_kind_of_include(self):
        self.write("include/deep/die.h", DECLARATION)
        self.write("include/outer.h", '#include "deep/die.h"\n')
        self.write("flags.rsp", "-I 'include'\n")
        for include, flags, environment in [
            ('#include "include/outer.h"', [], {}),
            ("#  include <outer.h>", ["-Iinclude"], {}),
            ("#include <outer.h>", ["-isystem", "include"], {}),
            ("#include <outer.h>", ["@flags.rsp"], {}),
            ("#include <outer.h>", [], {"CPATH": "include"}),
            ('#define H "include/outer.h"\n#include H', [], {}),
            ("", ["-include", "include/outer.h"], {}),
            ("", ["-Wp,-Iinclude", "-Xclang", "-include", "-Xclang", "outer.h"], {}),
        ]:
            with self.subTest(include=include, flags=flags):
                self.write("die.c", f"{include}\n{DEFINITION}")
                self.assertEqual(
                    self.verdicts("die.c", "--allow-empty", "--", *flags, env=environment), GAP)

    def test_a_header_that_lacks_its_flag_is_an_error(self):
        self.write("include/die.h", DECLARATION)
        self.write("die.c", f"#include <die.h>\n{DEFINITION}")
        self.assertIn("'die.h' file not found", self.gamut("check", code=2).stdout)

    def test_a_header_that_is_nowhere_in_sight_gets_a_warning(self):
        self.write("include/die.h", DECLARATION)
        self.write("src/die.c", f'#include "die.h"\n{DEFINITION}')
        self.write("src/other.c", die("other"))
        self.write("src/port.c", '#ifdef _WIN32\n#include "windows_only.h"\n#endif\n')
        [warning] = self.report("src", code=0)["warnings"]
        self.assertEqual((warning["file"], warning["line"]), ("src/die.c", 1))
        self.assertIn("'die.h' file not found", warning["message"])

    def test_a_generator_in_a_header_is_reported_once(self):
        self.write("die.h", INCOMPLETE.replace("int die", "static inline int die"))
        self.assertEqual(self.verdicts(), GAP)
        for name in ("a.c", "b.c"):
            self.write(name, '#include "die.h"\n')
        self.assertEqual(self.verdicts(), GAP)

    def test_a_fragment_is_checked_where_it_is_included(self):
        self.write("part.c", die(sides="SIDES"))
        self.write("whole.c", '#define SIDES 5\n#include "part.c"\n')
        self.assertEqual(self.verdicts(), GAP)

    def test_a_spec_that_nothing_defines_gets_a_warning(self):
        self.write("die.h", DECLARATION)
        self.write("other.c", die("other"))
        for text in (NO_SPEC, '#include "die.h"\n'):
            self.write("user.c", text)
            [warning] = self.report(code=0)["warnings"]
            self.assertEqual((warning["file"], warning["line"]), ("die.h", 1))
            self.assertIn("no file of this run defines", warning["message"])
        self.write("die.c", f'#include "die.h"\n{DEFINITION}')
        for shard in ("1/1", "1/3", "2/3", "3/3"):
            self.assertEqual(self.report("--shard", shard)["warnings"], [])

    def test_the_depfile_lists_all_that_could_change_a_verdict(self):
        self.write("my dir/$die#.h", DECLARATION)
        self.write("die.c", f'#include <stddef.h>\n#include "my dir/$die#.h"\n{DEFINITION}')
        self.write("plain.c", '#include "plain.h"\n')
        self.write("plain.h", "")
        for _ in ("checked", "from the cache"):
            self.gamut("check", "die.c", "plain.c", "--depfile=d", "--depfile-target=a b", code=1)
            rule = (self.folder / "d").read_text().split(" \\\n  ")
            self.assertEqual(rule[0], r"a\ b:")
            paths = [path.strip().removeprefix(f"{self.folder}/") for path in rule]
            self.assertLessEqual({"die.c", r"my\ dir/$$die\#.h", "plain.c", "plain.h"}, set(paths))
            self.assertTrue(any(path.endswith("/stddef.h") for path in paths))


class CompileCommands(Workspace):
    def setUp(self):
        super().setUp()
        self.write("src/die.c", die(sides="SIDES"))

    def test_flags_come_from_the_database(self):
        self.write("unlisted.c", INCOMPLETE)
        self.write_database("build", ("src/die.c", "'-DSIDES=(3 + 3)'"), ("deleted.c", ""))
        self.assertEqual(self.verdicts("-p", "build", code=0), [("die", "complete")])
        self.assertEqual(self.verdicts("-p", "build", "--", "-USIDES", "-DSIDES=5"), GAP)
        [warning] = self.report("-p", "build")["warnings"]
        self.assertEqual(warning["file"], "deleted.c")
        [warning] = self.report("-p", "build", "unlisted.c", code=1)["warnings"]
        self.assertIn("does not list this file", warning["message"])

    def test_paths_start_at_the_entry_directory(self):
        self.write("include/sides.h", "#define SIDES 5\n")
        self.write("build/flags.rsp", "-I../include -include sides.h")
        self.write("build/compile_commands.json", json.dumps([{
            "directory": str(self.folder / "build"), "file": "../src/die.c",
            "arguments": ["ccache", "gcc", "@flags.rsp", "-o", "die.o", "-c", "../src/die.c"]}]))
        self.assertEqual(self.verdicts("-p", "build/compile_commands.json"), GAP)
        self.assertEqual(self.verdicts("die.c", "-p", "../build", cwd=self.folder / "src"), GAP)

    def test_each_way_of_compiling_a_file_is_checked(self):
        self.write_database("build", *[("src/die.c", f"-DSIDES={n}") for n in (6, 7, 5)])
        self.assertEqual(self.verdicts("-p", "build", code=1), [("die", "complete"), *GAP])

    def test_a_bad_database_is_an_error_with_its_place(self):
        self.assertIn("EXPORT_COMPILE_COMMANDS", self.gamut("check", "-pbuild", code=2).stdout)
        for text, expected in [('[\n{"file": }]', "compile_commands.json:2:10: error:"),
                               ("{}", "not a list"), ('[{"file": "a.c"}]', "entry 1 needs")]:
            self.write("build/compile_commands.json", text)
            self.assertIn(expected, self.gamut("check", "-pbuild", code=2).stdout)

    def test_a_missing_response_file_is_an_error(self):
        self.assertIn("cannot read absent.rsp",
                      self.gamut("check", "--", "-DSIDES=6", "@absent.rsp", code=2).stdout)


class HeaderGenerators(Workspace):
    def check(self, *preludes):
        """The verdicts, and how much the prover has worked on."""
        header = die(sides="SIDES").replace("int rand(void);", "#include <stdlib.h>")
        self.write("die.h", header.replace("int die(", "static int die("))
        for number, prelude in enumerate(preludes):
            self.write(f"{number}.c", f'{prelude}\n#include "die.h"\n')
        finished = self.gamut("check", "-j1", "--dump=core", "--format=json", code=None)
        return ({entry["status"] for entry in json.loads(finished.stdout)["generators"]},
                finished.stderr.count("\n"))

    def test_includers_share_one_proof(self):
        _, once = self.check("#define SIDES 6")
        self.assertGreater(once, 0)
        self.assertEqual(self.check(*(f"#define SIDES 6\nint n{n};" for n in range(3))),
                         ({"complete"}, once))

    def test_an_includer_that_changes_the_meaning_has_its_own(self):
        for way in ("#define SIDES {}", "enum {{ SIDES = {} }};", "static const int SIDES = {};",
                    "typedef char row[{}];\n#define SIDES sizeof(row)",
                    "static int sides(void) {{ return {}; }}\n#define SIDES sides()"):
            with self.subTest(way):
                self.assertEqual(self.check(way.format(6), way.format(5))[0],
                                 {"complete", "incomplete"})
        variable = "static int SIDES = 6;\n"
        self.assertNotEqual(self.check(variable, variable + "void set(void) { SIDES = 5; }")[0],
                            {"complete"})
