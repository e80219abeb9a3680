"""A call goes by the spec of a function in another file where that holds, and else by its body."""
from cli.workspace import Workspace

HEADER = """\
#ifndef TOP
#define TOP 6
#endif
int rand(void);
/* @coverage exactly result >= 1 && result <= TOP; */
int die(void);
/* @coverage exactly result >= 1 && result <= 6; */
int roll(void);
"""


class AcrossFiles(Workspace):
    def setUp(self):
        super().setUp()
        self.write("dice.h", HEADER)
        self.define("roll", "die()")
        self.define("die", "rand() % TOP + 1")

    def define(self, name, value, prefix=""):
        self.write(f"{name}.c",
                   f'{prefix}#include "dice.h"\nint {name}(void) {{ return {value}; }}\n')

    def assert_roll_is_unknown(self, reason, *arguments):
        entry = self.report(*arguments)["generators"][-1]
        self.assertEqual((entry["name"], entry["status"]), ("roll", "unknown"))
        self.assertRegex(entry["message"], f"rests on the spec of die, .*{reason}")

    def assert_roll_is_incomplete(self, *arguments):
        entry = self.report(*arguments)["generators"][-1]
        self.assertEqual((entry["name"], entry["status"], entry["missing"]["example"]),
                         ("roll", "incomplete", {"result": "6"}))

    def test_a_proof_in_one_file_serves_another(self):
        self.assertEqual(self.verdicts(code=0), [("die", "complete"), ("roll", "complete")])

    def test_a_spec_that_the_run_does_not_prove_is_not_leant_on(self):
        self.gamut("check")
        self.assert_roll_is_unknown("no file of this run proves", "roll.c")

    def test_a_refuted_spec_is_not_leant_on_even_from_the_cache(self):
        self.gamut("check")
        self.define("die", "rand() % 5 + 1")
        self.assert_roll_is_incomplete()

    def test_specs_that_promise_each_other_produce_nothing(self):
        self.define("die", "roll()")
        self.assertEqual(self.verdicts(code=1), [("die", "incomplete"), ("roll", "incomplete")])

    def test_a_spec_that_means_something_else_where_it_is_proved(self):
        self.define("die", "rand() % TOP + 1", prefix="#define TOP 5\n")
        self.assert_roll_is_incomplete()

    def test_a_spec_is_read_as_the_caller_has_it(self):
        self.write("more/pair.h", """\
#include <gamut.h>
enum tag { NONE, SOME };
struct item { enum tag tag; union { WIDTH number; char letter; }; };
struct pair { struct item item; int at[4]; };
static inline bool rises(const int *at, int i) { return at[i - 1] RISES at[i]; }
/* @coverage covers forall(i, 1, 4, rises(result.at, i)); */
struct pair make(gamut_source *src);
""")
        self.write("more/make.c", """\
#define WIDTH short
#define RISES <
#include "pair.h"
struct pair make(gamut_source *source)
{
    struct pair pair = {{NONE}, {gamut_int(source), gamut_int(source), gamut_int(source)}};
    pair.at[3] = gamut_int(source);
    if (gamut_bool(source))
        pair.item = (struct item){SOME, .number = (short)gamut_int(source)};
    return pair;
}
""")
        for width, rises, read, status in [
            ("short", "<", "true", "complete"),
            ("short", "<", "result.item.number > 0", "complete"),
            ("short", "<=", "true", "complete"),
            ("int", "<", "result.item.number > 0", "incomplete"),
        ]:
            with self.subTest(width=width, rises=rises, read=read):
                self.write("more/use.c", f"""\
#define WIDTH {width}
#define RISES {rises}
#include "pair.h"
/* @coverage covers forall(i, 1, 4, rises(result.at, i)) && result.item.tag == SOME && {read}; */
struct pair use(gamut_source *src) {{ return make(src); }}
""")
                self.assertEqual(self.verdicts("more"), [("make", "complete"), ("use", status)])

    def test_a_slice_of_the_run_gets_the_proofs_that_it_needs(self):
        for words in (["--generator", "roll"], ["--shard", "2/2"]):
            self.assertEqual(self.verdicts(*words, code=0), [("roll", "complete")])
        self.define("die", "rand() % 5 + 1")
        for words in (["--generator", "roll"], ["--shard", "2/2"]):
            self.assert_roll_is_incomplete(*words)

    def test_a_patch_in_one_file_completes_another(self):
        self.define("die", "rand() % 5 + 1")
        self.assertEqual(self.verdicts("--write", command="repair", code=0),
                         [("die", "incomplete"), ("roll", "incomplete")])
        self.gamut("check")

    def test_a_patch_does_not_lean_on_a_spec_that_is_not_proved(self):
        self.write("dice.h", HEADER.replace("<= 6;", "<= 6; using die;"))
        self.define("roll", "GAMUT_HOLE(src, int)", prefix="#include <gamut.h>\n"
                    "gamut_source *src;\n")
        self.assertIn("die()", self.gamut("repair", "--generator=roll").stdout)
        finished = self.gamut("repair", "roll.c", code=1)
        self.assertEqual(finished.stdout, "")
        self.assertIn("would rest on the spec of die", finished.stderr)

    def test_trust_is_named_through_other_files(self):
        self.define("die", "pips()", prefix="/* @coverage trusted; "
                    "exactly result >= 1 && result <= 6; */\nint pips(void);\n")
        roll = self.report(code=0)["generators"][-1]
        self.assertEqual((roll["name"], roll["trusted"]), ("roll", ["pips"]))
        self.assertIn("trusted: pips", self.gamut("check", "--generator=roll").stdout)

    def test_recursive_predicates_and_loops_mean_the_same_in_both_files(self):
        self.write("lists/list.h", """\
#include <gamut.h>
struct list { int head; struct list *tail; };
static inline int length(const struct list *list) { return list ? 1 + length(list->tail) : 0; }
static inline bool all_small(const struct list *list)
{
    for (; list; list = list->tail)
        if (list->head < 0 || list->head > 9)
            return false;
    return true;
}
/* @coverage requires size >= 0; covers length(result) <= size && all_small(result); */
struct list *digits(gamut_source *src, int size);
""")
        self.write("lists/digits.c", """\
#include "list.h"
struct list *digits(gamut_source *src, int size)
{
    if (size == 0 || gamut_bool(src))
        return NULL;
    struct list *node = gamut_alloc(src, sizeof *node);
    node->head = gamut_range(src, 0, 9);
    node->tail = digits(src, size - 1);
    return node;
}
""")
        self.write("lists/pin.c", """\
#include "list.h"
/* @coverage covers all_small(result) && length(result) <= 4; */
struct list *pin(gamut_source *src) { return digits(src, 4); }
""")
        self.assertEqual(self.verdicts("lists"), [("digits", "complete"), ("pin", "complete")])
