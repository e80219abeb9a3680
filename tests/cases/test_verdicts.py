"""Every case gets the verdict on its first line."""
import os
import unittest
from pathlib import Path

from cases.catalog import ROOT, cases_in, listed, mismatch
from support.reports import run_gamut


class Verdicts(unittest.TestCase):
    def test_each_case_gets_its_verdict(self):
        undecided = listed("undecided.txt")
        cases = cases_in(ROOT)
        self.assertTrue(cases)
        for case in cases:
            with self.subTest(case=str(case.relative_to(ROOT))):
                report = run_gamut(Path(os.environ["GAMUT"]), "check", case)
                self.assertEqual(mismatch(case, report, case in undecided), "")

    def test_the_undecided_list_names_only_cases(self):
        self.assertEqual(listed("undecided.txt") - set(cases_in(ROOT)), set())


if __name__ == "__main__":
    unittest.main()
