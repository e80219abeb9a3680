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


class Header(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.program = Path(folder.name) / "program"

    def compile(self, *command):
        run = subprocess.run([*command, *STRICT, "-I", INCLUDE, "-", "-o", self.program],
                             input=PROGRAM, capture_output=True, text=True)
        self.assertEqual(run.returncode, 0, run.stderr)

    def run_program(self, *arguments):
        return subprocess.run([self.program, *arguments], capture_output=True, text=True)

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
