"""Runs Gamut, and OCaml, on text in a folder of its own."""
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from support.reports import Entry, run_gamut

HERE = Path(__file__).parent
GAMUT = Path(os.environ["GAMUT"])
SUPPORT = Path(os.environ["GAMUT_BUILD_DIR"]) / "ocaml"

HAS_QCHECK = bool(shutil.which("ocamlfind")) and subprocess.run(
    ["ocamlfind", "query", "qcheck-core", "compiler-libs"], capture_output=True).returncode == 0
needs_qcheck = unittest.skipUnless(HAS_QCHECK, "needs OCaml, findlib and QCheck")


def spec(name: str, formula: str = "true", result: str = "bool") -> str:
    """The coverage type of a generator that takes `()`."""
    return (f"\nlet[@assert] {name} =\n  let _ = (true : [%v: unit]) [@over] in\n"
            f"  ({formula} : [%v: {result}]) [@under]\n")


class InFolder(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, text: "str | bytes", name: str = "generators.ml") -> Path:
        path = self.folder / name
        path.write_bytes(text.encode() if isinstance(text, str) else text)
        return path

    def gamut(self, command: str, path: Path, *options: str) -> list[Entry]:
        report = run_gamut(GAMUT, command, path, options, self.folder)
        self.assertEqual(report.fault, "")
        return report.generators

    def check(self, text: "str | bytes") -> Entry:
        """The one verdict on a file."""
        [entry] = self.gamut("check", self.write(text))
        return entry

    def shell(self, *command: str) -> str:
        run = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, timeout=300)
        self.assertEqual(run.returncode, 0, run.stderr)
        return run.stdout

    def run_with_qcheck(self, *files: str) -> str:
        """Builds the files as the manual says, and gives what the program prints."""
        for name in ("gamut.ml", "gamut_ppx.ml"):
            shutil.copy(SUPPORT / name, self.folder)
        self.shell("ocamlfind", "ocamlc", "-package", "compiler-libs.common", "-linkpkg",
                   "gamut_ppx.ml", "-o", "gamut_ppx")
        self.shell("ocamlfind", "ocamlopt", "-package", "qcheck-core", "-linkpkg", "-ppx",
                   "./gamut_ppx", "gamut.ml", *files, "-o", "program")
        return self.shell("./program")
