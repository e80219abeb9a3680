"""Each generator in cases/ gets the verdict that its name asks for.

A name that ends in `_gap` is incomplete, and one that ends in `_refused` is unsupported. Any other
is complete, most often for an `exactly` clause, which pins down what the construct means.
"""
import os
import unittest
from pathlib import Path

from support.reports import run_gamut

CASES = Path(__file__).resolve().parent / "cases"


def expected(name):
    if name.endswith("_gap"):
        return "incomplete"
    return "unsupported" if name.endswith("_refused") else "complete"


class Constructs(unittest.TestCase):
    def test_each_generator_gets_its_verdict(self):
        cases = sorted(CASES.glob("*.c"))
        self.assertTrue(cases)
        for case in cases:
            report = run_gamut(Path(os.environ["GAMUT"]), "check", case)
            text = case.read_text()
            with self.subTest(case=case.name):
                self.assertFalse(report.fault)
                self.assertEqual(len(report.generators),
                                 text.count("@coverage") - text.count("trusted;"))
            for generator in report.generators:
                with self.subTest(case=case.name, generator=generator["name"]):
                    self.assertEqual(generator["status"], expected(generator["name"]),
                                     generator["message"])


if __name__ == "__main__":
    unittest.main()
