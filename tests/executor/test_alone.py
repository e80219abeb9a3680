"""The executor alone gives each generator in cases/ the verdict that its name asks for.

A name that ends in none of ENDINGS is complete. `_unproved` marks a bait: the generator is not
complete, though it would be under some harmless-looking assumption.
"""
import os
import unittest
from pathlib import Path

from support.reports import UNDECIDED, run_gamut

CASES = Path(__file__).resolve().parent / "cases"

ENDINGS = {
    "_gap": {"incomplete"},
    "_unsound": {"unsound"},
    "_refused": {"unsupported"},
    "_rare": {"rare"},
    "_bounded": {"unknown"},
    "_undecided": UNDECIDED,
    "_unproved": UNDECIDED | {"incomplete"},
}


def expected(name):
    return next((kinds for ending, kinds in ENDINGS.items() if name.endswith(ending)), {"complete"})


def check(case, budget):
    return run_gamut(Path(os.environ["GAMUT"]), "check", case,
                     ["--disable", "prover", "--budget", budget])


class ExecutorAlone(unittest.TestCase):
    def test_each_generator_gets_its_verdict(self):
        cases = sorted(CASES.glob("*.c"))
        self.assertTrue(cases)
        for case in cases:
            text = case.read_text()
            report = check(case, "1" if "// budget: full" in text else "0.1")
            with self.subTest(case=case.name):
                self.assertFalse(report.fault)
                self.assertGreaterEqual(len(report.generators),
                                        text.count("@coverage") - text.count("trusted;"))
            for generator in report.generators:
                name = generator["name"]
                with self.subTest(case=case.name, generator=name):
                    self.assertIn(generator["status"], expected(name), generator["message"])
                    if name.endswith("_bounded"):
                        self.assertEqual(generator["evidence"]["level"], "bounded")

    def test_a_verdict_is_the_same_each_time(self):
        first, second = (check(CASES / "loops.c", "0.02").generators for _ in range(2))
        for one, other in zip(first, second, strict=True):
            self.assertEqual({**one, "stats": None}, {**other, "stats": None})


if __name__ == "__main__":
    unittest.main()
