"""Each file in cases/ against its first line."""
import re

from running import HERE, InFolder, needs_qcheck, spec

CASES = sorted((HERE / "cases").glob("*.ml"))


def summary(entry):
    """A verdict in the words of a first line."""
    example = entry.get("missing", {}).get("example", {})
    return ", ".join([entry["status"], *(f"{name} = {value}" for name, value in example.items()),
                      *(f"trusting {name}" for name in entry["trusted"])])


class Verdicts(InFolder):
    def test_each_case_gets_its_verdict(self):
        self.assertGreater(len(CASES), 10)
        for case in CASES:
            with self.subTest(case.name):
                expected = re.match(r"\(\* expect: (.*) \*\)", case.read_text())[1]
                self.assertEqual({summary(entry) for entry in self.gamut("check", case)},
                                 {expected})

    def test_the_prelude_generators_are_proved_and_not_trusted(self):
        types = {"hidden_list_gen": "int list", "hidden_tree_gen": "int tree",
                 "hidden_rbtree_gen": "int rbtree", "hidden_stlc_term_gen": "stlc_term",
                 "gen_type": "stlc_ty"}
        for name, result in types.items():
            with self.subTest(name):
                entry = self.check(f"let g () = {name} ()" + spec("g", result=result))
                self.assertEqual(summary(entry), "complete")

    def test_a_description_uses_the_names_of_the_coverage_type(self):
        entry = self.check("let up_to n = int_range_inex 0 n\n"
                           "let[@assert] up_to = let top = (v >= 0 : [%v: int]) [@over] in\n"
                           "  (0 <= x && x <= top : [%x: int]) [@under]\n")
        self.assertEqual(entry["missing"]["example"], {"top": "0", "x": "0"})
        self.assertEqual(set(re.findall("[a-z]+", entry["missing"]["description"])), {"top", "x"})

    @needs_qcheck
    def test_each_case_is_ocaml(self):
        self.write("let word size = List.init size Fun.id", "words.ml")
        for case in CASES:
            self.write("open Words\n" + case.read_text(), case.name)
        self.run_with_qcheck("words.ml", *(case.name for case in CASES))
