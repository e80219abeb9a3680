"""Files as people save and build them get the verdicts of the clean file."""
import os

from reading.checking import GAMUT, HERE, CheckingTest
from support.reports import PROVER_ALONE, run_gamut

FORMS = (HERE / "forms.c").read_bytes()
HEADER = (HERE / "forms.h").read_bytes()
GENERATORS = 20

SAVED_FORMS = {
    "clean": lambda text: text,
    "CRLF": lambda text: text.replace(b"\n", b"\r\n"),
    "CR": lambda text: text.replace(b"\n", b"\r"),
    "mixed line ends": lambda text: text.replace(b";\n", b";\r\n"),
    "byte order mark": lambda text: b"\xef\xbb\xbf" + text,
    "Latin-1": lambda text: text.decode().encode("latin-1"),
    "tabs": lambda text: text.replace(b"   ", b"\t"),
    "no final newline": lambda text: text.rstrip(),
    "last line is continued": lambda text: text + b"// the end \\",
    "trailing spaces": lambda text: text.replace(b"\n", b"  \n"),
}

SIGN = """
/* @coverage covers true; */
char any(gamut_source *src) { return (char)gamut_range(src, -128, 127); }
/* @coverage covers true; */
char positive(gamut_source *src) { int n = gamut_range(src, 0, 255); return n == (char)n ? n : 0; }
"""
WIDTH = """
/* @coverage covers true; */
long any(gamut_source *src) { return gamut_int(src); }
"""
POINTERS = """
void *malloc(__SIZE_TYPE__);
/* @coverage exactly result == 7; */
int last(void) { int n = 7, **all = malloc(3 * sizeof *all); all[2] = &n; return *all[2]; }
/* @coverage exactly result == (__UINTPTR_TYPE__)-1; */
unsigned long long carried(void) { return (__UINTPTR_TYPE__)(void *)-1; }
/* @coverage exactly result == (unsigned)-1 / 2 + 1ull; */
long long promoted(void) { unsigned n = (unsigned)-1 / 2; n++; return n; }
/* @coverage covers result == (unsigned)-1 / 2 + 1ull; */
long long overflows(void) { int n = (unsigned)-1 / 2; return n + 1; }
"""
DIE = """#include <gamut.h>
/* @coverage exactly result >= 1 && result <= TOP; */
int die(gamut_source *src) { return gamut_range(src, 1, 6); }
"""


