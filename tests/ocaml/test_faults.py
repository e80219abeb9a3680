"""What is wrong, or outside the subset, is named with its place. `^` marks it in the text."""
import json
import subprocess

from running import GAMUT, InFolder, spec

INVALID = {
    "let g () = if true ^) then true": "expected `then` before `)`",
    "let g () = true\n^(* (* *)": "this comment is never closed",
    'let g () = true\nlet s = ^"text': "this string is never closed",
    "let g () = ^\u00e9": "the byte 0xC3",
    "let g () : bool =\n  ^1 + 2": "has type `int`, but `bool` is expected",
    "let g () = [true; ^1] = []": "has type `int`, but `bool` is expected",
    "let g () = match [1] with ^Leaf -> true": "has type `'a tree`, but `int list` is expected",
    "let g () = ^bool_gem ()": "there is no value named `bool_gem`",
    "let g () = ^Laef = Leaf": "there is no constructor named `Laef`",
    "let g () : ^boolean = true": "there is no type named `boolean`",
    "let g () = ^Node (1, Leaf) = Leaf": "`Node` has 3 fields, but 2 here",
    "let g () = ^bool_gen () ()": "`bool_gen` takes 1 argument, but has 2 here",
    "let g () = match 1, 2 with x, ^x -> true": "`x` is bound twice",
    "let g () = match [1] with ^[] | [x] -> true": "`x` must be bound on both sides",
    "let rec f x = f [^x]\nlet g () = true": "has type `'a list`, but `'a` is expected",
    "type ^t = t list\nlet g () = true": "the abbreviation `t` is cyclic",
    "type t = A of ^'a\nlet g () = true": "`'a` is not a parameter of this type",
    "let g () = true && fun (n ^[@exist]) -> n = 0": "not `[@exist]`",
    "let g () = true && fun n -> (n ^[@exists]) = 0": "belongs on the parameter of a `fun`",
}

UNSUPPORTED = {
    "let g () = ^List.mem 1 []": "the module `List`",
    'let g () = ^"a" = "a"': "a string",
    "let g () = ^1.5 = 1.5": "`1.5`, a number that is not an `int`",
    "let g () = ^while true do () done; true": "a loop",
    "let g () = ^try true with _ -> false": "exception handling",
    "let g () = let r = ^ref true in true": "the standard library's `ref`",
    "let g () = let ^f x = x in f true": "a local function",
    "let apply f = ^f ()\nlet g () = apply bool_gen": "a function as a value",
    "let g () = ^[| true |].(0)": "an array",
    "let g () = 1 ^land 1 = 1": "the standard library's `land`",
    "let g () = ^[1] < [2]": "`<` on values of type `int list`",
    'let failwith _ = true\nlet g () = ^failwith "no"': "a `failwith` of the file's own",
    "^open Other\nlet g () = true": "`open` of a module",
    "let bool_gen () = ^Random.bool ()\nlet g () = bool_gen ()": "the module `Random`",
    "let ^(a, bool_gen) = (1, 2)\nlet g () = bool_gen ()": "a top-level pattern",
    "let ^once = bool_gen ()\nlet g () = once": "draws only once",
    "let[@library] ^x = (true : [%v: bool]) [@under]\nlet g () = x = x": "draws only once",
    "val ^coin : unit -> bool\nlet g () = coin ()": "neither a body nor a `let[@library]`",
    "type ^t = T of t\nlet g () = let (_ : t) = Err in true": "has no finite value",
    "let g () = true && ^fun (n [@exists]) -> n * n = 49": "a quantifier whose `n`",
    "let rec f n = n = 0 || f (n - 2)\nlet g () = true && ^fun n -> f n": "a call of `f`",
    "let g () = true && fun (n : int) -> ^bool_gen ()": "inside a formula",
}


def unmarked(text):
    before, after = text.split("^")
    return before + after, before.count("\n") + 1, len(before.split("\n")[-1].encode()) + 1


