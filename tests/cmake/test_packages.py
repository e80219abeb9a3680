"""Each way to get Gamut runs the main job from outside the checkout."""
import json
import shutil

from cmake.project import BUILD, ROOT, Project, ProjectTest, run

FETCH = """include(FetchContent)
FetchContent_Declare(Gamut GIT_REPOSITORY "{url}" GIT_TAG main)
FetchContent_MakeAvailable(Gamut)
"""


class Packages(ProjectTest):
    def assert_prefix_works(self, prefix):
        project = Project(self.folder, prefix=prefix)
        project.write_dice()
        project.configure()
        self.assert_main_job(project)
        for file in prefix.glob("share/cmake/Gamut/*"):
            self.assertNotIn(str(ROOT), file.read_text())
        read = (project.binary / "CMakeFiles/coverage.gamut/passed.d").read_text()
        self.assertNotIn(str(ROOT / "include"), read)

    def test_an_install_that_was_moved(self):
        self.assert_passes(run("cmake", "--install", BUILD, "--prefix", self.folder / "first"))
        self.assert_prefix_works((self.folder / "first").rename(self.folder / "second home"))

    def test_the_debian_package(self):
        configuration = BUILD / "CPackConfig.cmake"
        self.assert_passes(run("cpack", "--config", configuration, folder=self.folder))
        package, = self.folder.glob("gamut_*.deb")
        depends = run("dpkg-deb", "--field", package, "Depends").stdout
        for name in ("libclang1-", "libclang-common-", "libz3-4", "libgit2-", "libxml2",
                     "libjansson4"):
            self.assertIn(name, depends)
        self.assert_passes(run("dpkg-deb", "--extract", package, self.folder / "root"))
        prefix = self.folder / "root/usr"
        self.assertTrue(list(prefix.glob("share/man/man1/gamut.1*")))
        self.assertTrue((prefix / "share/bash-completion/completions/gamut").exists())
        self.assert_prefix_works(prefix)

    def publish(self):
        """A git repository of the work tree."""
        remote = self.folder / "remote"
        shutil.copytree(ROOT, remote, ignore=lambda folder, names: [
            name for name in names if folder == str(ROOT) and name.startswith(("build", ".git"))])
        git = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
        for command in (["init", "-b", "main"], ["add", "."], ["commit", "-m", "Publish"]):
            self.assert_passes(run(*git, *command, folder=remote))
        return remote.as_uri()

    def test_fetch_content_leaks_nothing_into_its_parent(self):
        project = Project(self.folder, prefix=self.folder)
        project.write_dice(get_gamut=FETCH.format(url=self.publish()))
        project.configure()
        self.assert_main_job(project)

        command, = json.loads((project.binary / "compile_commands.json").read_text())
        self.assertNotRegex(command["command"], r" -(W|std=|O|D_GNU_SOURCE)")
        self.assertIn("CMAKE_BUILD_TYPE:STRING=\n", (project.binary / "CMakeCache.txt").read_text())
        self.assertIn("No tests were found", project.ctest().stdout)
        self.assertFalse((project.binary / "CPackConfig.cmake").exists())
        installed = self.folder / "installed"
        self.assert_passes(run("cmake", "--install", project.binary, "--prefix", installed))
        self.assertFalse(installed.exists())
