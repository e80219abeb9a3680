"""The oracle objects to each kind of false claim, and to no true one."""
import unittest

from cases.catalog import ROOT
from oracle.judge import judge_patch, judge_verdicts

DIE = ROOT / "values/die_no_six.c"


def objections(case, name, status, **finding):
    entry = {"name": name, "status": status,
             "forbidden" if status == "unsound" else "missing": finding}
    path = ROOT / case
    return " ".join(judge_verdicts(path.read_text(), path.parent, [entry])[name][1])


def on_die(example, description=""):
    return objections(DIE, "die", "incomplete", example={"result": example},
                      description=description)


class Verdicts(unittest.TestCase):
    def test_a_gap_refutes_complete(self):
        for case, name in [("paper/bst_1.c", "bst"), ("loops/bytes_no_ff.c", "bytes"),
                           ("loops/identifier_no_q.c", "identifier"),
                           ("loops/packet_ascii.c", "packet"),
                           ("values/expression_zero_payload.c", "expression")]:
            with self.subTest(case=case):
                self.assertIn("not produced", objections(case, name, "complete"))

    def test_undefined_behaviour_produces_nothing(self):
        self.assertIn("value [-2147483648]",
                      objections("traps/signed_overflow.c", "signed_overflow", "complete"))

    def test_a_forbidden_value_refutes_complete(self):
        self.assertIn("against `only`: arguments [], value [7]",
                      objections("traps/too_much.c", "too_much", "complete"))

    def test_a_named_value_refutes_invalid(self):
        self.assertIn("the spec names", objections(DIE, "die", "invalid"))

    def test_a_missing_example(self):
        self.assertEqual(on_die("6", "result > 5"), "")
        self.assertEqual(on_die("5"), "the example is produced")
        self.assertEqual(on_die("7"), "the example is not named")
        self.assertEqual(on_die("6", "result == 9"), "the example is not described")
        self.assertIn("fits a produced value", on_die("6", "result >= 5"))
        self.assertIn("does not compile", on_die("six"))

    def test_an_example_outside_requires(self):
        self.assertIn("not admitted", objections("paper/sized_list_1.c", "sized_list", "incomplete",
                                                 example={"size": "-1", "result": "NULL"}))

    def test_a_forbidden_example(self):
        for value, expected in [("7", ""), ("6", "the example is allowed"),
                                ("8", "the example is not produced")]:
            self.assertEqual(objections("traps/too_much.c", "too_much", "unsound",
                                        example={"result": value}), expected)


class Patches(unittest.TestCase):
    def test_a_true_patch(self):
        self.assertEqual(judge_patch(DIE, DIE.read_text().replace("% 5", "% 6")), [])

    def test_a_patch_that_leaves_the_gap(self):
        self.assertIn("not produced", judge_patch(DIE, DIE.read_text())[0])

    def test_a_patch_that_edits_the_spec(self):
        self.assertEqual(judge_patch(DIE, DIE.read_text().replace("<= 6", "<= 5")),
                         ["the spec has changed"])

    def test_only_an_approximate_patch_may_add_other_values(self):
        case = ROOT / "traps/two_clauses.c"
        patched = case.read_text().replace("0, 9);", "0, 16);")
        self.assertIn("does not name", judge_patch(case, patched, "exact")[0])
        self.assertEqual(judge_patch(case, patched, "approximate"), [])


if __name__ == "__main__":
    unittest.main()
