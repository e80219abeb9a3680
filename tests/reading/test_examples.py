"""A missing value is written as C that compiles in the generator's file."""
import subprocess

from reading.checking import HERE, CheckingTest

EXAMPLES = {
    "lowest": "-9223372036854775807 - 1",
    "highest": "18446744073709551615u",
    "record": r"(card){.suit = HEARTS, .is_up = true, .mark = '\''}",
    "pointers": "&(struct chain){.value = -1, .next = &(struct chain){.value = 2, .next = NULL}}",
    "text": r'"a\"\n\3771"',
    "span": "(int[]){7, 8}",
    "flexible": "(struct packet *)&(struct { unsigned int kind : 3; uint8_t size; "
                "unsigned short words[1]; }){.kind = 5, .size = 1, .words = {300}}",
    "nested": "(struct grid){.cells = {{0, 1}, {2, 3}}, .hidden = 9}",
    "tagged": "(struct shape){.kind = BOX, .as.box = {.w = 1, .h = 2}}",
}

ENVIRONMENT = """#include <gamut.h>
struct limits { int top; };
/* @coverage requires ((struct limits *)env)->top > 0;
 *   covers result >= 0 && result <= ((struct limits *)env)->top; */
int below(gamut_source *src, void *env)
{
    return gamut_range(src, 0, ((struct limits *)env)->top - 1);
}
"""


class Examples(CheckingTest):
    maxDiff = None

    def test_each_kind_of_value(self):
        source = HERE / "examples.c"
        examples = {entry["name"]: ", ".join(entry.get("missing", {}).get("example", {}).values())
                    for entry in self.check(source)}
        self.assertEqual(examples, EXAMPLES)

        uses = "".join(f"(void)({example});\n" for example in examples.values())
        program = self.write("uses.c", f"{source.read_text()}void use(void) {{\n{uses}}}\n")
        subprocess.run(["cc", "-std=c11", "-pedantic-errors", "-fsyntax-only",
                        f"-I{HERE.parents[1] / 'include'}", program], check=True)

    def test_a_description_casts_an_untyped_argument(self):
        [entry] = self.check(self.write("a.c", ENVIRONMENT))
        self.assertIn("((struct limits *)env)->top", entry["missing"]["description"])

    def test_a_description_does_not_wrap_or_convert(self):
        text = ("#include <gamut.h>\n/* @coverage requires n <= 100; covers result <= 100; */\n"
                "unsigned near(gamut_source *src, %s n) {\n"
                "    int drawn = gamut_range(src, 0, 100);\n"
                "    if (drawn + %d < (long long)n) gamut_discard(src);\n"
                "    return drawn;\n}\n")
        for filling, description in {("unsigned", 3): "result + 3 < n",
                                     ("int", 0): "(long long)result < n"}.items():
            [entry] = self.check(self.write("a.c", text % filling))
            self.assertEqual(entry["missing"]["description"], description)
