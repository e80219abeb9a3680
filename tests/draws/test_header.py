"""gamut.h is clean in each language that includes it, and the checker sees the same names."""
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

INCLUDE = Path(__file__).resolve().parents[2] / "include"
STRICT = ["-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-pedantic", "-Werror", "-O2"]

PROGRAM = """#include <gamut.h>
static int *cell(gamut_source *src)
{
    return gamut_bool(src) ? GAMUT_HOLE(src, int *) : NULL;
}
static void body(gamut_source *src, void *context)
{
    (void)context;
    if (cell(src))
        abort();
}
int main(int count, char **arguments)
{
    gamut_source *src = gamut_from_recording(arguments[1]);
    if (count > 2)
        body(src, NULL);
    puts(gamut_run(src, body, NULL, 5) ? gamut_recording(src) : gamut_discard_reason(src));
    gamut_free(src);
    return 0;
}
"""

PROPERTIES = """#include <stdarg.h>
#include <gamut.h>
#ifdef __cplusplus
extern "C" {
#endif
#include <cmocka.h>
#ifdef __cplusplus
}
#endif
static bool is_small(gamut_source *src, void *context)
{
    (void)context;
    (void)gamut_alloc(src, 8);
    assert_in_range(gamut_range(src, -99, 1000000) + 99, 0, 999);
    return true;
}
static void by_hand(void **state)
{
    assert_true(gamut_for_all(is_small, *state, 100));
}
static bool holds(gamut_source *src, void *context)
{
    return gamut_int(src) || !context;
}
int main(void)
{
    const struct CMUnitTest tests[] = {gamut_unit_test(is_small), cmocka_unit_test(by_hand),
                                       gamut_unit_test(holds)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
"""


class Header(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.program = Path(folder.name) / "program"

    def compile(self, *command, source=PROGRAM, libraries=()):
        run = subprocess.run([*command, *STRICT, "-I", INCLUDE, "-", "-o", self.program,
                              *libraries], input=source, capture_output=True, text=True)
        self.assertEqual(run.returncode, 0, run.stderr)

    def run_program(self, *arguments, **environment):
        return subprocess.run([self.program, *arguments], capture_output=True, text=True,
                              env=environment)

    def test_a_failed_assertion_of_cmocka(self):
        for command in (["g++", "-xc++"], ["gcc", "-xc", "-std=c99", "-fsanitize=leak"]):
            self.compile(*command, "-O0", source=PROPERTIES, libraries=["-lcmocka"])
            run = self.run_program()
            self.assertEqual(run.returncode, 2, run.stderr)
            self.assertIn("GAMUT_REPLAY='gamut-draws-1: 901'", run.stderr)
            self.assertIn("the property did not return", run.stderr)
            self.assertIn("OK ] holds", run.stdout)
        self.assertEqual(self.run_program(GAMUT_REPLAY="gamut-draws-1: 900").returncode, 0)
        self.assertEqual(self.run_program(GAMUT_REPLAY="gamut-draws-1: 901").returncode, 2)
        self.assertIn("not a recording", self.run_program(GAMUT_REPLAY="x").stderr)
        self.assertIn("of seed 7;", self.run_program(GAMUT_SEED="7").stderr)
        self.assertIn("not a whole number", self.run_program(GAMUT_SEED="-7").stderr)

    def test_c_and_cpp(self):
        for command in (["gcc", "-xc", "-std=c99"], ["clang-19", "-xc", "-std=c2x"],
                        ["g++", "-xc++", "-std=c++11"], ["g++", "-xc++", "-std=c++20"]):
            with self.subTest(command):
                self.compile(*command)
                self.assertEqual(self.run_program("false").stdout, "gamut-draws-1: 0\n")
                self.assertIn("GAMUT_HOLE", self.run_program("true").stdout)

    def test_the_checkers_view_compiles_in_every_standard(self):
        for standard in ("gnu89", "c99", "c2x"):
            with self.subTest(standard):
                self.compile("clang-19", "-xc", f"-std={standard}", "-D__GAMUT__", "-c",
                             "-Wno-c99-extensions", "-Wno-c11-extensions")

    def test_a_discard_with_no_driver_aborts_and_says_why(self):
        self.compile("gcc", "-xc")
        run = self.run_program("true", "without a driver")
        self.assertEqual(run.returncode, -signal.SIGABRT)
        self.assertIn("a discard outside gamut_try and gamut_run", run.stderr)
