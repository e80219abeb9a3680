"""A short seeded run of the differential tester, with and without loops."""
import os
import unittest
from pathlib import Path

from differential.compare import compare, tally
from differential.effects import linked_program
from differential.families import programs_for
from differential.faults import FAULTS
from differential.linked import compare_linked
from support.reports import PROVER_ALONE


class Quick(unittest.TestCase):
    def agreed(self, seeds, has_loops, repair=False):
        outcomes = compare(Path(os.environ["GAMUT"]), programs_for(seeds, has_loops), repair,
                           budget=0.05)
        self.assertEqual({outcome.program.seed: outcome.objections
                          for outcome in outcomes if outcome.objections}, {})
        return tally(outcomes)

    def test_verdicts_without_loops(self):
        counts = self.agreed(range(100), has_loops=False)
        self.assertGreaterEqual(counts["decided"], 90)
        self.assertGreaterEqual(min(counts["complete"], counts["incomplete"]), 25)

    def test_verdicts_with_loops(self):
        counts = self.agreed(range(60), has_loops=True)
        self.assertGreaterEqual(counts["decided"], 45)
        self.assertGreaterEqual(min(counts["complete"], counts["incomplete"]), 15)

    def test_verdicts_with_effects(self):
        programs = [linked_program(seed) for seed in range(60)]
        for options in PROVER_ALONE, ():
            outcomes = compare_linked(Path(os.environ["GAMUT"]), programs,
                                      ["--budget", "0.05", *options])
            self.assertEqual([outcome.objections for outcome in outcomes if outcome.objections], [])
            counts = tally(outcomes)
            self.assertGreaterEqual(min(counts["complete"], counts["incomplete"]), 10)

    def test_each_fault_can_still_be_planted(self):
        for fault in FAULTS:
            self.assertEqual(fault.path.read_text().count(fault.right), 1, fault.name)

    def test_patches(self):
        for has_loops, first in (False, 108), (True, 100):
            with self.subTest(has_loops=has_loops):
                counts = self.agreed(range(first, first + 8), has_loops, repair=True)
                self.assertGreater(counts["patch exact"], 0)


if __name__ == "__main__":
    unittest.main()
