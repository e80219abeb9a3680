#include "repair/synthesis/seeds.h"

#include <string.h>

#include "core/rewrite.h"
#include "repair/synthesis/neighbour.h"
#include "repair/synthesis/samples.h"

enum { MOST_LISTS = 6, LARGEST_ARGUMENT = 12 };

/* Takes the point's arguments, if they are new, and small wherever they differ from the first. */
static void add_list(Search *search, ArgumentLists *lists, const Point *point)
{
    TermList list = {0};
    EACH(parameter, search->parameters) {
        Term *value = search_value(search, *parameter, point);
        if (lists->count && value != lists->items[0].items[list.count] &&
            value->op == TERM_CONSTANT && wide_abs(value->min) > LARGEST_ARGUMENT)
            return;
        PUSH(search->arena, list, value);
    }
    EACH(known, *lists)
        if (!list.count ||
            !memcmp((void *)known->items, (void *)list.items, list.count * ITEM_SIZE(list)))
            return;
    if (lists->count < MOST_LISTS)
        PUSH(search->arena, *lists, list);
}

/* The first sample's arguments with one number made larger. Where `requires` ties other numbers to
 * it, the solver moves those. NULL if it cannot. */
static Point *with_larger(Search *search, Term *grown, Wide step)
{
    Terms *terms = search->terms;
    Point *point = point_copy(search, search->samples.items[0]);
    Term *value = term_offset(terms, map_get(point, grown), step);
    if (value->min > grown->type->max)
        return NULL;
    map_put(point, grown, value);
    if (search_holds(search, search->precondition, point))
        return point;
    Term *is_wanted = search->precondition;
    EACH(parameter, search->parameters)
        if (*parameter == grown || (*parameter)->type->kind != TYPE_INTEGER)
            is_wanted = term_and(terms, is_wanted,
                                 term_equal(terms, *parameter, map_get(point, *parameter)));
    return search_try(search, is_wanted, &point) == ANSWER_YES ? point : NULL;
}

ArgumentLists seed_arguments(Search *search)
{
    enum { LARGEST_STEP = 2, TRIES = 40 };
    ArgumentLists lists = {0};
    if (search->samples.count == 0)
        return lists;
    add_list(search, &lists, search->samples.items[0]);
    for (Wide step = 1; step <= LARGEST_STEP; step++)
        EACH(parameter, search->parameters) {
            bool is_wanted =
                (*parameter)->type->kind == TYPE_INTEGER && lists.count + 1 < MOST_LISTS;
            Point *point = is_wanted ? with_larger(search, *parameter, step) : NULL;
            if (point)
                add_list(search, &lists, point);
        }
    samples_grow(search, term_bool(search->terms, true), search->parameters.count ? TRIES : 0);
    EACH(sample, search->samples)
        add_list(search, &lists, *sample);
    return lists;
}

void seed_samples(Search *search)
{
    enum { RUNS = 12, STEPS = 20000 };
    ArgumentLists lists = seed_arguments(search);
    EACH(arguments, lists) {
        Budget budget = {STEPS};
        for (int i = 0; i < RUNS && !budget_is_spent(&budget); i++) {
            Run run = dice_run(&search->dice, search->terms, search->spec->generator, *arguments,
                               &budget);
            if (run.outcome == RUN_PRODUCED &&
                tree_size(run.value, LARGEST_NEIGHBOUR) <= LARGEST_NEIGHBOUR)
                samples_add_run(search, *arguments, run.value);
        }
    }
}
