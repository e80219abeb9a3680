"""The parts of the benchmarks whose faults would go into the figures unseen."""
import os
import tempfile
import time
import unittest
from pathlib import Path

from bench.compiled import compile_driver, count_beyond, valid_values
from bench.components import key_component
from bench.measure import PAPER, Bench, Failure
from bench.page import Page
from bench.repairs import size


class Benchmarks(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.bench = Bench(Path(os.environ["GAMUT"]), self.folder, 1, time.monotonic() + 600)

    def test_the_search_finds_just_the_values_that_a_generator_lacks(self):
        def drawn(text):
            file = self.bench.copy_of(PAPER / "bst_4.c", text)
            draw = compile_driver(self.bench, "draw", file)
            return file, valid_values(self.bench, draw, runs=500)

        whole = (PAPER / "bst.c").read_text()
        _, every = drawn(whole)
        file, some = drawn(whole.replace("    return node(", "    if (key % 7 == 0)\n"
                                         "        return NULL;\n    return node("))
        lacked = [line for line in every
                  if any(int(word[1:]) % 7 == 0 for word in line.split() if word[0] == "b")]
        self.assertEqual(len(every), 500)
        self.assertGreater(len(lacked), 20)
        self.assertEqual(count_beyond(self.bench, file, some, every), len(lacked))

    def test_a_limit_is_a_result_and_the_deadline_is_a_failure(self):
        self.assertEqual(self.bench.run(["sleep", 600], limit=0.05).quality, "timed out")
        self.bench.deadline = time.monotonic() + 0.05
        self.assertRaises(Failure, self.bench.run, ["sleep", 600])

    def test_a_section_stays_only_for_the_same_machine(self):
        file = self.folder / "page.md"
        for machine, title, expected in [("one", "A", "a\n\n## B\n\nNot measured."),
                                         ("one", "B", "a\n\n## B\n\nb"),
                                         ("two", "B", "Not measured.\n\n## B\n\nb")]:
            Page(file, machine, ["A", "B"]).put(title, title.lower())
            self.assertEqual(file.read_text(), f"{machine}\n\n## A\n\n{expected}\n")

    def test_sizes_and_key_components(self):
        self.assertEqual(size("+++ b/a.c\n-    gamut_discard(src);\n+    return NULL;\n"), 1)
        self.assertEqual(size("+    struct list *tail = list(src, size - 1);\n"), 6)
        for name, expected in [("duplicate_list_2", ["-"]), ("rbtree_3", ["NULL"]),
                               ("even_list_sketch", ["any_even", "*"]),
                               ("unique_list_2", ["non-NULL"])]:
            self.assertEqual(key_component(PAPER / f"{name}.c"), expected)
