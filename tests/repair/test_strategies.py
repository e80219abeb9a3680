"""The two baselines of the paper's section 6.2 keep their own promise, and claim no other."""
import unittest

from oracle.judge import judge_patch
from repair.patches import TESTS, apply, copy_of, gamut, repair, warnings_in

CASES = ["paper/sized_list_sketch.c", "paper/bst_4.c", "empty/expression_empty.c"]


class Strategies(unittest.TestCase):
    def run_strategy(self, case, strategy):
        source = (TESTS / "cases" / case).resolve()
        with copy_of(source) as (folder, name):
            outcome = repair(folder, name, ["--strategy", strategy])
            self.assertTrue(outcome.diff, outcome.notes)
            old_warnings = warnings_in(folder, name)
            apply(folder, outcome.diff)
            self.assertLessEqual(warnings_in(folder, name), old_warnings)
            (quality,) = outcome.qualities.values()
            self.assertEqual(judge_patch(source, (folder / name).read_text(), quality), [])
            return outcome, quality, gamut(folder, "check", name).returncode

    def test_complete_calls_a_default_generator(self):
        for case in CASES:
            with self.subTest(case=case):
                outcome, quality, verdict = self.run_strategy(case, "complete")
                self.assertEqual((quality, outcome.exit_code, verdict), ("fallback", 0, 0))

    def test_safe_is_reported_as_leaving_a_gap(self):
        for case in CASES:
            with self.subTest(case=case):
                outcome, quality, verdict = self.run_strategy(case, "safe")
                self.assertEqual((quality, outcome.exit_code, verdict), ("safe", 1, 1))
                self.assertIn("leaves a gap", outcome.notes)

    def test_safe_is_exact_where_it_closes_the_gap(self):
        outcome, quality, verdict = self.run_strategy("paper/sized_list_1.c", "safe")
        self.assertEqual((quality, outcome.exit_code, verdict), ("exact", 0, 0))

    def test_buffers_and_callbacks_have_default_generators(self):
        for case in ["loops/bytes_no_ff.c", "../repair/inputs/callback_stub.c"]:
            with self.subTest(case=case):
                outcome, quality, verdict = self.run_strategy(case, "complete")
                self.assertEqual((quality, outcome.exit_code, verdict), ("fallback", 0, 0))

    def test_new_code_does_without_what_is_withheld(self):
        for case, name in [("duplicate_list_2.c", "-"), ("sized_list_1.c", "NULL")]:
            with self.subTest(case=case), copy_of(TESTS / "cases/paper" / case) as (folder, copy):
                outcome = repair(folder, copy, ["--without", name])
                self.assertEqual(list(outcome.qualities.values()), ["fallback"])

    def test_an_only_clause_that_rules_out_a_default_generator_is_named(self):
        with copy_of(TESTS / "repair/inputs/corner_through_pointer.c") as (folder, name):
            outcome = repair(folder, name, ["--strategy", "complete"])
        self.assertEqual((outcome.exit_code, outcome.diff), (1, b""))
        self.assertIn("no default generator that keeps the `only` clause", outcome.notes)


if __name__ == "__main__":
    unittest.main()
