"""`gamut suggest` on code that has no spec."""
import json
from xml.etree import ElementTree

from cli.workspace import Workspace

PRELUDE = "#include <stdint.h>\n#include <stdlib.h>\n"
METHOD = (PRELUDE + "enum method { GET, PUT, POST, PATCH, DELETE };\n"
          "enum method random_method(void)\n{\n    return rand() % 4;\n}\n")

# Each has the text of a slip, its correction, and a part of the suspicion.
SLIPS = [
    ("enum kind@ { A@, B@, C@, D@, K@_COUNT };\nenum kind@ gen@(void) { return rand() % $; }",
     "3", "4", "never returns D"),
    ("void gen@(uint8_t *out, size_t n) { for (size_t i = 0; i < n; i++) out[i] = rand() % $; }",
     "255", "256", "for out[i]"),
    ("struct b@ { size_t len; uint8_t data[8]; };\nvoid gen@(struct b@ *b) { b->len = rand() % $;"
     " for (size_t i = 0; i < b->len; i++) b->data[i] = rand(); }", "8", "9", "8 for b->len"),
    ("uint32_t gen@(void) { return (uint32_t)(rand() & $) << 16 | (rand() & 0xffff); }",
     "0x7fff", "0xffff", "bit 31"),
    ("char gen@(void) { return 'a' + rand() % $; }", "25", "26", "'z'"),
    ("void gen@_shuffle(int *a, int n) { for (int i = 0; i < n - $; i++)"
     " { int j = i + rand() % (n - i), t = a[i]; a[i] = a[j]; a[j] = t; } }", "2", "1", "orders"),
    ("int gen@(void) { switch (rand() % $) { case 0: return 5; case 1: return 50;"
     " case 2: return 500; } return 5; }", "2", "3", "`case 2`"),
]


