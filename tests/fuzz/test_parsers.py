"""A short seeded run of each fuzzer. `tests/fuzz/run` does long ones."""
import os
import unittest
from pathlib import Path

from fuzz import fuzzers

RUNS = 1000


class Parsers(unittest.TestCase):
    def test_each_survives_a_seeded_run(self):
        build = Path(os.environ["GAMUT_BUILD_DIR"])
        for fuzzer in fuzzers.FUZZERS:
            with self.subTest(fuzzer.name):
                program = fuzzers.build_fuzzer(fuzzer, build, is_long=False)
                result = fuzzers.run(fuzzer, program, ["-seed=1", f"-runs={RUNS}"])
                self.assertEqual(result.returncode, 0, result.stderr[-4000:])
                self.assertIn(f"Done {RUNS} runs", result.stderr)
