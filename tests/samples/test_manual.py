"""The examples in the README and in the pages on getting started, draws and sampling are true."""
import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(), re.S)


class Manual(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        (self.folder / "requests.c").write_text(blocks("suggest.md", "c")[0])
        (self.folder / "build").mkdir()
        (self.folder / "build/compile_commands.json").write_text(json.dumps(
            [{"directory": folder.name, "file": "requests.c", "command": "cc -c requests.c"}]))

    def shell(self, command):
        path = f"{Path(os.environ['GAMUT']).parent}:{os.environ['PATH']}"
        return subprocess.run(command, shell=True, cwd=self.folder, env=os.environ | {"PATH": path},
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True).stdout

    def steps(self, page):
        steps = re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", "".join(blocks(page, "console")), re.M)
        self.assertTrue(steps)
        return steps

    def assert_sessions(self, page):
        """Each command prints the lines under it, where `...` stands for any text."""
        for command, shown in self.steps(page):
            pattern = ".*".join(map(re.escape, shown.split("...")))
            self.assertRegex(self.shell(command), re.compile(rf"\A{pattern}\Z", re.S), command)

    def test_readme(self):
        """It shows some of the lines, of a file that has more above the generator."""
        prelude = f'#include <gamut.h>\n#include "{ROOT}/tests/cases/paper/list.h"\n'
        (self.folder / "lists.c").write_text(prelude + blocks("../README.md", "c")[0])
        for command, shown in self.steps("../README.md"):
            printed = iter(re.sub(r"c:\d+:", "c:", self.shell(command)).splitlines())
            for line in re.sub(r"c:\d+:", "c:", shown).splitlines():
                self.assertIn(line, printed)

    def test_getting_started(self):
        (self.folder / "lists.c").write_text(blocks("getting-started.md", "c")[0])
        self.assert_sessions("getting-started.md")

    def test_suggest(self):
        self.assert_sessions("suggest.md")

    def test_sampling(self):
        (self.folder / "samples").symlink_to(ROOT / "samples")
        self.assert_sessions("sampling.md")

    def test_draws(self):
        (self.folder / "unround.c").write_text(blocks("draws.md", "c")[0])
        self.assertIn("1 complete", self.shell("gamut check unround.c"))
        self.assertRegex(self.shell(f"cc -I '{ROOT}/include' unround.c && ./a.out"),
                         r'\A(\d?[1-9]) from "gamut-draws-1: \1"\n\Z')
