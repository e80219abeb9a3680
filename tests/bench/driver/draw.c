/* usage: draw repaired|default RUNS [WANTED SIZE]
 *
 * Runs a compiled generator RUNS times, each with a random size, and prints the valid values. With
 * WANTED, it stops at that many, and each has the size SIZE. */
#include "values.h"

#include SOURCE

typedef struct Tally {
    bool is_default;
    int least_size, most_size;
    gamut_source
        *sizes; /* apart from the generator's, so that all repairs get the same arguments */
    size_t valid;
} Tally;

/* The default generator of the type knows nothing of the spec. */
static Value any_value(gamut_source *src, int depth)
{
    Node fields = {0};
#if !defined(LIST_H)
    if (!depth || gamut_bool(src))
        return NULL;
    fields.red = gamut_bool(src);
    fields.right = any_value(src, depth - 1);
#endif
    if (!depth)
        return NULL;
    fields.key = gamut_int(src);
    fields.left = any_value(src, depth - 1);
    return JOINED(fields);
}

static Value default_value(gamut_source *src, const Tally *tally)
{
    int size = gamut_range(src, tally->least_size, tally->most_size);
    return any_value(src, DEPTH);
}

static Arguments draw_arguments(gamut_source *src, const Tally *tally)
{
    int size = gamut_range(src, tally->least_size, tally->most_size);
    return (Arguments){{DRAW_ARGUMENTS}};
}

static void run_once(gamut_source *src, void *context)
{
    Tally *tally = context;
    Arguments arguments = draw_arguments(tally->sizes, tally);
    NAME_ARGUMENTS;
    Value result = tally->is_default ? default_value(src, tally) : GENERATOR(src, NAMES);
    if (VALID) {
        write_line(arguments, result);
        tally->valid++;
    }
}

int main(int count, char **words)
{
    size_t runs = strtoull(words[2], NULL, 10), wanted = runs;
    Tally tally = {strcmp(words[1], "default") == 0, 0, LARGEST, gamut_from_seed(2), 0};
    if (count > 4) {
        wanted = strtoull(words[3], NULL, 10);
        tally.least_size = tally.most_size = atoi(words[4]);
    }
    /* A filter may be stopped long before it is done, and what it has found by then counts. */
    if (tally.is_default)
        setvbuf(stdout, NULL, _IOLBF, 0);
    owner = gamut_from_seed(1);
    for (size_t run = 0; run < runs && tally.valid < wanted; run++) {
        gamut_try(owner, run_once, &tally);
        gamut_clear(owner);
        gamut_clear(tally.sizes);
    }
    return 0;
}
