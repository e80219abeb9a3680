/* gamut_for_all on the classic shrinking problems. Each property notes the value that it saw last.
 */
#include <limits.h>
#include <stdarg.h>
#include <string.h>

#include <gamut.h>

#include <cmocka.h>

enum { LONGEST = 40, SEEDS = 10, TRIALS = 5000, TEXT_SIZE = 4096 };

typedef struct List {
    int items[LONGEST];
    int count;
} List;

__attribute__((format(printf, 2, 3))) static void note(char *seen, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(seen + strlen(seen), TEXT_SIZE - strlen(seen), format, arguments);
    va_end(arguments);
}

static List noted(List list, char *seen)
{
    *seen = '\0';
    for (int i = 0; i < list.count; i++)
        note(seen, i ? " %d" : "%d", list.items[i]);
    return list;
}

static List list_by_length(gamut_source *src, int lo, int hi, char *seen)
{
    List list = {.count = gamut_range(src, 0, LONGEST)};
    for (int i = 0; i < list.count; i++)
        list.items[i] = gamut_range(src, lo, hi);
    return noted(list, seen);
}

static List list_by_stop(gamut_source *src, char *seen)
{
    List list = {0};
    while (list.count < LONGEST && !gamut_weighted(src, 1, 6))
        list.items[list.count++] = gamut_int(src);
    return noted(list, seen);
}

static int distinct_count(List list)
{
    int count = 0;
    for (int i = 0; i < list.count; i++) {
        bool is_new = true;
        for (int j = 0; j < i; j++)
            is_new &= list.items[j] != list.items[i];
        count += is_new;
    }
    return count;
}

static bool is_its_own_reverse(gamut_source *src, void *seen)
{
    List list = list_by_stop(src, seen);
    for (int i = 0; i < list.count; i++)
        if (list.items[i] != list.items[list.count - 1 - i])
            return false;
    return true;
}

static bool has_few_values(gamut_source *src, void *seen)
{
    return distinct_count(list_by_length(src, INT_MIN, INT_MAX, seen)) < 3;
}

static bool has_no_repeat(gamut_source *src, void *seen)
{
    List list = list_by_stop(src, seen);
    return distinct_count(list) == list.count;
}

static bool has_nothing_large(gamut_source *src, void *seen)
{
    List list = list_by_length(src, 0, 1000, seen);
    for (int i = 0; i < list.count; i++)
        if (list.items[i] >= 900)
            return false;
    return true;
}

static bool has_small_sum(gamut_source *src, void *seen)
{
    List list = list_by_length(src, 0, 100, seen);
    int sum = 0;
    for (int i = 0; i < list.count; i++)
        sum += list.items[i];
    return sum < 250;
}

static bool are_not_neighbours(gamut_source *src, void *seen)
{
    int a = gamut_range(src, 0, INT_MAX);
    int b = gamut_range(src, 0, INT_MAX);
    (void)noted((List){{a, b}, 2}, seen);
    return a < 10 || abs(a - b) != 1;
}

static bool is_small_if_odd(gamut_source *src, void *seen)
{
    int number = gamut_int(src);
    if (number % 2 == 0)
        gamut_discard(src);
    return noted((List){{number}, 1}, seen).items[0] > -1000;
}

static bool has_few_in_all(gamut_source *src, void *seen)
{
    int total = 0;
    *(char *)seen = '\0';
    while (gamut_weighted(src, 3, 1)) {
        note(seen, "[");
        for (; gamut_weighted(src, 3, 1); total++)
            note(seen, "%d", gamut_range(src, 0, 9));
        note(seen, "]");
    }
    return total <= 10;
}

static bool has_no_word(gamut_source *src, void *seen)
{
    char *text = seen;
    int length = gamut_range(src, 0, LONGEST);
    for (int i = 0; i < length; i++)
        text[i] = (char)gamut_range(src, 'a', 'z');
    text[length] = '\0';
    const char *first = strchr(text, 'q');
    return !first || !strchr(first, 'u');
}

/* Notes a tree, and returns its height. `has_key` tells whether it has one of at least 50. */
static int tree(gamut_source *src, int depth, char *seen, bool *has_key)
{
    if (!depth || gamut_weighted(src, 2, 3)) {
        note(seen, ".");
        return 0;
    }
    int key = gamut_range(src, 0, 99);
    *has_key |= key >= 50;
    note(seen, "(%d", key);
    int left = tree(src, depth - 1, seen, has_key);
    int right = tree(src, depth - 1, seen, has_key);
    note(seen, ")");
    return 1 + (left > right ? left : right);
}

static bool is_low(gamut_source *src, void *seen)
{
    *(char *)seen = '\0';
    return tree(src, 6, seen, &(bool){false}) < 3;
}

static bool has_no_large_key(gamut_source *src, void *seen)
{
    bool has_key = false;
    *(char *)seen = '\0';
    (void)tree(src, 6, seen, &has_key);
    return !has_key;
}

static bool avoids_the_edge(gamut_source *src, void *seen)
{
    return noted((List){{gamut_int(src)}, 1}, seen).items[0] != INT_MAX;
}

static void each_problem_shrinks_to_its_smallest_case(void **state)
{
    (void)state;
    static const struct {
        gamut_property *property;
        const char *smallest;
    } problems[] = {
        {is_its_own_reverse, "0 1"},   {has_few_values, "0 1 -1"},
        {has_no_repeat, "0 0"},        {has_nothing_large, "900"},
        {has_small_sum, "50 100 100"}, {are_not_neighbours, "10 9"},
        {is_small_if_odd, "-1001"},    {has_few_in_all, "[00000000000]"},
        {has_no_word, "qu"},           {is_low, "(0(0(0..).).)"},
        {has_no_large_key, "(50..)"},  {avoids_the_edge, "2147483647"},
    };
    for (size_t i = 0; i < sizeof problems / sizeof *problems; i++) {
        for (int seed = 0; seed < SEEDS; seed++) {
            char seen[TEXT_SIZE];
            assert_int_equal(setenv("GAMUT_SEED", (char[]){(char)('0' + seed), '\0'}, 1), 0);
            assert_false(gamut_for_all(problems[i].property, seen, TRIALS));
            assert_string_equal(seen, problems[i].smallest);
        }
    }
}

static bool counts(gamut_source *src, void *count)
{
    if (gamut_bool(src))
        gamut_discard(src);
    ++*(unsigned *)count;
    return true;
}

static bool discards(gamut_source *src, void *context)
{
    (void)context;
    gamut_discard(src);
}

static void discards_do_not_count(void **state)
{
    (void)state;
    unsigned count = 0;
    assert_true(gamut_for_all(counts, &count, TRIALS));
    assert_int_equal(count, TRIALS);
    assert_false(gamut_for_all(discards, NULL, TRIALS));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_problem_shrinks_to_its_smallest_case),
        cmocka_unit_test(discards_do_not_count),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