class Faults(InFolder):
    def expect(self, marked, status, message, tail=spec("g")):
        text, line, column = unmarked(marked)
        entry = self.check(text + tail)
        place = entry.get("cause", entry)
        self.assertEqual((entry["status"], place["line"], place["column"]), (status, line, column))
        self.assertIn(message, entry["message"])

    def test_errors(self):
        for text, message in INVALID.items():
            with self.subTest(text):
                self.expect(text, "invalid", message)

    def test_constructs_outside_the_subset(self):
        for text, message in UNSUPPORTED.items():
            with self.subTest(text):
                self.expect(text, "unsupported", message)

    def test_errors_in_coverage_types(self):
        for text, message in {
            spec("^h"): "no generator named `h`",
            spec("g", result="^int"): "this result has type `int`, but `bool` is expected",
            spec("g", "^w"): "there is no value named `w`",
            "\nlet[@assert] ^g = (true : [%v: bool]) [@under]": "`g` has 1 parameter",
            "\nlet[@assert] g = (true : [%v: bool]) ^[@undr]": "expected `[@over]` or `[@under]`",
        }.items():
            with self.subTest(text):
                self.expect("let g () = true" + text, "invalid", message, "")

    def test_one_faulty_spec_leaves_the_others(self):
        text = "let a () = Sys.word_size > 0\nlet b () = bool_gen ()" + spec("b") + spec("a")
        self.assertEqual([(e["name"], e["status"]) for e in self.gamut("check", self.write(text))],
                         [("a", "unsupported"), ("b", "complete")])

    def test_a_spec_inside_a_module_is_reported(self):
        marked = spec("g").replace("[@assert", "^[@assert")
        self.expect("module M = struct\nlet g () = true" + marked, "unsupported",
                    "not at the top level", "end")

    def test_near_misses_get_warnings(self):
        good = "let g () = bool_gen ()" + spec("g")
        for text, warning in {spec("g").replace("assert", "asert") + spec("g"): "looks like a",
                              "(* @coverage covers true; *)": "a comment is no spec",
                              "let[@axiom] a (n : int) = n > 0": "axiom is ignored"}.items():
            with self.subTest(text):
                run = subprocess.run([GAMUT, "check", self.write(good + text), "--format", "json"],
                                     capture_output=True, timeout=60)
                report = json.loads(run.stdout)
                self.assertEqual([e["status"] for e in report["generators"]], ["complete"])
                self.assertIn(warning, report["warnings"][0]["message"])


class Limits(InFolder):
    def test_past_a_limit(self):
        deep = 100_000
        doubling = "".join(f"let f{i + 1} x = f{i} (f{i} x)\n" for i in range(40))
        for name, (text, message) in {
            "parentheses": ("let g () = " + "(" * deep + "true" + ")" * deep, "nesting"),
            "operators": ("let g () = 0 = 1" + " + 1" * deep, "nesting"),
            "lets": ("let g () = " + "let x = true in " * deep + "x", "nesting"),
            "list": ("let g () = [] = [" + "1; " * deep + "]", "nesting"),
            "pattern": ("let g () = match Err with " + "Some " * deep + "_ -> true", "nesting"),
            "type": ("let g () = (Err : int" + " list" * deep + ") = []", "nesting"),
            "arms": ("let g () = match int_gen () with " + "| 0 -> true " * deep, "nesting"),
            "helpers": ("let f0 x = not x\n" + doubling + "let g () = f40 true", "20000 expr"),
            "inferred": ("let f0 x = (x, x)\n" + doubling + "let g () = f40 1", "10000 parts"),
            "growing": ("type 'a t = A | B of ('a * 'a) t\nlet g () = (A : int t) = A", "limit"),
            "file": ("let g () = true" + " " * (4 << 20), "4 MiB"),
        }.items():
            with self.subTest(name):
                entry = self.check(text + spec("g"))
                self.assertEqual(entry["status"], "unsupported")
                self.assertIn(message, entry["message"])

    def test_within_the_limits(self):
        for name, text in {
            "parentheses": "let g () = " + "(" * 900 + "bool_gen ()" + ")" * 900,
            "lets": "let g () = let x = bool_gen () in " + "let x = not x in " * 400 + "x",
            "comments": "(*" * 100_000 + "*)" * 100_000 + "let g () = bool_gen ()",
            "items": "".join(f"let n{i} = {i}\n" for i in range(20_000)) + "let g () = bool_gen ()",
        }.items():
            with self.subTest(name):
                self.assertEqual(self.check(text + spec("g"))["status"], "complete")
