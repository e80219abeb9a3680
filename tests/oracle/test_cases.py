"""The compiled generators bear out the label of each case, and all that the checker says of it."""
import os
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from cases.catalog import ROOT, cases_in, expectation
from oracle.compiled import runtime_object
from oracle.judge import judge_verdicts, verdict_of
from support.reports import run_gamut

FOLDERS = ["paper", "values", "empty", "loops", "extra", "proofs"]


def objections_to(case):
    report = run_gamut(Path(os.environ["GAMUT"]), "check", case)
    if report.fault:
        return [report.fault]
    entry = report.generators[-1]
    survey, objections = judge_verdicts(case.read_text(), case.parent, [entry])[entry["name"]]
    if entry["status"] == "incomplete" and not survey.example:
        objections.append("the example is too large to run")
    if expectation(case) == "complete" and verdict_of(survey) != {"complete"}:
        objections.append(f"labelled complete, but {survey.missing or survey.forbidden}")
    if expectation(case) == "incomplete" and not (survey.missing or survey.example):
        objections.append("labelled incomplete, but no value is known to be missing")
    return objections


class Cases(unittest.TestCase):
    def test_runs_agree_with_labels_and_verdicts(self):
        cases = [case for folder in FOLDERS for case in cases_in(ROOT / folder)]
        self.assertGreater(len(cases), 200)
        runtime_object()
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            for case, objections in zip(cases, pool.map(objections_to, cases)):
                with self.subTest(case=str(case.relative_to(ROOT))):
                    self.assertEqual(objections, [])


if __name__ == "__main__":
    unittest.main()
