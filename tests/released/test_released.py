"""What was made with version 0.1.0 (commit fe95179) works unchanged.

That version wrote the reports, the baseline and draws.txt in `project`. Never write them again.
"""
import json
import re
import shutil
from pathlib import Path

from cli.workspace import SOURCE_DIR, Workspace


class Released(Workspace):
    def setUp(self):
        super().setUp()
        shutil.copytree(Path(__file__).parent / "project", self.folder, dirs_exist_ok=True)

    def read(self, name):
        return (self.folder / name).read_text()

    def assert_has_fields(self, new, old, path):
        for key, value in old.items():
            self.assertIsInstance(new.get(key), type(value), f"{path}.{key}")
            if isinstance(value, dict):
                self.assert_has_fields(new[key], value, f"{path}.{key}")

    def test_a_program_draws_the_same_and_replays_its_recordings(self):
        self.call("cc", "-std=c99", "-Wall", "-Wextra", "-Werror", "-I", SOURCE_DIR / "include",
                  "draws.c", "-o", "draws")
        self.assertEqual(self.call("./draws").stdout, self.read("draws.txt"))
        recorded = [line for line in self.read("draws.txt").splitlines() if "gamut-draws-1" in line]
        self.assertEqual(len(recorded), 11)
        replayed = self.call("./draws", *(line.split(" | ")[1] for line in recorded)).stdout
        self.assertEqual(replayed.splitlines()[::2], recorded)

    def test_the_report_has_its_verdicts_and_fields(self):
        old, new = json.loads(self.read("report.json")), self.report("generators.c", code=1)
        self.assertEqual(new["version"], old["version"])
        for now, then in zip(new["generators"], old["generators"], strict=True):
            self.assert_has_fields(now, then, then["name"])
            for key in ("name", "file", "line", "column", "status", "trusted"):
                self.assertEqual(now[key], then[key])

    def test_the_baseline_accepts_its_findings(self):
        self.gamut("check", "generators.c", "--baseline", "baseline.json")

    def test_each_option_is_still_there(self):
        def options(text):
            return set(re.findall(r"^ +((?:-\w, )?--[\w-]+(?: [A-Z[][^ ]*)?)", text, re.M))

        self.assertEqual(len(options(self.read("help.txt"))), 29)
        self.assertLessEqual(options(self.read("help.txt")), options(self.gamut("--help").stdout))
