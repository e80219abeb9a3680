"""A user's CMake project in a temporary folder whose path has spaces."""
import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["GAMUT_BUILD_DIR"])

Run = subprocess.CompletedProcess[str]

DIE = """#include <gamut.h>

#include "faces.h"

/* @coverage
 *   covers 1 <= result && result <= FACES;
 */
int die(gamut_source *src)
{
    return gamut_range(src, 1, 5);
}
"""

MAIN_JOB = """add_library(dice die.c)
target_link_libraries(dice PRIVATE Gamut::gamut)
add_coverage_check(coverage TARGET dice)
"""


def run(*command: str | Path, folder: Path | None = None) -> Run:
    return subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          text=True)


class Project:
    def __init__(self, folder: Path, generator: str = "Ninja", prefix: Path = BUILD) -> None:
        self.source = folder / "my project"
        self.binary = folder / "my build"
        self.generator = generator
        self.prefix = prefix
        self.source.mkdir(parents=True)

    def write(self, name: str, text: str) -> None:
        """Waits for the file clock to tick, so that the file is newer than the last build."""
        time.sleep(0.02)
        (self.source / name).parent.mkdir(exist_ok=True)
        (self.source / name).write_text(text)

    def edit(self, name: str, old: str, new: str) -> None:
        text = (self.source / name).read_text()
        assert old in text, f"{name} has no {old!r}"
        self.write(name, text.replace(old, new))

    def write_dice(self, commands: str = MAIN_JOB, faces: str = "#define FACES 6\n",
                   get_gamut: str = "find_package(Gamut REQUIRED)") -> None:
        """A project whose generator is complete exactly if FACES is at most 5."""
        self.write("CMakeLists.txt", "cmake_minimum_required(VERSION 3.20)\n"
                   f"project(Dice LANGUAGES C)\nenable_testing()\n{get_gamut}\n{commands}")
        self.write("die.c", DIE)
        self.write("faces.h", faces)

    def try_configure(self, *options: str) -> Run:
        return run("cmake", "-S", self.source, "-B", self.binary, "-G", self.generator,
                   f"-DCMAKE_PREFIX_PATH={self.prefix}", "-Werror=dev", *options)

    def configure(self, *options: str) -> None:
        configured = self.try_configure(*options)
        assert configured.returncode == 0, configured.stdout

    def build(self, *options: str) -> Run:
        return run("cmake", "--build", self.binary, *options)

    def ctest(self, *options: str) -> Run:
        return run("ctest", "--test-dir", self.binary, "--no-tests=error", "--output-on-failure",
                   *options)

    def report(self, name: str = "coverage.xml") -> dict[str, bool]:
        """Whether each case of the JUnit file has failed."""
        return {case.attrib["name"]: case.find("failure") is not None
                for case in ElementTree.parse(self.binary / name).iter("testcase")}


class ProjectTest(unittest.TestCase):
    def setUp(self) -> None:
        temporary = tempfile.TemporaryDirectory()
        self.addCleanup(temporary.cleanup)
        self.folder = Path(temporary.name)

    def assert_passes(self, result: Run) -> None:
        self.assertEqual(result.returncode, 0, result.stdout)

    def assert_finds_gap(self, result: Run) -> None:
        self.assertNotEqual(result.returncode, 0, result.stdout)
        self.assertIn("[incomplete]", result.stdout)

    def assert_main_job(self, project: Project) -> None:
        """The build of `write_dice` finds the gap, reports it, and passes once it is patched."""
        self.assert_finds_gap(project.build("--parallel", "2"))
        self.assertEqual(project.report(), {"die": True})
        self.assert_passes(project.build("--target", "coverage_repair"))
        self.assert_passes(run("git", "apply", project.binary / "coverage.patch",
                               folder=project.source))
        self.assert_passes(project.build())
        self.assertEqual(project.report(), {"die": False})
