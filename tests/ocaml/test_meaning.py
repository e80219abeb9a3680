"""Gamut against OCaml itself, on seeded expressions whose grouping is left to the precedences."""
import random

from running import InFolder, needs_qcheck, spec

COUNT = 150


class Expressions:
    """Each rule may end in an open form, which takes in whatever follows it."""

    def __init__(self, seed):
        self.random = random.Random(seed)

    def pick(self, depth, leaves, forms):
        form = self.random.choice(forms if depth > 0 else leaves)
        rules = {"I": self.integer, "B": self.boolean, "L": self.integers}
        return "".join(rules[letter](depth - 1) if letter in rules else letter for letter in form)

    def integer(self, depth):
        return self.pick(depth, ["x", "y", "7", "0x1_0", "-3", "- x", "succ y"], [
            "I + I", "I - I", "I * I", "I / 3", "I mod 5", "(I)", "max (I) (I)", "begin I end",
            "(I - if B then I else I + I)", "(let x = I in I * I)", "(let x, y = I, I in I)",
            "(match L with [] -> I | [x] | _ :: x :: _ when B -> I | y :: _ -> I)",
            "list_length (L)", "(if B then I else I * let y = I in I - I)"])

    def boolean(self, depth):
        return self.pick(depth, ["true", "x < y", "not false"], [
            "B && B", "B || B", "I <= I", "I <> I", "L = L", "not (B)", "not (B) #==> (B)",
            "I > I = (B)", "sorted (L)", "uniq (L)", "list_mem (L) (I)"])

    def integers(self, depth):
        return self.pick(depth, ["[]", "[x; y]"], ["I :: L", "L @ L", "[I; I;]", "[I]"])


class Meaning(InFolder):
    @needs_qcheck
    def test_expressions_have_the_values_that_ocaml_gives_them(self):
        expressions = Expressions(seed=1)
        definitions = "".join(f"let f{i} x y = {expressions.integer(3)}\n"
                              f"let g{i} () = f{i} 5 (-8)\n" for i in range(COUNT))
        prints = "".join(f'let () = Printf.printf "%d " (g{i} ())\n' for i in range(COUNT))
        self.write(definitions + spec("g0", result="int") + prints, "values.ml")
        values = self.run_with_qcheck("-w", "-a", "values.ml").split()
        self.assertGreater(len(set(values)), COUNT // 4)

        specs = "".join(spec(f"g{i}", f"v = {value}", "int") for i, value in enumerate(values))
        entries = self.gamut("check", self.write(definitions + specs))
        self.assertEqual({entry["name"]: entry["status"] for entry in entries},
                         {f"g{i}": "complete" for i in range(COUNT)})
