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


class Draws(Expressions):
    """Expressions that draw, and that may end the run anywhere."""

    def integer(self, depth):
        return self.pick(depth, ["x", "y", "2", "int_range_inc x y", "int_range (-2) 2"], [
            "I + I", "I - I", "6 / (I)", "(if B then I else Err)", "(if B then I else I)",
            "(let x = I in x * y + I)", "(let _ = I in I)", "(assert (B); I)", "twice (I)",
            "(match I with 0 -> I | x when B -> I | 1 | 2 -> I)", "int_range_inex (I) (I)",
            "(match I, B with (1 as y), _ | y, true -> y | _, false -> I)"])

    def boolean(self, depth):
        return self.pick(depth, ["bool_gen ()", "x < y", "weighted_gen x y", "sizecheck x"],
                         ["B && B", "B || B", "B || Err", "I <= I", "not (B)"])


# Draws that follow a script, and a walk over every script. They hide the module's own.
EVERY_RUN = """
exception Needs of int
let script = ref []
let int_range_inc low high =
  if low > high then Err
  else match !script with
    | [] -> raise (Needs (high - low + 1))
    | next :: rest -> script := rest; low + next
let int_range low high = int_range_inc (low + 1) (high - 1)
let int_range_inex low high = int_range_inc low (high - 1)
let bool_gen () = int_range_inc 0 1 = 1
let weighted_gen yes no = assert (yes >= 0 && no >= 0); int_range_inc 1 (yes + no) <= yes
let rec values run given =
  script := given;
  match run () with
  | value -> [ value ]
  | exception Needs count -> List.concat (List.init count (fun i -> values run (given @ [ i ])))
  | exception (Discard | Division_by_zero | Match_failure _ | Assert_failure _) -> []
let show run =
  List.iter (Printf.printf "%d ") (List.sort_uniq compare (values run []));
  print_newline ()
"""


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

    @needs_qcheck
    def test_generators_produce_exactly_what_their_runs_in_ocaml_do(self):
        draws = Draws(seed=1)
        names = [f"g{i}" for i in range(COUNT // 2)]
        definitions = "let twice n = n + n\n" + "".join(
            f"let {name} () = let x, y = 0, 2 in {draws.integer(3)}\n" for name in names)
        shows = "".join(f"let () = show {name}\n" for name in names)
        self.write(EVERY_RUN + definitions + spec("g0", result="int") + shows, "runs.ml")
        lines = self.run_with_qcheck("-w", "-a", "runs.ml").splitlines()
        formulas = {name: " || ".join(f"v = {value}" for value in line.split())
                    for name, line in zip(names, lines) if line}
        self.assertGreater(len(set(formulas.values())), len(names) // 4)

        specs = "".join(spec(name, formula, "int") for name, formula in formulas.items())
        specs += specs.replace("under", "over")
        entries = self.gamut("check", self.write(definitions + specs))
        self.assertEqual({entry["name"]: entry["status"] for entry in entries},
                         dict.fromkeys(formulas, "complete"))