class Suggest(Workspace):
    def suggest(self, *arguments):
        report = self.report(*arguments, command="suggest", code=0)
        return {entry["name"]: entry for entry in report["generators"]}

    def test_a_slip_is_suspected_and_its_correction_is_not(self):
        self.write("a.c", PRELUDE + "\n".join(
            text.replace("@", f"_{number}{twin}").replace("$", constant)
            for number, (text, slip, right, _) in enumerate(SLIPS)
            for twin, constant in (("slip", slip), ("right", right))))
        found = {name.removesuffix("_shuffle"): entry for name, entry in self.suggest().items()}
        for number, (*_, words) in enumerate(SLIPS):
            with self.subTest(words):
                [suspicion] = found[f"gen_{number}slip"]["suspicions"]
                self.assertIn(words, suspicion["message"])
                right = found[f"gen_{number}right"]
                self.assertEqual((right["suspicions"], right["status"]), ([], "complete"))

    def test_the_source_and_the_drivers_are_no_generators(self):
        self.write("rng.c", "static unsigned long long state = 1;\nunsigned next(void)\n{\n"
                   "    state = state * 6364136223846793005 + 1;\n    return state >> 32;\n}\n")
        self.write("test.c", "unsigned next(void);\nint parse(int);\n"
                   "int roll(void) { return 1 + next() % 6; }\n"
                   "int test_parse(void) { return parse(roll()); }\n"
                   "int main(void) { return test_parse(); }\n")
        found = self.suggest()
        self.assertEqual(list(found), ["roll"])
        self.assertEqual([found["roll"][key] for key in ("spec", "status", "suspicions")],
                         ["covers result >= 1 && result <= 6;", "complete", []])

    def test_the_kinds_of_generator_and_of_driver(self):
        self.write("a.c", PRELUDE + """#include <string.h>
            int encode(char *out, int size);
            uint32_t below(uint32_t bound) { return arc4random() % bound; }
            void fill_letters(char *out, int n, unsigned seed)
            { for (int i = 0; i < n; i++) out[i] = 'a' + ((seed = seed * 69069 + 1) >> 16) % 26; }
            int skewed(void)
            { char table[8]; for (int i = 0; i < 8; i++) table[i] = i / 3;
              return table[rand() % 8]; }
            void test_points(double *const *rows) { rows[0][0] = rand() % 9; }
            unsigned pick_kind(void)
            { enum { A, B, C, KIND_COUNT } kind = rand() % KIND_COUNT;
              switch (kind) { case A: case B: case C: return kind; case KIND_COUNT: abort(); } }
            void shuffle(int *a, int n)
            { for (int i = 1; i < n; i++) { int j = rand() % (i + 1), t = a[i]; a[i] = a[j];
                                            a[j] = t; } }
            int testencode(void) { char out[1] = {rand()}; return encode(out, 1) ? -1 : 0; }
            struct rng { unsigned (*get)(void *); void *state; };
            unsigned rng_get(const struct rng *rng) { return rng->get(rng->state); }
            unsigned roll(const struct rng *rng) { return 1 + rng_get(rng) % 6; }
            void *failing_malloc(size_t size) { return rand() % 3 ? malloc(size) : NULL; }
            int encode_in_pieces(char *out, int size)
            { out[0] = rand(); return encode(out, rand() % size); }""")
        found = self.suggest("--budget=0.1")
        self.assertEqual({name: entry["suspicions"] for name, entry in found.items()},
                         dict.fromkeys(["below", "fill_letters", "skewed", "test_points",
                                        "pick_kind", "shuffle", "roll"], []))
        self.assertEqual(found["shuffle"]["status"], "complete")
        self.assertIn("random seed;", found["fill_letters"]["spec"])

    def test_a_validity_function_gives_the_intent(self):
        self.write("a.c", PRELUDE + "struct date { int month, day; };\n"
                   "int date_is_valid(struct date d)\n"
                   "{ return d.month >= 1 && d.month <= 12 && d.day >= 1 && d.day <= 30; }\n"
                   "struct date random_date(void)\n{ struct date d; d.month = 1 + rand() % 11;"
                   " d.day = 1 + rand() % 30; return d; }\n")
        entry = self.suggest()["random_date"]
        self.assertIn("date_is_valid(result)", entry["spec"])
        self.assertIn("12", str(entry["suspicions"][0]["example"]))

    def test_a_starved_enumerator_gets_an_often_clause(self):
        self.write("a.c", PRELUDE + "enum event { DATA, RESET };\nenum event random_event(void)\n"
                   "{ return rand() % 100000 ? DATA : RESET; }\n")
        entry = self.suggest()["random_event"]
        self.assertEqual(entry["status"], "rare")
        self.assertRegex(entry["spec"], r"^covers [^;]*; often result == RESET;$")

    def test_drafts_add_comments_in_the_files_manner_once(self):
        text = METHOD.replace("enum method r", "// Any one.\nenum method r").replace("\n", "\r\n")
        path = self.write("a b.c", text)
        status = self.suggest()["random_method"]["status"]
        self.gamut("suggest", "--patch", "drafts.patch")
        self.call("git", "apply", "drafts.patch")
        self.assertEqual(path.read_bytes().decode(), text.replace(
            "enum method r", "// @coverage covers true;\r\n"
            "enum method r"))
        self.assertEqual(self.verdicts(), [("random_method", status)])
        self.assertEqual(self.gamut("suggest").stdout, "")

    def test_a_header_gets_one_draft_for_all_its_includers(self):
        header = self.write("include/method.h", METHOD.replace("enum method r", "static int r"))
        for name in "a.c", "b.c":
            self.write(name, '#include "method.h"\n')
        self.write_database("build", ("a.c", "-Iinclude"), ("b.c", "-Iinclude"))
        self.gamut("suggest", "-p", "build", "--write")
        self.assertEqual(header.read_text().count("@coverage"), 1)

    def test_a_file_that_does_not_parse_is_named_and_skipped(self):
        self.write("a.c", METHOD)
        self.write("broken.c", "int random_one(void) { return rand( }\n")
        finished = self.gamut("suggest")
        self.assertRegex(finished.stderr, r"broken\.c:1:\d+: warning: .*broken\.c is skipped")
        self.assertIn("+++ b/a.c", finished.stdout)
        self.assertIn("absent.c", self.gamut("suggest", "absent.c", code=2).stderr)

    def test_files_that_cannot_draw_are_not_parsed(self):
        self.write("a.c", "int operand(int x) { return x + 1; }\n")
        self.assertEqual(self.libraries("suggest"), set())

    def test_each_format_has_the_suspicion(self):
        self.write("a.c", METHOD)
        printed = {name: self.gamut("suggest", f"--format={name}").stdout
                   for name in ("junit", "sarif", "rdjson", "github", "gitlab")}
        for name, text in printed.items():
            self.assertIn("random_method never returns DELETE", text, name)
        self.assertEqual(len(ElementTree.fromstring(printed["junit"]).findall(".//failure")), 1)
        [change] = json.loads(printed["rdjson"])["diagnostics"][1]["suggestions"]
        self.assertIn("@coverage covers", change["text"])
