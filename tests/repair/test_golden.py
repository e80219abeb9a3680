"""Each gap gets the patch in golden/, which applies, compiles cleanly and is borne out by runs.

Set GAMUT_UPDATE_GOLDEN=1 to write the golden files anew, and read their diff before committing.
"""
import os
import re
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from cases.catalog import ROOT, cases_in, expectation
from oracle.compiled import runtime_object
from oracle.judge import judge_patches
from repair.patches import apply, copy_of, repair, warnings_in

HERE = Path(__file__).resolve().parent


def wanted_quality(source):
    label = re.match(r"// patch: (\w+)", source.read_text())
    return label[1] if label else "exact"


def objections_to(source):
    golden = HERE / "golden" / source.parent.name / f"{source.stem}.diff"
    with copy_of(source) as (folder, name):
        outcome = repair(folder, name)
        if outcome.exit_code != 0 or set(outcome.qualities.values()) != {wanted_quality(source)}:
            return [f"exit {outcome.exit_code} with {outcome.qualities}: {outcome.notes}"]
        if os.environ.get("GAMUT_UPDATE_GOLDEN"):
            golden.parent.mkdir(parents=True, exist_ok=True)
            golden.write_bytes(outcome.diff)
        old_warnings = warnings_in(folder, name)
        apply(folder, outcome.diff)
        objections = sorted(warnings_in(folder, name) - old_warnings)
        patched = (folder / name).read_text()
    if outcome.diff != golden.read_bytes():
        objections.append(f"differs from {golden.name}:\n{outcome.diff.decode()}")
    judged = judge_patches(source.read_text(), patched, source.parent, outcome.qualities)
    return objections + [objection for found in judged.values() for objection in found]


class Golden(unittest.TestCase):
    def check(self, sources, count):
        self.assertGreaterEqual(len(sources), count)
        runtime_object()
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            for source, objections in zip(sources, pool.map(objections_to, sources)):
                with self.subTest(source=source.name):
                    self.assertFalse(objections, "\n".join(objections))

    def check_gaps(self, folder, count):
        self.check([case for case in cases_in(ROOT / folder) if expectation(case) == "incomplete"],
                   count)

    def test_variants_of_the_paper(self):
        self.check_gaps("paper", 47)

    def test_values(self):
        self.check_gaps("values", 9)

    def test_loops(self):
        self.check_gaps("loops", 12)

    def test_an_index_is_borrowed_from_the_spec(self):
        self.check([ROOT / "extra/loops/array_heap_sorted.c"], 1)

    def test_bodies_from_a_spec_alone(self):
        self.check_gaps("empty", 6)

    def test_other_kinds_of_patch(self):
        self.check(sorted((HERE / "inputs").glob("*.c")), 40)


if __name__ == "__main__":
    unittest.main()
