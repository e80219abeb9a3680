"""`gamut sample`, against generators whose odds are known and against the compiled code."""
import json
import os
import subprocess
import tempfile
import unittest
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LIST = (ROOT / "tests/cases/paper/list.h").read_text()

DIE = """/* @coverage covers 1 <= result && result <= 6; */
int die(gamut_source *src)
{
    if (gamut_weighted(src, 1, 3))
        gamut_discard(src);
    return gamut_range(src, 1, 7);
}
"""

DIE_DRIVER = """static void roll(gamut_source *src, void *context) { printf("%d\\n", die(src)); }
int main(void)
{
    gamut_source *src = gamut_from_seed(42);
    for (int i = 0; i < 500; i++)
        gamut_try(src, roll, NULL);
}
"""

SIZED = LIST + """/* @coverage requires size >= 0; covers length(result) == size; */
struct list *sized(gamut_source *src, int size)
{
    return size ? cons(gamut_int(src), sized(src, size - 1)) : NULL;
}
"""

ECHO = LIST + """/* @coverage covers true; */
struct list *echo(gamut_source *src, struct list *list, bool keep, unsigned char byte)
{
    return cons(byte, keep ? list : NULL);
}
"""

CARD = """struct card { enum { CLUBS, HEARTS, SPADES } suit; bool is_up; int points; };
/* @coverage covers true; */
struct card card(gamut_source *src)
{
    int suit = gamut_range(src, HEARTS, SPADES);
    return (struct card){suit, true, gamut_range(src, 0, 31)};
}
"""

BRANCHES = """/* @coverage covers 0 <= result && result <= 9; */
int digit(gamut_source *src)
{
    int roll = gamut_range(src, 0, 299);
    if (roll == 0)
        return 1;
    if (roll * roll == 2)
        return 2;
    int sum = 0;
    for (int i = 0; i < roll % 5; i++)
        if (gamut_int(src) == 7)
            sum++;
    return sum;
}
"""

PACKET = """enum kind { PING, DATA, RESET };
struct packet { enum kind kind; int size; unsigned char data[8]; };
static bool is_valid(struct packet packet, int most)
{
    if (packet.kind == PING)
        most = most > 6 ? 6 : most;
    return packet.size >= 0 && packet.size <= most;
}
/* @coverage requires most >= 1 && most <= 8; yields result.data[result.size]; given most = 6;
 *   covers is_valid(result, most); often result.size == 0; */
struct packet packet(gamut_source *src, int most)
{
    struct packet packet = {gamut_range(src, 0, 1)};
    packet.size = gamut_range(src, 0, most - 1);
    for (int i = 0; i < packet.size; i++)
        packet.data[i] = gamut_range(src, 0, 254);
    return packet;
}
"""

OCAML = """let rec sized_list (s : int) : int list =
  if s == 0 then [] else if bool_gen () then [] else int_gen () :: sized_list (s - 1)

let[@assert] sized_list =
  let s = ((v >= 0 : [%v: int]) [@over]) in
  ((fun ((n [@exists]) : int) -> len v n && n <= s : [%v: int list]) [@under])
"""


def bars(report, title):
    histogram, = (each for each in report["histograms"] if each["title"] == title)
    return {bar["label"]: bar["count"] for bar in histogram["bars"]}


