"""Commits through the hook in each kind of repository, also those that libgit2 cannot read."""
import os

from cli.workspace import INCOMPLETE, die
from hook.repository import GAP, GENERATOR, Repository, sides


class Kinds(Repository):
    def play(self, line_end="\n"):
        """The gap staged, only in a header, and unstaged, and then by way of `commit -a`."""
        self.gamut("hook", "install")

        def put(name, text, is_staged):
            (self.stage if is_staged else self.write)(name, text.replace("\n", line_end))

        put("src/die.c", INCOMPLETE, True)
        put("src/die.c", GENERATOR, False)
        self.assert_refused(GAP)

        put("src/die.c", GENERATOR, True)
        put("src/sides.h", sides(5), True)
        put("src/sides.h", sides(6), False)
        self.assert_refused(GAP)

        put("src/sides.h", sides(7), True)
        put("src/sides.h", sides(5), False)
        put("src/die.c", INCOMPLETE, False)
        put("src/intended.c", INCOMPLETE, False)
        self.git("add", "--intent-to-add", "src/intended.c")
        self.assert_commits()

        self.assert_refused(GAP, "-a")
        self.assert_refused(GAP, "src/sides.h")

    def clone(self, *options):
        origin = self.folder
        self.git("config", "uploadpack.allowFilter", "true")
        self.folder = self.scratch / "clone"
        self.git("clone", "-q", *options, origin.as_uri(), self.folder, cwd=origin)

    def test_plain(self):
        self.create()
        self.play()

    def test_first_commit(self):
        self.git("init", "-q")
        self.play()

    def test_index_version_4(self):
        self.create()
        self.git("update-index", "--index-version", "4")
        self.play()

    def test_linked_worktree(self):
        self.create()
        self.git("worktree", "add", "-q", "../linked")
        self.folder = self.scratch / "linked"
        self.play()

    def test_submodule(self):
        self.create()
        inner, outer = self.folder, self.scratch / "outer"
        self.git("init", "-q", outer)
        self.git("-c", "protocol.file.allow=always", "submodule", "add", inner, "inner", cwd=outer)
        self.folder = outer / "inner"
        self.play()

    def test_shallow_clone(self):
        self.create()
        self.assert_commits("--allow-empty")
        self.clone("--depth=1")
        self.play()

    def test_autocrlf(self):
        self.create()
        self.git("config", "core.autocrlf", "true")
        self.play("\r\n")

    def test_split_index(self):
        self.create()
        self.git("update-index", "--split-index")
        self.play()

    def test_sparse_index(self):
        self.create()
        self.git("sparse-checkout", "set", "--sparse-index", "src")
        self.play()

    def test_sha256(self):
        self.create("--object-format=sha256")
        self.play()

    def test_work_tree_from_the_environment(self):
        self.environment.update(GIT_DIR=str(self.scratch / "store"), GIT_WORK_TREE=str(self.folder))
        self.create()
        self.play()

    def test_worktree_config(self):
        self.create()
        self.git("config", "core.repositoryFormatVersion", "1")
        self.git("config", "extensions.worktreeConfig", "true")
        self.play()

    def test_partial_clone_that_lacks_a_blob(self):
        self.create()
        self.clone("--filter=blob:none", "--sparse")
        self.gamut("hook", "install")
        self.stage("user.c", die(sides="(SIDES - 1)", prefix='#include "src/sides.h"\n'))
        self.assert_refused(GAP)
        self.git("rm", "-qf", "user.c")
        self.git("sparse-checkout", "add", "src")
        self.play()

    def test_another_owner_under_safe_directory(self):
        self.create()
        self.git("config", "--global", "safe.directory", "*")
        self.environment["GIT_TEST_ASSUME_DIFFERENT_OWNER"] = "1"
        if os.geteuid() == 0:
            self.call("chown", "-R", "1:1", self.folder)
        self.play()

    def test_index_without_a_checksum(self):
        """What index.skipHash writes, in the versions of git that have it."""
        self.create()
        self.stage("src/sides.h", sides(5))
        self.write("src/sides.h", sides(6))
        index = self.folder / ".git/index"
        index.write_bytes(index.read_bytes()[:-20] + bytes(20))
        self.assertIn(GAP, self.gamut("check", "--staged", code=1).stdout)