class SavedFiles(CheckingTest):
    def test_each_saved_form_has_the_same_verdicts_and_lines(self):
        places = set()
        for name, save in SAVED_FORMS.items():
            with self.subTest(name):
                self.write("forms.h", save(HEADER))
                entries = self.assert_named_verdicts(self.write("forms.c", save(FORMS)))
                self.assertEqual(len(entries), GENERATORS)
                places.add(tuple(entry["line"] for entry in entries))
        self.assertEqual(len(places), 1)

    def test_paths_with_spaces_accents_and_links(self):
        self.write("dé jà/forms.h", HEADER)
        source = self.write("dé jà/the \"forms\".c", FORMS)
        os.symlink(source.parent, self.folder / "link")
        for path in source, self.folder / "link" / source.name:
            self.assertEqual(len(self.assert_named_verdicts(path)), GENERATORS)

    def test_wide_text_and_cpp_are_named(self):
        sources = [("wide.c", DIE.encode("utf-16"), "UTF-16"),
                   ("bare.c", DIE.encode("utf-16-be"), "UTF-16"),
                   ("die.cpp", DIE, "C++"),
                   ("loud.C", DIE, "end its name in `.c`"),
                   ("loud.ML", "let x = 1\n", "must end in `.ml`"),
                   ("class.c", "namespace dice {\n" + DIE + "}\n", "C++")]
        for name, content, cause in sources:
            with self.subTest(name):
                [entry] = self.check(self.write(name, content))
                self.assertEqual(entry["status"], "invalid")
                self.assertIn(cause, entry["message"])

    def test_a_header_that_includes_itself(self):
        self.write("b.h", '#include "a.h"\n')
        header = self.write("a.h", f'#ifndef A\n#define A\n#include "b.h"\n{DIE}#endif\n')
        self.assertEqual([entry["status"] for entry in self.check(header, ["-DTOP=6"])],
                         ["complete"])

    def test_a_header_that_is_a_template(self):
        self.write("die.h", DIE)
        uses = [f'#define die die{top}\n#define TOP {top}\n#include "die.h"\n'
                "#undef die\n#undef TOP\n" for top in (6, 7)]
        self.assertEqual(self.statuses("".join(uses)), ["complete", "incomplete"])

    def test_deep_nesting_is_refused(self):
        [entry] = self.check(self.write("a.c", DIE + "int x = " + "(" * 100000), ["-DTOP=6"])
        self.assertIn("256", entry["message"])

    def test_nesting_without_brackets_is_refused(self):
        for repeated, limit in {"!": "2500", "n = ": "2500", "n ? 1 : ": "2500", "n + ": "50000",
                                "(int)": "2500", "if (n) ": "5000",
                                "if (n) { n++; } else ": "5000"}.items():
            with self.subTest(repeated):
                text = DIE + "void f(int n) {\n" + repeated * 60000 + "n; }"
                [entry] = self.check(self.write("a.c", text), ["-DTOP=6"])
                self.assertEqual((entry["status"], entry["line"]), ("invalid", 5))
                self.assertIn(f"at most {limit} ", entry["message"])

    def test_long_code_that_does_not_nest_is_read(self):
        text = (DIE + "int table[] = {" + "-1, " * 60000 + "};\n"
                "void f(int n) {" + "if (n) n = -1; " * 6000 + "n = " + "!" * 2400 + "n; }")
        self.assertEqual(self.statuses(text, ["-DTOP=6"]), ["complete"])

    def test_a_struct_with_too_many_members_is_left_to_the_executor(self):
        types = "struct s0 { char a; };" + "".join(
            f"struct s{i + 1} {{ struct s{i} a, b; }};" for i in range(40))
        uses = ("\n/* @coverage covers 1; */\nstruct s40 *f(void) { return 0; }"
                "\n/* @coverage covers result == 1; */"
                "\nint g(void) { struct s40 s = {0}; return 1; }")
        self.assertEqual(self.statuses(types + uses), ["incomplete", "complete"])
        entries = run_gamut(GAMUT, "check", self.write("a.c", types + uses),
                            PROVER_ALONE).generators
        self.assertEqual([entry["status"] for entry in entries], ["unsupported"] * 2)
        for entry in entries:
            self.assertIn("limit of 16384", entry["message"])

    def test_a_later_macro_does_not_hide_a_name_from_a_spec(self):
        self.assertEqual(self.statuses("enum { TOP = 6 };\n" + DIE + "#define TOP 7\n"),
                         ["complete"])

    def test_a_file_past_the_limit_is_refused(self):
        source = self.write("big.c", DIE)
        os.truncate(source, (64 << 20) + 1)
        [entry] = self.check(source)
        self.assertIn("64 MiB", entry["message"])


class Flags(CheckingTest):
    def test_each_standard(self):
        for standard in "c89", "gnu89", "c99", "c11", "c17", "c2x", "gnu23":
            with self.subTest(standard):
                self.assertEqual(self.statuses(DIE, ["-DTOP=6", f"-std={standard}", "-pedantic"]),
                                 ["complete"])

    def test_the_verdict_follows_the_target(self):
        sign = "#include <gamut.h>" + SIGN
        self.assertEqual(self.statuses(sign, ["-fsigned-char"]), ["complete", "incomplete"])
        self.assertEqual(self.statuses(sign, ["-funsigned-char"]), ["complete", "complete"])
        if os.uname().machine == "x86_64":
            width = "#include <gamut.h>" + WIDTH
            self.assertEqual(self.statuses(width, ["-m64"]), ["incomplete"])
            self.assertEqual(self.statuses(width, ["-m32"]), ["complete"])

    def test_pointers_and_int_have_the_sizes_of_the_target(self):
        for target in "x86_64-linux-gnu", "i686-linux-gnu", "armv7m-none-eabi", "msp430":
            with self.subTest(target):
                self.assertEqual(self.statuses(POINTERS, [f"--target={target}"]),
                                 ["complete"] * 3 + ["incomplete"])

    def test_flags_of_gcc_and_of_the_build_change_nothing(self):
        self.write("top.h", "#define TOP 7\n")
        self.write("top.h.pch", "stale")
        flags = ["-include", "top.h", "-O2", "-Werror", "-Wlogical-op", "-fconserve-stack",
                 "-march=no-such-processor", "-fplugin=./absent.so", "-MD", "-MF", "a.d",
                 "-o", "a.o", "-save-temps", "-D_FORTIFY_SOURCE=2"]
        self.assertEqual(self.statuses(DIE, flags), ["incomplete"])
        self.assertEqual(sorted(os.listdir(self.folder)), ["a.c", "top.h", "top.h.pch"])

    def test_what_only_gcc_accepts_is_fine_outside_clauses(self):
        old = (DIE + "old(a) { char *p = a; return undeclared(p); }\n"
               '#pragma GCC diagnostic error "-Wall"\n#pragma GCC diagnostic error "-Wextra"\n'
               "int same(int a) { a = a; return a; }\n")
        self.assertEqual(self.statuses(old, ["-DTOP=6"]), ["complete"])
