"""A spec that cannot be checked is reported at its place, and costs no other spec its verdict."""
import subprocess

from reading.checking import GAMUT, CheckingTest

GOOD = "/* @coverage covers result == 1; */\nint good(void) { return 1; }\n"
BODY = "\nint f(int n, int *p) { return 0; }\n"

# The text, and the place and words of its error.
FAULTS = [
    ("/* @coverage\n * covers lenght(result); */" + BODY, "2:11", "lenght"),
    ("// @coverage\n// covers result ==\n//\tm;" + BODY, "3:4", "'m'"),
    ("/* @coverage covers result == p; */" + BODY, "1:28", "pointer and integer"),
    ("/* @coverage covers result <; */" + BODY, "1:29", "expected expression"),
    ("/* @coverage yields *n; covers 1; */" + BODY, "1:22", "pointer"),
    ("/* @coverage yields p[p]; covers 1; */" + BODY, "1:23", "integer"),
    ("/* @coverage covers forall(n, 0, n, 1); */" + BODY, "1:28", "own variable"),
    ("/* @coverage covers 1; using n; */" + BODY, "1:30", "functions"),
    ("struct s { int a; };\n/* @coverage covers 1; ignores struct s.b; */" + BODY, "2:41", "'b'"),
    ("/* @coverage covers result; */\nvoid f(void) {}\n", "1:21", "returns void"),
    ("/* @coverage covers 1; */\nint x;" + BODY, "1:4", "above no function"),
    ("/* @coverage covers 1; */\n#define X 1" + BODY, "1:4", "above no function"),
    ("void g(void) {\n/* @coverage covers 1; */\n}" + BODY, "2:4", "above no function"),
    ("int g(void); /* @coverage covers 1; */" + BODY, "1:17", "above no function"),
]


class Faults(CheckingTest):
    def text_report(self, text):
        self.write("a.c", text)
        run = subprocess.run([GAMUT, "check", "--no-cache", "a.c"], cwd=self.folder, text=True,
                             stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        return run.stdout

    def test_each_fault_has_its_place_and_cause(self):
        for text, place, cause in FAULTS:
            with self.subTest(text):
                self.assertRegex(self.text_report(text), f"a.c:{place}: error: .*{cause}")

    def test_the_other_specs_are_still_checked(self):
        for text, _, _ in FAULTS[::3]:
            with self.subTest(text):
                self.assertEqual(self.statuses(text + GOOD), ["invalid", "complete"])

    def test_one_error_does_not_hide_the_same_in_another_spec(self):
        spec = "/* @coverage covers missing(result); */\nint f%d(void) { return 0; }\n"
        self.assertEqual(self.statuses(spec % 1 + spec % 2), ["invalid", "invalid"])

    def test_a_function_has_one_spec(self):
        text = "/* @coverage covers result == 2; */\nint good(void);\n" + GOOD
        self.assertRegex(self.text_report(text), "a.c:3:4: error: .*different spec, at a.c:1")

    def test_an_error_of_the_file_is_its_own(self):
        for text, line in (GOOD + "int open(void) {\n", 3), ('#include "absent.h"\n' + GOOD, 1):
            [entry] = self.check(self.write("a.c", text))
            self.assertEqual((entry["name"], entry["status"], entry["line"]), ("", "invalid", line))

    def test_an_error_in_a_header_spec_is_in_the_header(self):
        self.write("a.h", "\n/* @coverage covers absent; */\nint f(void);\n")
        [entry] = self.check(self.write("a.c", '#include "a.h"\nint f(void) { return 0; }\n'))
        self.assertEqual((entry["file"][-3:], entry["line"]), ("a.h", 2))

    def test_no_spec_is_skipped_in_silence(self):
        self.assertRegex(self.text_report("#if 0\n" + GOOD + "#endif\n"), "a.c:2:4: warning: .*#if")
        self.assertRegex(self.text_report(GOOD.replace("coverage", "coverge")),
                         "a.c:1:5: warning: .*@coverage")
