"""What a proof cannot see, and runs can: harm, shares, evidence and odds."""
import json
import unittest

from repair.patches import gamut, repository

JOBS = """\
#include <stdio.h>
#include <stdlib.h>

struct job {
    int priority, steps;
};

static int is_job(struct job job)
{
    return (job.priority == -1 && job.steps == 0) ||
           (job.priority >= 0 && job.priority <= 9 && job.steps >= 10 && job.steps <= 99);
}

/* @coverage yields *job; covers is_job(*job); */
void next_job(struct job *job)
{
    job->priority = rand() % 10;
    job->steps = 10 + rand() % 90;
    printf("%d steps", job->steps);
}
"""

DAMAGE = """\
#include <stdlib.h>

struct damage {
    int first, count;
};

static unsigned char is_bad[8192];
static int delay;

/* @coverage
 *   covers result.count >= 1 && result.count <= 4 &&
 *          result.first >= 0 && result.first <= 8192 - result.count;
 */
struct damage damage_disk(void)
{
    struct damage damage;
    delay = 100 / (rand() % 50);
    damage.count = 1 + rand() % 4;
    damage.first = rand() % (8192 / 2);
    for (int i = 0; i < damage.count; i++)
        is_bad[damage.first + i] = 1;
    return damage;
}
"""

BRACKETS = """\
#include <gamut.h>
#include <string.h>

static bool is_balanced(const char *text)
{
    int depth = 0;
    for (; *text && depth >= 0; text++)
        depth += *text == '(' ? 1 : *text == ')' ? -1 : -99;
    return depth == 0;
}

static char *put_pairs(gamut_source *src, char *out, int pairs)
{
    if (pairs == 0)
        return out;
    int inside = gamut_range(src, 0, pairs / 2);
    *out++ = '(';
    out = put_pairs(src, out, inside);
    *out++ = ')';
    return put_pairs(src, out, pairs - 1 - inside);
}

/* @coverage
 *   requires pairs >= 0 && pairs <= 40;
 *   yields   string(out);
 *   covers   is_balanced(out) && strlen(out) == 2 * (size_t)pairs;
 */
void brackets(gamut_source *src, char *out, int pairs)
{
    *put_pairs(src, out, pairs) = 0;
}
"""

LOOKUP = """\
#include <gamut.h>

struct item {
    int key;
    struct item *next;
};

struct lookup {
    struct item *items;
    int key;
};

static bool has_key(const struct item *item, int key)
{
    return item && (item->key == key || has_key(item->next, key));
}

/* @coverage covers true; */
static struct item *any_items(gamut_source *src)
{
    if (gamut_weighted(src, 1, 3))
        return NULL;
    struct item *item = gamut_alloc(src, sizeof *item);
    item->key = gamut_int(src);
    item->next = any_items(src);
    return item;
}

/* @coverage
 *   covers true;
 *   often  has_key(result.items, result.key) at 10%;
 *   often  !has_key(result.items, result.key) at 50%;
 */
struct lookup any_lookup(gamut_source *src)
{
    struct lookup lookup;
    lookup.items = any_items(src);
    lookup.key = gamut_int(src);
    return lookup;
}
"""

COIN = """\
#include <gamut.h>

/* @coverage covers result == 0 || result == 1; {odds} */
int coin(gamut_source *src)
{{
    return gamut_weighted(src, 1, 999) ? 1 : 0;
}}
"""


class Runs(unittest.TestCase):
    def setUp(self):
        self.folder = self.enterContext(repository())
        self.file = self.folder / "input.c"

    def entry(self, command, *options):
        run = gamut(self.folder, command, self.file.name, "--format", "json", *options)
        return json.loads(run.stdout)["generators"][-1]

    def repaired(self, text):
        self.file.write_text(text)
        return self.entry("repair", "--write")

    def test_a_new_branch_prints_as_the_old_code_does(self):
        shares = self.repaired(JOBS)["repair"]["shares"]
        self.assertIn('.steps = 0};\n        printf("%d steps", job->steps);\n        return;',
                      self.file.read_text())
        self.assertAlmostEqual(shares["new"], 1 / 16, delta=0.04)
        self.assertAlmostEqual(shares["new"] + shares["old"], 1, places=3)

    def test_an_old_fault_does_not_excuse_a_new_one(self):
        self.repaired(DAMAGE)
        self.assertEqual(self.file.read_text(),
                         DAMAGE.replace("8192 / 2", "8192 - damage.count + 1"))

    def test_what_only_the_executor_decides_gets_a_tested_patch(self):
        self.assertEqual(self.repaired(BRACKETS)["repair"]["quality"], "tested")
        self.assertEqual(self.file.read_text(), BRACKETS.replace("pairs / 2", "pairs - 1"))

    def test_a_weight_changes_before_a_branch_is_added(self):
        text = COIN.format(odds="often result == 1 at 10%;")
        entry = self.repaired(text)
        self.assertEqual(self.file.read_text(), text.replace("1, 999", "1, 3"))
        self.assertEqual((entry["status"], entry["repair"]["odds"][0]["share"]), ("rare", 0.25))

    def test_a_branch_reuses_a_key_and_spoils_no_other_clause(self):
        self.repaired(LOOKUP)
        self.assertIn("lookup.key = lookup.items->key;", self.file.read_text())
        self.assertEqual(self.entry("check")["status"], "complete")

    def test_clauses_that_exclude_each_other_get_no_patch(self):
        text = COIN.format(odds="often result == 1 at 60%; often result == 0 at 60%;")
        self.assertIn("makes the odds hold", self.repaired(text)["notes"][-1]["message"])
        self.assertEqual(self.file.read_text(), text)


if __name__ == "__main__":
    unittest.main()
