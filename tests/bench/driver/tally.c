/* Makes the CALL of the generator in CASE as often as its argument says. It prints how many of
 * those runs produce a value, and then for each of the TESTS of `result` how many satisfy it. */
#include <stdio.h>
#include <stdlib.h>

#include CASE

enum { MOST_TESTS = 16 };

typedef struct Tally {
    unsigned long produced, hits[MOST_TESTS];
    size_t tests;
} Tally;

static void count_run(gamut_source *src, void *context)
{
    Tally *tally = context;
    struct made result = CALL;
    const bool holds[] = {TESTS};
    _Static_assert(sizeof holds / sizeof *holds <= MOST_TESTS, "there is room for each test");
    tally->tests = sizeof holds / sizeof *holds;
    tally->produced++;
    for (size_t i = 0; i < tally->tests; i++)
        tally->hits[i] += holds[i];
}

int main(int count, char **arguments)
{
    if (count != 2)
        return 2;
    Tally tally = {0};
    gamut_source *src = gamut_from_seed(1);
    for (unsigned long runs = strtoul(arguments[1], NULL, 10); runs > 0; runs--) {
        gamut_try(src, count_run, &tally);
        gamut_clear(src);
    }
    gamut_free(src);
    printf("%lu\n", tally.produced);
    for (size_t i = 0; i < tally.tests; i++)
        printf("%lu\n", tally.hits[i]);
    return 0;
}