class Sample(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def sample(self, source, *options, name="a.c"):
        (self.folder / name).write_text(source)
        flags = ["--", "-include", str(ROOT / "include/gamut.h")] if name.endswith(".c") else []
        return subprocess.run([os.environ["GAMUT"], "sample", name, *options, *flags],
                              cwd=self.folder, capture_output=True, text=True)

    def report(self, source, *options, name="a.c"):
        run = self.sample(source, "--format", "json", *options, name=name)
        self.assertEqual(run.returncode, 0, run.stderr)
        return json.loads(run.stdout)

    def test_a_seed_gives_what_the_compiled_generator_gives(self):
        subprocess.run(["cc", "-xc", "-I", ROOT / "include", "-", "-o", self.folder / "roll"],
                       input=f"#include <gamut.h>\n{DIE}{DIE_DRIVER}", text=True, check=True)
        rolls = Counter(subprocess.check_output([self.folder / "roll"], text=True).split())
        report = self.report(DIE, "-n", "500", "--seed", "42")
        self.assertEqual(bars(report, "value"), rolls)
        self.assertEqual([report[key] for key in ("valid", "invalid", "discarded", "distinct")],
                         [rolls.total() - rolls["7"], rolls["7"], 500 - rolls.total(), 7])
        self.assertIn({"value": {"result": "7"}, "valid": False}, report["examples"])
        self.assertEqual(report["warnings"], [])
        self.assertNotEqual(bars(self.report(DIE, "-n", "500", "--seed", "43"), "value"), rolls)

    def test_sizes_and_constructors(self):
        report = self.report(SIZED, "--arg", "size=3", "-n", "50")
        self.assertEqual(bars(report, "size"), {"3": 50})
        self.assertEqual(sorted(bar["count"] for bar in report["histograms"][1]["bars"]), [50, 150])
        self.assertEqual((report["arguments"], report["valid"]), ({"size": "3"}, 50))

    def test_fields_and_enumerators(self):
        report = self.report(CARD, "-n", "400")
        self.assertEqual([each["title"] for each in report["histograms"]],
                         [f"{field} of struct card" for field in ("suit", "is_up", "points")])
        self.assertEqual(list(bars(report, "suit of struct card")), ["HEARTS", "SPADES"])
        self.assertEqual(bars(report, "is_up of struct card"), {"true": 400})
        points = bars(report, "points of struct card")
        self.assertEqual((next(iter(points)), len(points), sum(points.values())), ("0..1", 16, 400))

    def test_structured_arguments(self):
        report = self.report(ECHO, "--arg", "list={-1, {0x10, NULL}}", "--arg", "keep=true",
                             "--arg", "byte='a'")
        self.assertEqual((report["runs"], report["distinct"]), (1000, 1))
        self.assertRegex(report["examples"][0]["value"]["result"], "97.*-1.*16.*NULL")

    def test_rare_branches_have_their_lines(self):
        report = self.report(BRANCHES, "-n", "3000")
        rare = {branch["line"]: branch["runs"] for branch in report["rare_branches"]}
        self.assertIn(rare.pop(6), range(1, 30))
        self.assertEqual(rare, {8: 0, 12: 0})
        self.assertRegex(self.sample(BRANCHES).stdout, r"\na\.c:8:\d+: note: never taken\n")

    def test_a_helper_has_rare_branches_too(self):
        report = self.report("static int pick(gamut_source *src)\n{\n"
                             "    if (gamut_int(src) == 7) {\n        return 1;\n    }\n"
                             "    return 0;\n}\n/* @coverage covers result == 0; */\n"
                             "int kind(gamut_source *src) { return pick(src); }\n")
        self.assertEqual([(each["line"], each["runs"]) for each in report["rare_branches"]],
                         [(4, 0)])

    def test_a_missing_else_is_shown_at_its_condition(self):
        source = """/* @coverage covers true; */
            int one(gamut_source *src)
            {
                int x = 0;
                if (gamut_int(src) != 7)
                    x = 1;
                switch (gamut_range(src, 0, 2)) {
                case 0:
                case 9:
                    return x;
                case 3:
                    return 3;
                }
                return 2;
            }"""
        self.assertEqual([(each["line"], each.get("condition"))
                          for each in self.report(source)["rare_branches"]],
                         [(5, "false"), (12, None)])

    def test_shares_of_clauses_and_of_the_specs_branches(self):
        report = self.report(PACKET, "-n", "2000")
        self.assertEqual(report["arguments"], {"most": "6"})
        shares = {(each["keyword"], each["clause"]): each["runs"] / 2000
                  for each in report["clauses"]}
        self.assertAlmostEqual(shares["often", "result.size == 0"], 1 / 6, delta=0.03)
        self.assertEqual(shares["covers", "is_valid(result, most)"], 1)
        is_ping = {each["condition"]: each["runs"] for each in report["spec_branches"]
                   if each["line"] == 5}
        pings = bars(report, "kind of struct packet")["PING"]
        self.assertEqual(is_ping, {"true": pings, "false": 2000 - pings})

    def test_the_named_ends_that_never_came_up(self):
        self.assertCountEqual(
            [tuple(each.values()) for each in self.report(PACKET)["unseen"]],
            [("size", "6", "5"), ("size of struct packet", "6", "5"),
             ("kind of struct packet", "RESET", "DATA"),
             ("elements of data of struct packet", "255", "254")])
        mended = PACKET.replace("0, 1)", "0, 2)").replace("most - 1", "most").replace("254", "255")
        self.assertEqual(self.report(mended)["unseen"], [])

    def test_what_only_the_executor_runs(self):
        report = self.report(
            "int sprintf(char *, const char *, ...);\nstatic unsigned long long state = 1;\n"
            "static unsigned next(void)\n"
            "{ return (state = state * 6364136223846793005 + 1) >> 32; }\n"
            "/* @coverage covers result >= 0; */\ndouble width(double scale)\n"
            '{ char text[16]; return scale * sprintf(text, "%u", next() % 20); }\n',
            "--arg", "scale=0.5")
        self.assertEqual((report["valid"], report["distinct"]), (1000, 2))
        self.assertAlmostEqual(bars(report, "value")["0.5..0.55"], 500, delta=60)

    def test_undefined_behaviour_has_its_place(self):
        report = self.report("/* @coverage covers true; */\nint part(gamut_source *src)\n"
                             "{ return 6 / gamut_range(src, 0, 3); }\n")
        self.assertRegex(report["warnings"][0],
                         rf"^{report['discarded']} of 1000 .*division by zero.* at a\.c:3:")

    def test_a_line_for_tyche_from_each_run(self):
        lines = [json.loads(line) for line in
                 self.sample(DIE, "--format=tyche", "-n", "200").stdout.splitlines()]
        report = self.report(DIE, "-n", "200")
        self.assertEqual(Counter(line["status"] for line in lines), {
            "passed": report["valid"], "failed": report["invalid"], "gave_up": report["discarded"]})
        self.assertEqual(Counter(str(line["features"]["value"]) for line in lines
                                 if line["representation"]), bars(report, "value"))
        self.assertEqual({(line["type"], line["property"], line["coverage"], *sorted(line))
                          for line in lines},
                         {("test_case", "die", None, "arguments", "coverage", "features",
                           "how_generated", "metadata", "property", "representation", "run_start",
                           "status", "status_reason", "timing", "type")})

    def test_most_runs_discard(self):
        self.assertRegex(self.sample(DIE.replace("1, 3", "3, 1")).stdout,
                         r"warning: most runs discard: 7\d\d of 1000")

    def test_a_generator_that_never_returns_ends(self):
        for body in ("while (gamut_range(src, 0, 1) < 2) {} return 0;", "return spin(src) / 2;"):
            with self.subTest(body):
                report = self.report("/* @coverage covers true; */\n"
                                     f"int spin(gamut_source *src) {{ {body} }}\n")
                self.assertEqual((report["runs"], report["unfinished"]), (10, 10))
                self.assertIn("stopped after 10 of 1000 runs", report["warnings"][1])

    def test_a_trusted_source_stays_within_its_spec(self):
        report = self.report("/* @coverage covers 100 <= result && result < 103; trusted; */\n"
                             "int sensor(void);\n"
                             "/* @coverage covers result > 0; */\n"
                             "int reading(void) { return sensor() - 99; }\n",
                             "--generator", "reading")
        self.assertEqual(list(bars(report, "value")), ["1", "2", "3"])
        self.assertIn("`sensor` is known only by its spec", report["warnings"][0])

    def test_ocaml(self):
        report = self.report(OCAML, "--arg", "s=2", name="a.ml")
        self.assertEqual(report["valid"], 1000)
        sizes = bars(report, "size")
        for size, expected in (("0", 500), ("1", 250), ("2", 250)):
            self.assertAlmostEqual(sizes[size], expected, delta=60)

    def test_ocaml_branches_discards_and_endless_runs(self):
        def report(last_arm):
            return self.report(OCAML.replace("else int_gen () ::", f"\n  else {last_arm} 0 ::"),
                               "--arg", "s=9", name="a.ml")

        rare = report("if int_gen () == 7 then [7] else")
        self.assertEqual([(each["line"], each["runs"]) for each in rare["rare_branches"]
                          if each["line"] == 3], [(3, 0)])
        self.assertEqual(len(rare["histograms"][1]["bars"]), 2)
        self.assertEqual(report("if s > 0 then sized_list s @ sized_list s @ sized_list s else")
                         ["unfinished"], 10)
        discarding = self.report(OCAML.replace("bool_gen () then []", "bool_gen () then Err"),
                                 "--arg", "s=3", name="a.ml")
        self.assertIn("most runs discard", discarding["warnings"][0])

    def test_bad_input_is_named(self):
        for source, options, message in [
                (SIZED, [], "sized needs --arg size=VALUE"),
                (SIZED, ["--arg", "size=-1"], "break `requires size >= 0`"),
                (SIZED, ["--arg", "size=2147483648"], "expected an integer from -2147483648 to"),
                (SIZED, ["--arg", "size=1.5"], "expected nothing after the value"),
                (SIZED, ["--arg", "length=1"], "no argument `length`; it has: size"),
                (SIZED, ["--arg", "size"], "NAME=VALUE"),
                (SIZED, ["--generator", "size"], "no generator is named `size`; there are: sized"),
                (SIZED + DIE, [], "choose one with --generator: sized, die"),
                (ECHO, ["--arg", "list={1}"], "expected `,`"),
                (ECHO, ["--arg", "list=" + "{1," * 5000], "nests less deeply"),
                ("int x;\n", [], "no generator here has a spec"),
                (DIE.replace("return", "retrun"), [], "a.c:6:")]:
            with self.subTest(message):
                run = self.sample(source, *options)
                self.assertEqual((run.returncode, run.stdout), (2, ""))
                self.assertIn(message, run.stderr)
