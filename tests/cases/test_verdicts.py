"""Every case gets the verdict on its first line."""
import os
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from cases.catalog import ALLOWED, ROOT, cases_in, expectation, listed, mismatch
from support.reports import run_gamut


def check(case):
    """A trap that needs no verdict would spend the whole budget, so it gets a part."""
    options = ["--budget", "0.1"] if expectation(case) in ALLOWED else []
    options += ["--no-second-opinion"] * (case in listed("unseen.txt"))
    return run_gamut(Path(os.environ["GAMUT"]), "check", case, options)


class Verdicts(unittest.TestCase):
    def test_each_case_gets_its_verdict(self):
        undecided = listed("undecided.txt")
        cases = cases_in(ROOT)
        self.assertTrue(cases)
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            for case, report in zip(cases, pool.map(check, cases)):
                with self.subTest(case=str(case.relative_to(ROOT))):
                    self.assertEqual(mismatch(case, report, case in undecided), "")

    def test_the_undecided_list_names_only_cases(self):
        self.assertEqual(listed("undecided.txt") - set(cases_in(ROOT)), set())


if __name__ == "__main__":
    unittest.main()
