"""The samples do what their comments and the manual say."""
import re
import shutil
import unittest

from cmake.project import BUILD, ROOT, Project, ProjectTest, run


class Story(unittest.TestCase):
    def test_the_patch_lets_the_passing_test_find_the_bug(self):
        story = run(ROOT / "samples/run", BUILD)
        self.assertEqual(story.returncode, 0, story.stdout)
        _, passing, gap, patch, _, bug = re.split(r"\n== \d\. ", story.stdout)
        self.assertIn("[  PASSED  ] 1 test(s).", passing)
        self.assertRegex(gap, r"dedupe_test\.c:\d+:\d+: error: sorted_list .*\[incomplete\]")
        self.assertIn("Applied patch dedupe_test.c cleanly", patch)
        self.assertIn("GAMUT_REPLAY='gamut-draws-1: ", bug)


class ExistingGenerators(ProjectTest):
    def check_sample(self, name, file, right, wrong):
        """The sample is complete, and one slip in it fails the build."""
        project = Project(self.folder)
        shutil.copytree(ROOT / "samples" / name, project.source, dirs_exist_ok=True)
        project.configure()
        self.assert_passes(project.build())
        project.edit(file, right, wrong)
        self.assert_finds_gap(project.build())
        return project

    def test_theft(self):
        self.check_sample("theft", "frame.c", "MAX_LENGTH + 1", "MAX_LENGTH")

    def test_own_prng_and_a_library_in_other_files(self):
        project = Project(self.folder)
        shutil.copytree(ROOT / "samples/telemetry", project.source, dirs_exist_ok=True)
        project.configure()
        self.assert_finds_gap(project.build())
        self.assert_passes(project.ctest())
        self.assertEqual(project.report(), {"random_reading": True})
        self.assert_passes(project.build("--target", "coverage_repair"))
        self.assert_passes(run("git", "apply", project.binary / "coverage.patch",
                               folder=project.source))
        self.assert_passes(project.build())
        self.assertEqual(project.report(), {"random_reading": False})
        self.assertIn("sensor 4 came back as sensor 0", project.ctest().stdout)

    def test_rand(self):
        project = self.check_sample("rand", "numeral_test.c", "% 10", "% 9")
        self.assert_passes(project.ctest())


class Pages(ProjectTest):
    def test_the_first_example_of_the_page_on_cmake(self):
        example = re.search(r"```cmake\n(.*?)```", (ROOT / "docs/cmake.md").read_text(), re.S)[1]
        project = Project(self.folder)
        project.write_dice(example, get_gamut="")
        project.write("tests.c", "int main(void) { return 0; }\n")
        project.edit("CMakeLists.txt", " generators.c", " die.c")
        project.configure()
        self.assert_main_job(project)
