"""A patch keeps the form of the file, and says what stands in its way."""
import subprocess
import unittest

from repair.patches import TESTS, apply, gamut, repair, repository, warnings_in

LIST = (TESTS / "cases/paper/list.h").read_bytes()

HEAD = b"""#include <gamut.h>
#include "list.h"

/* @coverage requires size >= 0; covers length(result) == size; */
struct list *items(gamut_source *src, int size)
"""
GAP = HEAD + b"""{
    if (size > 0)
        gamut_discard(src);
    return NULL;
}
"""
MENDED = HEAD + b"""{
    if (size > 0) {
        int head = gamut_int(src);
        return cons(head, items(src, size - 1));
    }
    return NULL;
}
"""

DIE = b"""#include <stdlib.h>

/* @coverage exactly result >= 1 && result <= 6; */
int die(void)
{
    return rand() % 5 + 1;
}
"""


class Form(unittest.TestCase):
    def setUp(self):
        self.folder = self.enterContext(repository())
        (self.folder / "list.h").write_bytes(LIST)

    def patched(self, text, name="items.c", options=()):
        (self.folder / name).write_bytes(text)
        outcome = repair(self.folder, name, options)
        self.assertEqual(outcome.exit_code, 0, outcome.notes)
        self.assertEqual((self.folder / name).read_bytes(), text)
        apply(self.folder, outcome.diff)
        return (self.folder / name).read_bytes()

    def refusal(self, text):
        (self.folder / "items.c").write_bytes(text)
        outcome = repair(self.folder, "items.c", ["--write"])
        self.assertEqual((outcome.exit_code, outcome.diff), (1, b""))
        self.assertEqual((self.folder / "items.c").read_bytes(), text)
        return outcome.notes

    def test_line_ends_indentation_and_encoding_are_kept(self):
        forms = {
            "plain": lambda text: text,
            "CRLF": lambda text: text.replace(b"\n", b"\r\n"),
            "CR": lambda text: text.replace(b"\n", b"\r"),
            "mixed line ends": lambda text: text.replace(b"\n", b"\r\n", 2),
            "tabs": lambda text: text.replace(b"    ", b"\t"),
            "two spaces": lambda text: text.replace(b"    ", b"  "),
            "BOM": lambda text: b"\xef\xbb\xbf" + text,
            "no final newline": lambda text: text.rstrip(),
            "Latin-1": lambda text: text.replace(b"return NULL;", b"return NULL; /* vid\xe9 */"),
            "a name like a field": lambda text: text.replace(b"head", b"new_head")
                                                    .replace(b"size", b"head"),
        }
        for form, convert in forms.items():
            with self.subTest(form=form):
                self.assertEqual(self.patched(convert(GAP)), convert(MENDED))

    def test_braces_follow_the_file(self):
        base = b"{\n    if (size == 0)\n    {\n        return NULL;\n    }\n"
        patched = self.patched(HEAD.replace(b"== size", b"<= size") + base +
                               b"    gamut_discard(src);\n}\n")
        self.assertIn(b"(unsigned)size))\n    {\n        return NULL;\n    }\n", patched)

    def test_new_braces_join_the_else(self):
        patched = self.patched(GAP.replace(b"    return NULL", b"    else\n        return NULL"))
        self.assertIn(b"size - 1));\n    } else\n", patched)

    def test_a_comment_does_not_swallow_the_brace(self):
        patched = self.patched(GAP.replace(b"(size > 0)", b"(size > 0) // to do"))
        self.assertIn(b"// to do\n    {\n        int head", patched)

    def test_a_comment_stays_with_its_statement(self):
        patched = self.patched(GAP.replace(b"discard(src);", b"discard(src); // to do"))
        self.assertIn(b"size - 1)); // to do\n    }\n", patched)

    def test_a_nul_byte_is_named(self):
        self.assertIn("NUL byte", self.refusal(GAP.replace(b"NULL;", b"NULL; /* \0 */")))

    def test_a_limit_comes_with_its_header(self):
        patched = self.patched(b"#include <gamut.h>\n#include <string.h>\n\n"
                               b"/* @coverage covers result >= least; */\n"
                               b"int from(gamut_source *src, int least)\n"
                               b"{\n    return GAMUT_HOLE(src, int);\n}\n")
        self.assertIn(b"<gamut.h>\n#include <limits.h>\n#include <string.h>\n", patched)
        self.assertIn(b"return gamut_range(src, least, INT_MAX);", patched)
        self.assertEqual(warnings_in(self.folder, "items.c"), set())

    def test_patch_takes_a_path_with_spaces(self):
        source = self.folder / "my dice" / "w\u00fcrfel.c"
        source.parent.mkdir()
        source.write_bytes(DIE)
        diff = gamut(source.parent, "repair", source.name).stdout
        subprocess.run(["patch", "-s", "-p1"], cwd=self.folder, input=diff, check=True)
        self.assertEqual(source.read_bytes(), DIE.replace(b"% 5", b"% 6"))

    def test_a_generator_in_a_header_is_patched_there(self):
        (self.folder / "die.h").write_bytes(DIE.replace(b"int die", b"static inline int die"))
        (self.folder / "use.c").write_bytes(b'#include "die.h"\n')
        apply(self.folder, repair(self.folder, "use.c").diff)
        self.assertIn(b"% 6", (self.folder / "die.h").read_bytes())

    def test_a_macro_and_a_helper_in_another_file_are_places_too(self):
        die = DIE.replace(b"rand() % 5 + 1", b"rand() % 2 ? between(1, 3) : between(4, 6)")
        macro = b"#define between(lo, hi) ((lo) + rand() % ((hi) - (lo)))\n"
        self.assertEqual(self.patched(macro + die), macro.replace(b"(lo)))", b"(lo) + 1))") + die)
        helper = (b"#include <stdlib.h>\n"
                  b"int between(int lo, int hi) { return lo + rand() % (hi - lo); }\n")
        (self.folder / "draws.c").write_bytes(helper)
        caller = b"int between(int lo, int hi);\n" + die
        self.assertEqual(self.patched(caller, options=["--with", "draws.c"]), caller)
        self.assertEqual((self.folder / "draws.c").read_bytes(),
                         helper.replace(b"lo);", b"lo + 1);"))

    def test_a_header_outside_the_repository_is_left_alone(self):
        outside = self.enterContext(repository())
        (outside / "die.h").write_bytes(DIE.replace(b"int die", b"static inline int die"))
        notes = self.refusal(f'#include "{outside}/die.h"\n'.encode())
        self.assertIn("header outside the repository", notes)

    def test_a_macro_in_the_way_is_named(self):
        text = GAP.replace(b"gamut_discard(src);", b"TO_DO;").replace(b"return NULL;", b"TO_DO;")
        notes = self.refusal(b"#define TO_DO return GAMUT_HOLE(src, struct list *)\n" + text)
        self.assertIn("inside a macro", notes)

    def test_a_predicate_is_never_edited(self):
        text = DIE.replace(b"/* @", b"static int sides(void) { return 6; }\n\n/* @")
        text = text.replace(b"<= 6", b"<= sides()").replace(b"% 5", b"% (sides() - 1)")
        self.assertEqual(self.patched(text), text.replace(b"(sides() - 1)", b"sides()"))

    def test_a_shared_helper_is_not_changed_against_another_spec(self):
        text = (b"#include <stdlib.h>\nstatic int small(void) { return rand() % 5; }\n"
                b"/* @coverage exactly result >= 0 && result <= 4; */\n"
                b"int finger(void)\n{\n    return small();\n}\n"
                b"/* @coverage exactly result >= 0 && result <= 5; */\n"
                b"int side(void)\n{\n    return small();\n}\n")
        self.assertIn(b"{ return rand() % 5; }", self.patched(text))
        self.assertEqual(gamut(self.folder, "check", "items.c").returncode, 0)

    def test_a_buffer_is_not_filled_beyond_what_the_spec_names(self):
        text = (b"#include <stdlib.h>\n"
                b"/* @coverage yields bytes[result];\n"
                b" * covers result >= 0 && result <= 4 &&\n"
                b" *        (result < 4 || bytes[0] == bytes[3]); */\n"
                b"int fill(unsigned char *bytes)\n{\n    int size = rand() & 3;\n"
                b"    for (int i = 0; i < size; i++)\n        bytes[i] = (unsigned char)rand();\n"
                b"    return size;\n}\n")
        patched = self.patched(text).replace(b"covers", b"only result <= 4; covers")
        (self.folder / "items.c").write_bytes(patched)
        self.assertEqual(gamut(self.folder, "check", "items.c").returncode, 0)

    def test_holes_are_counted(self):
        for text, holes in [(GAP, 1), (GAP.replace(b"return NULL", b"gamut_discard(src)"), 2)]:
            (self.folder / "items.c").write_bytes(text)
            (entry,) = repair(self.folder, "items.c").generators
            self.assertEqual(entry["repair"]["holes"], holes)

    def test_a_complete_file_gives_nothing(self):
        (self.folder / "items.c").write_bytes(MENDED)
        run = gamut(self.folder, "repair", "items.c")
        self.assertEqual((run.returncode, run.stdout), (0, b""))

    def test_each_generators_own_diff_applies_alone(self):
        text = DIE + b"\n" + DIE.replace(b"die", b"other")
        (self.folder / "dice.c").write_bytes(text)
        second = repair(self.folder, "dice.c").generators[1]["repair"]["diff"]
        apply(self.folder, second.encode())
        self.assertEqual((self.folder / "dice.c").read_bytes(),
                         DIE + b"\n" + DIE.replace(b"die", b"other").replace(b"% 5", b"% 6"))


if __name__ == "__main__":
    unittest.main()
