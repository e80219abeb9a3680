"""A test case that checks files in a folder of its own."""
import os
import tempfile
import unittest
from collections.abc import Sequence
from pathlib import Path

from support.reports import Entry, run_gamut

GAMUT = Path(os.environ["GAMUT"])
HERE = Path(__file__).resolve().parent


class CheckingTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name: str, content: str | bytes) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def check(self, source: Path, flags: Sequence[str] = ()) -> list[Entry]:
        report = run_gamut(GAMUT, "check", source, ["--", *flags], self.folder)
        self.assertEqual(report.fault, "")
        return report.generators

    def statuses(self, text: str, flags: Sequence[str] = ()) -> list[str]:
        return [entry["status"] for entry in self.check(self.write("a.c", text), flags)]

    def assert_named_verdicts(self, source: Path, flags: Sequence[str] = ()) -> list[Entry]:
        """Each generator's name ends in its verdict."""
        entries = self.check(source, flags)
        self.assertTrue(entries)
        wrong = [f"{entry['name']}: {entry['status']}: {entry['message']}" for entry in entries
                 if not entry["name"].endswith("_" + entry["status"])]
        self.assertEqual(wrong, [])
        return entries
