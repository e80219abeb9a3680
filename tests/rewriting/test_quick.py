"""A verdict does not depend on how a loop is spelt."""
import os
import unittest
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from random import Random

from cases.catalog import ROOT
from rewriting.rewrites import REWRITES
from rewriting.source import parse
from rewriting.trial import try_seed


class Quick(unittest.TestCase):
    def test_rewritten_cases_keep_their_verdicts(self):
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            trials = pool.map(partial(try_seed, Path(os.environ["GAMUT"])), range(12))
        self.assertEqual([str(trial) for trial in trials if trial.problem], [])

    def test_each_rewrite_changes_a_plain_loop(self):
        text = (ROOT / "induction/shares.c").read_text()
        for rewrite in REWRITES:
            with self.subTest(rewrite=rewrite.__name__):
                source = parse(text)
                for seed in range(3):
                    rewrite(source, Random(seed))
                self.assertNotEqual((source.text(), source.options), (parse(text).text(), []))


if __name__ == "__main__":
    unittest.main()
