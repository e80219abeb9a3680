"""Each file in sketches/ against the repaired file beside it, and in the forms that people save."""
from running import HERE, InFolder, needs_qcheck, spec

SKETCHES = HERE / "sketches"

FORMS = {
    "CRLF": lambda text: text.replace(b"\n", b"\r\n"),
    "mixed line ends": lambda text: b"(* saved on Windows *)\r\n\r\n" + text,
    "byte order mark": lambda text: b"\xef\xbb\xbf" + text,
    "Latin-1": lambda text: b"(* d\xe9j\xe0 vu *)\n" + text,
    "UTF-8": lambda text: "(* d\u00e9j\u00e0 \u2200 *)\n".encode() + text,
    "tabs": lambda text: text.replace(b"  ", b"\t"),
    "no final newline": lambda text: text.rstrip(b"\n"),
}

# The checks share no code with the prelude.
DRAW_TREES = """
let rec valid fuel low high = function
  | Gamut.Leaf -> true
  | Gamut.Node (key, left, right) ->
      fuel > 0 && low < key && key < high
      && valid (fuel - 1) low key left && valid (fuel - 1) key high right

let () =
  let draw low high =
    QCheck.Gen.generate ~rand:(Random.State.make [| 1 |]) ~n:20_000
      (Gamut.gen (fun () -> Trees.search_tree 4 low high))
  in
  let count_valid trees = List.length (List.filter (valid 4 (-20) 20) trees) in
  let count_distinct trees = List.length (List.sort_uniq compare trees) in
  Printf.printf "%d valid, %d distinct" (count_valid (draw (-20) 20)) (count_distinct (draw 0 4))
"""


class Repairs(InFolder):
    def repaired(self, text, name="generators.ml"):
        path = self.write(text, name)
        [entry] = self.gamut("repair", path, "--write")
        self.assertEqual((entry["status"], entry["repair"]["quality"]), ("incomplete", "exact"))
        self.assertEqual([entry["status"] for entry in self.gamut("check", path)], ["complete"])
        return path.read_bytes()

    def test_each_sketch_gets_its_patch(self):
        sketches = sorted(SKETCHES.glob("*.ml"))
        self.assertGreater(len(sketches), 3)
        for sketch in sketches:
            with self.subTest(sketch.name):
                self.assertEqual(self.repaired(sketch.read_bytes()).decode(),
                                 sketch.with_suffix(".repaired").read_text())

    def test_a_patch_keeps_the_form_of_the_file(self):
        before = (SKETCHES / "search_tree.ml").read_bytes()
        after = self.repaired(before)
        for name, form in FORMS.items():
            with self.subTest(name):
                self.assertEqual(self.repaired(form(before), "d\u00e9j\u00e0 vu.ml"), form(after))

    def test_a_link_stays_a_link(self):
        target = self.write((SKETCHES / "holes.ml").read_bytes(), "target.ml")
        link = self.folder / "link.ml"
        link.symlink_to(target)
        self.gamut("repair", link, "--write")
        self.assertTrue(link.is_symlink())
        self.assertEqual(target.read_text(), (SKETCHES / "holes.repaired").read_text())

    def test_a_definition_outside_the_subset_is_no_component(self):
        other = b"let rec size l = match l with [] -> 0 | _ :: t -> max_int + size t\n"
        self.assertEqual(self.repaired(other + (SKETCHES / "holes.ml").read_bytes()),
                         other + (SKETCHES / "holes.repaired").read_bytes())

    def test_a_default_generator_goes_above_the_comment_of_the_one_that_calls_it(self):
        head = "type tint = Grey of int | Mixed of tint * tint\n\n"
        helper = ("let rec hash = function Grey n -> n * n\n"
                  "  | Mixed (a, b) -> hash a * hash b + 1\n\n")
        generator = "(* Tints that hash alike. *)\nlet tint () : tint = "
        path = self.write(head + helper + generator + "Err\n"
                          + spec("tint", "hash v mod 7 = 2", "tint"))
        [entry] = self.gamut("repair", path, "--write", "--strategy", "complete")
        self.assertEqual(entry["repair"]["quality"], "fallback")
        self.assertIn(helper + "let rec any_tint () : tint =\n", path.read_text())
        self.assertIn("[@under]\n\n" + generator + "any_tint ()\n", path.read_text())

    def test_utf16_is_named(self):
        for encoding in ("utf-16", "utf-16-le", "utf-16-be"):
            entry = self.check((SKETCHES / "holes.ml").read_text().encode(encoding))
            self.assertEqual(entry["status"], "invalid")
            self.assertIn("UTF-16", entry["message"])

    def test_components_txt_chooses_what_a_patch_calls(self):
        def generator(name, body):
            return (f"let {name} () : int list = {body}\n"
                    f"let[@assert] {name} = let _ = (true : [%v: unit]) [@over] in\n"
                    "  (true : [%v: int list]) [@under]\n")

        text = "".join(generator(name, "hidden_list_gen ()") for name in ("first", "second"))
        for name in ("first", "second"):
            self.write(f"Nil\r\n{name}\r\n", "components.txt")
            path = self.write(text + generator("sketch", "Err"))
            self.gamut("repair", path, "--write")
            self.assertIn(f"let sketch () : int list = {name} ()", path.read_text())

    @needs_qcheck
    def test_a_repaired_sketch_runs_under_qcheck(self):
        self.repaired((SKETCHES / "search_tree.ml").read_bytes(), "trees.ml")
        self.write(DRAW_TREES, "main.ml")
        # There are 15 search trees whose keys are among 1, 2 and 3.
        self.assertEqual(self.run_with_qcheck("trees.ml", "main.ml"), "20000 valid, 15 distinct")
