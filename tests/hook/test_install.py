"""Installing the hook, by itself and through the pre-commit framework."""
import os
import shutil

from cli.workspace import SOURCE_DIR
from hook.repository import GAP, Repository, sides


class Install(Repository):
    def setUp(self):
        super().setUp()
        self.create()
        self.hook = self.folder / ".git/hooks/pre-commit"
        self.stage("src/sides.h", sides(5))

    def put_hook(self, text):
        self.write(".git/hooks/pre-commit", text).chmod(0o755)

    def test_both_can_be_run_twice(self):
        before = sorted(os.listdir(self.hook.parent))
        for _ in range(2):
            self.gamut("hook", "install", cwd=self.folder / "src")
        self.assertEqual(self.assert_refused(GAP).count(GAP), 1)
        for _ in range(2):
            self.gamut("hook", "uninstall")
        self.assertEqual(sorted(os.listdir(self.hook.parent)), before)
        self.assert_commits()

    def test_an_earlier_hook_keeps_working_and_comes_back(self):
        for script in ('#!/bin/sh\necho "ran ${0##*/}" >&2\ntest ! -e veto\n',
                       '#!/usr/bin/env bash\n[[ ! -e veto ]]; s=$?; echo "ran ${0##*/}"; exit $s\n',
                       '#!/bin/bash\n[[ $BASH_SOURCE == "$0" ]] || exit 0\n'
                       "echo ran pre-commit; test ! -e veto\n",
                       "#!/usr/bin/env python3\nimport os\nprint('ran pre-commit')\n"
                       "raise SystemExit(os.path.exists('veto'))\n"):
            with self.subTest(script):
                self.put_hook(script)
                for _ in range(2):
                    self.gamut("hook", "install")
                self.assertIn("ran pre-commit\n", self.assert_refused(GAP))
                veto = self.write("veto", "")
                self.assertNotIn(GAP, self.assert_refused("ran pre-commit\n"))
                veto.unlink()
                self.gamut("hook", "uninstall")
                self.assertEqual(self.hook.read_text(), script)

    def test_a_linked_hook_is_not_written_through(self):
        shared = self.write("tools/hook", "#!/bin/sh\necho ran >&2\n")
        shared.chmod(0o755)
        self.hook.symlink_to("../../tools/hook")
        self.gamut("hook", "install")
        self.assertIn("ran\n", self.assert_refused(GAP))
        self.gamut("hook", "uninstall")
        self.assertEqual(self.hook.resolve(), shared)

    def test_a_hook_that_goes_by_its_name_and_its_folder(self):
        self.write("tools/dispatch", '#!/bin/bash\n. "$(dirname "$(readlink -f "$0")")/library"\n'
                   'sh "$(dirname "$BASH_SOURCE")/$(basename "$0").d/step"\n').chmod(0o755)
        self.write("tools/library", "echo library >&2\n")
        self.write(".git/hooks/pre-commit.d/step", "echo step >&2\n")
        self.hook.symlink_to("../../tools/dispatch")
        before = set(os.listdir(self.folder / ".git"))
        self.gamut("hook", "install")
        self.assertIn("library\nstep\n", self.assert_refused(GAP))
        self.assertEqual(set(os.listdir(self.folder / ".git")), before)

    def test_a_merge_that_makes_a_gap(self):
        self.git("checkout", "-qb", "topic")
        self.assert_commits()
        self.git("checkout", "-q", "main")
        self.stage("docs/notes.txt", "more\n")
        self.assert_commits()
        self.gamut("hook", "install")
        self.assertIn(GAP, self.git("merge", "--no-edit", "topic", code=1).stderr)

    def test_no_other_hook_is_ever_lost(self):
        self.put_hook("#!/bin/sh\n# first\n")
        self.gamut("hook", "install")
        self.put_hook("#!/bin/sh\n# second\n")
        self.assertIn("merge them", self.gamut("hook", "install", code=2).stderr)
        self.gamut("hook", "uninstall")
        self.assertIn("second", self.hook.read_text())

    def test_core_hooks_path(self):
        self.git("config", "core.hooksPath", "my hooks")
        self.gamut("hook", "install", cwd=self.folder / "src")
        self.assertTrue((self.folder / "my hooks/pre-commit").exists())
        self.assert_refused(GAP)

    def test_outside_a_repository(self):
        self.assertIn("no repository",
                      self.gamut("hook", "install", cwd=self.scratch, code=2).stderr)

    def use_framework(self, config):
        self.stage(".pre-commit-config.yaml", config)
        self.call("pre-commit", "install")

    def test_the_pre_commit_framework(self):
        hooks = self.scratch / "hooks"
        self.git("init", "-q", hooks)
        shutil.copy(SOURCE_DIR / ".pre-commit-hooks.yaml", hooks)
        self.git("add", ".", cwd=hooks)
        self.assert_commits(cwd=hooks)
        revision = self.git("rev-parse", "HEAD", cwd=hooks).stdout.strip()
        self.use_framework(f"repos:\n- repo: {hooks}\n  rev: '{revision}'\n"
                           "  hooks:\n  - id: gamut\n")
        self.assert_refused(GAP)
        self.stage("src/sides.h", sides(7))
        self.write("src/sides.h", sides(5))
        self.assert_commits()

        self.assertIn(GAP, self.call("pre-commit", "run", "--all-files", code=1).stdout)
        self.assert_commits("-a", "--no-verify")
        in_last_commit = ("pre-commit", "run", "--from-ref", "HEAD~", "--to-ref", "HEAD")
        self.assertIn(GAP, self.call(*in_last_commit, code=1).stdout)
        self.stage("docs/notes.txt", "more\n")
        self.assert_commits("--no-verify")
        self.call(*in_last_commit)

    def test_beside_the_framework_in_either_order(self):
        config = ("repos:\n- repo: local\n  hooks:\n  - {id: other, name: other, entry: 'true',"
                  " language: system}\n")
        self.use_framework(config)
        self.gamut("hook", "install")
        self.assertIn("Passed", self.assert_refused(GAP))
        self.call("pre-commit", "install")
        self.assertIn("Passed", self.assert_refused(GAP))
        self.gamut("hook", "uninstall")
        self.call("pre-commit", "uninstall")
        self.gamut("hook", "install")
        self.use_framework(config)
        self.gamut("hook", "install", "--allow-unknown")
        self.assertEqual(self.assert_refused("Passed").count(GAP), 1)
