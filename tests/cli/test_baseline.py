"""A baseline accepts today's findings, and no others."""
import json

from cli.workspace import (COMPLETE, INCOMPLETE, INVALID, SOURCE_DIR, UNSOUND, UNSUPPORTED,
                           Workspace, die)


class Baseline(Workspace):
    def setUp(self):
        super().setUp()
        self.write("src/dé.c", INCOMPLETE)
        self.write("src/half.c", UNSUPPORTED)
        self.baseline = self.folder / "known.json"
        self.gamut("check", "src", "--write-baseline", "known.json")

    def check(self, *arguments, **options):
        return self.gamut("check", "--baseline", self.baseline, *arguments, **options).stdout

    def listed(self):
        return [finding["name"] for finding in json.loads(self.baseline.read_bytes())["findings"]]

    def test_the_file_has_a_version_and_no_line_numbers(self):
        self.assertEqual(json.loads(self.baseline.read_bytes()), {"version": 2, "findings": [
            {"file": "src/dé.c", "name": "die", "status": "incomplete",
             "clause": "result >= 1 && result <= 6", "known_gap": {"missing": "result > 5"}},
            {"file": "src/half.c", "name": "half", "status": "unsupported"}]})

    def test_known_findings_are_warnings_wherever_they_move(self):
        self.write("src/dé.c", "\n\n" + INCOMPLETE.replace(" && ", "&&"))
        self.assertIn("dé.c:6:5: warning: die never", self.check(cwd=self.folder / "src"))

    def test_new_findings_fail(self):
        for source in (INCOMPLETE + die("second", 5), UNSOUND, INCOMPLETE.replace("<= 6", "<= 8")):
            self.write("src/dé.c", source)
            output = self.check(code=1)
        self.assertIn("only as incomplete, for result >= 1 && result <= 6", output)

    def test_a_gap_may_shrink_and_not_grow(self):
        for keyword in ("covers", "exactly\n *"):
            with self.subTest(keyword):
                self.write("src/dé.c", die(sides=4).replace("covers", keyword))
                self.check("--write-baseline")
                self.write("src/dé.c",
                           die(sides=5).replace("covers", keyword))
                self.check()
                self.write("src/dé.c",
                           die(sides=5).replace("covers", keyword).replace("+ 1", "+ 2"))
                self.assertIn("only the values with result > 4", self.check(code=1))

    def test_a_gap_with_no_description_holds_while_the_code_is_the_same(self):
        scattered = ("int rand(void);\n/* @coverage covers result >= 0 && result < 251; */\n"
                     "int square(void) { int x = rand() % 200; return x * x % 251; }\n")
        self.write("src/dé.c", scattered)
        self.check("--write-baseline")
        self.write("src/dé.c", "\n" + scattered.replace("; return", "; /* moved */\n return"))
        self.check()
        self.write("src/dé.c", scattered.replace("200", "120"))
        self.assertIn("may have grown", self.check(code=1))

    def test_version_1_as_the_first_release_wrote_it(self):
        self.baseline.write_bytes((SOURCE_DIR / "tests/cli/baseline-version-1.json").read_bytes())
        self.write("src/dé.c", die(sides=2))
        self.write("src/seven.c", UNSOUND)
        self.assertEqual(self.check().count("the baseline accepts this finding"), 3)
        self.check("--write-baseline", "src/half.c")
        self.check()

    def test_a_rewrite_keeps_the_members_that_people_add(self):
        document = {**json.loads(self.baseline.read_bytes()), "policy": ["no", "new ones"]}
        for finding in document["findings"]:
            finding["reason"] = f"{finding['name']} is old"
        self.baseline.write_text(json.dumps(document))
        self.check("--write-baseline", "src/dé.c")
        self.assertEqual(json.loads(self.baseline.read_bytes()), document)

    def test_the_entry_of_a_file_that_crashed_goes_once_it_is_checked(self):
        self.write("src/dé.c", "#pragma clang __debug crash\n" + COMPLETE)
        self.check("--write-baseline")
        self.assertEqual(self.listed(), ["", "die", "half"])
        self.write("src/dé.c", COMPLETE)
        self.check("--write-baseline")
        self.assertEqual(self.listed(), ["half"])

    def test_invalid_is_never_accepted_and_loses_no_entry(self):
        self.write("src/dé.c", INVALID)
        self.check("--write-baseline", code=2)
        self.assertEqual(self.listed(), ["die", "half"])

    def test_a_fixed_finding_is_pointed_out_and_then_dropped(self):
        self.write("src/dé.c", COMPLETE)
        self.assertIn("die is complete now", self.check())
        self.check("--write-baseline", "src/dé.c")
        self.assertEqual(self.listed(), ["half"])

    def test_a_finding_in_a_renamed_file_says_why_it_is_new(self):
        (self.folder / "src/dé.c").rename(self.folder / "src/die.c")
        self.assertIn("lists this generator in src/dé.c, which does not", self.check(code=1))

    def test_the_entry_of_a_deleted_file_is_dropped(self):
        (self.folder / "src/half.c").unlink()
        self.check("--write-baseline")
        self.assertEqual(self.listed(), ["die"])

    def test_as_people_save_it(self):
        text = self.baseline.read_text("utf-8")
        for saved in (text.replace("\n", "\r\n").encode(), text.encode("utf-8-sig"),
                      text.encode("utf-16"), text.encode("utf-16-be"), text.strip().encode(),
                      text.replace("  ", "\t").replace('"src/', '"./src/').encode(),
                      json.dumps({"comment": "later", **json.loads(text)}).encode()):
            with self.subTest(saved[:24]):
                self.baseline.write_bytes(saved)
                self.check()

    def test_a_bad_baseline_is_an_error_and_is_not_written_over(self):
        text = self.baseline.read_text("utf-8")
        for saved, expected in [
            (text.encode("latin-1"), "save the file as UTF-8"),
            (text.replace("    },", "<<<<<<< HEAD").encode(), "known.json:12:1: error:"),
            (text.replace("    },", "<<<<<<< HEAD").encode(), "resolve the merge conflict"),
            (text.replace("  ]", '], "findings": []').encode(), "duplicate object key"),
            (text.replace('"version": 2', '"version": 3').encode(), "has version 3"),
            (text.replace('"missing"', '"lost"').encode(), '"known_gap" of finding 1'),
            (text.replace("unsupported", "invalid").encode(), "finding 2 needs"),
            (b"[]", "not a baseline"),
        ]:
            with self.subTest(expected):
                self.baseline.write_bytes(saved)
                self.assertIn(expected, self.check(code=2))
                self.check("--write-baseline", code=2)
                self.assertEqual(self.baseline.read_bytes(), saved)
        self.baseline.unlink()
        self.assertIn("cannot read the baseline", self.check(code=2))
