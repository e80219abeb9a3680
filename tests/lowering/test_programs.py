"""Whole programs, each with its verdict on line 1 and perhaps `// flags:` and `// warnings:`.

A folder is one program, led by its `main.c`. Those in wrong/ bait the front end into taking the
harmless case for granted, so they are also checked by the prover alone. Those in real/ are
written as test suites are.
"""
import json
import os
import shlex
import subprocess
import unittest
from pathlib import Path

from support.reports import PROVER_ALONE

PROGRAMS = Path(__file__).resolve().parent / "programs"

# What the prover alone must find. The labels of the other baits allow it to decide nothing.
DECIDED_BAITS = {
    "complete": "clause_lost_in_reflow ctype_truth_value flag_changes_meaning own_allocator",
    "unsound": "callee_leaves_output own_function_taken_to_end_run taken_for_noreturn",
    "incomplete": """
        body_in_system_header bytes_taken_for_string callee_frees_argument callee_returns_static
        callee_writes_aliased_global callee_writes_argument callee_writes_past_extent
        draw_from_null_source flag_defines_macro flag_long_spelling flag_sets_byte_order
        flag_taken_back flags_enum_narrowed log_call_crashes null_source_across_files
        own_function_named_like_builtin own_function_named_like_logger rand_max_of_target
        statistics_helper_traps tentative_constant weak_default""",
}


def main_file(program):
    return program / "main.c" if program.is_dir() else program


def heading(program, key):
    lines = main_file(program).read_text().splitlines()[:3]
    return next((line.split(": ", 1)[1] for line in lines if line.startswith(f"// {key}: ")), "")


def check(program, *options):
    """The entry of the last generator of the main file, and the warnings."""
    run = subprocess.run([os.environ["GAMUT"], "check", str(program), "--format", "json",
                          "--no-cache", *options, "--", *shlex.split(heading(program, "flags"))],
                         capture_output=True, timeout=120)
    report = json.loads(run.stdout)
    own = [entry for entry in report["generators"]
           if Path(entry["file"]).name == main_file(program).name]
    return own[-1], report["warnings"]


class Programs(unittest.TestCase):
    def assert_labelled(self, program, *options):
        entry, warnings = check(program, *options)
        label = heading(program, "expect").split(".")[0]
        self.assertFalse(entry.get("disputed"), entry["message"])
        if label.startswith("not "):
            self.assertNotIn(entry["status"], {label[4:], "invalid"}, entry["message"])
        else:
            self.assertEqual(entry["status"], label, entry["message"])
        self.assertIn(heading(program, "warnings"), {"", "some" if warnings else "none"})
        return entry

    def test_the_prover_alone_takes_no_bait(self):
        known = {name: status for status, names in DECIDED_BAITS.items() for name in names.split()}
        baits = sorted((PROGRAMS / "wrong").iterdir())
        self.assertLessEqual(set(known), {bait.stem for bait in baits})
        for bait in baits:
            with self.subTest(bait.name):
                status = self.assert_labelled(bait, *PROVER_ALONE)["status"]
                self.assertEqual(status, known.get(bait.stem, status))

    def test_nor_does_the_executor(self):
        for bait in sorted((PROGRAMS / "wrong").iterdir()):
            with self.subTest(bait.name):
                self.assert_labelled(bait)

    def test_real_suites_get_their_verdicts(self):
        for program in sorted((PROGRAMS / "real").iterdir()):
            with self.subTest(program.name):
                self.assert_labelled(program)


if __name__ == "__main__":
    unittest.main()
