"""The prover alone gives each generator in cases/ the verdict that its name asks for.

A name that ends in `_gap` is incomplete, one in `_refused` is unsupported, and one in `_undefined`
has a run whose undefined behaviour breaks its `only`. Any other is complete, most often for an
`exactly` clause, which pins down what the construct means. A folder is one program.
"""
import os
import unittest
from pathlib import Path

from support.reports import PROVER_ALONE, run_gamut

CASES = Path(__file__).resolve().parent / "cases"

ENDINGS = {
    "_gap": {"incomplete"},
    "_refused": {"unsupported"},
    "_undefined": {"unknown"},
    "_unsound": {"unsound"},
    "_invalid": {"invalid"},
}


def expected(name):
    return next((kinds for ending, kinds in ENDINGS.items() if name.endswith(ending)), {"complete"})


class Constructs(unittest.TestCase):
    def test_each_generator_gets_its_verdict(self):
        cases = sorted(CASES.glob("[a-z]*"))
        self.assertTrue(cases)
        for case in cases:
            report = run_gamut(Path(os.environ["GAMUT"]), "check", case, PROVER_ALONE)
            files = sorted(case.iterdir()) if case.is_dir() else [case]
            text = "".join(file.read_text() for file in files)
            with self.subTest(case=case.name):
                self.assertFalse(report.fault)
                self.assertGreaterEqual(len(report.generators),
                                        text.count("@coverage") - text.count("trusted;"))
            for generator in report.generators:
                with self.subTest(case=case.name, generator=generator["name"]):
                    self.assertIn(generator["status"], expected(generator["name"]),
                                  generator["message"])


if __name__ == "__main__":
    unittest.main()
