#include "repair/synthesis/seeds.h"

#include <string.h>

#include "repair/synthesis/neighbour.h"
#include "repair/synthesis/samples.h"

enum { MOST_LISTS = 24, LARGEST_ARGUMENT = 12 };

static TermList arguments_at(Search *search, const Point *point)
{
    TermList list = {0};
    EACH(parameter, search->parameters)
        PUSH(search->arena, list, map_get(point, *parameter));
    return list;
}

static bool are_same(TermList a, TermList b)
{
    return !a.count || !memcmp((void *)a.items, (void *)b.items, a.count * ITEM_SIZE(a));
}

/* Takes arguments that are new, and small wherever they differ from the first. */
static void add_list(Search *search, TermList list)
{
    ArgumentLists *lists = &search->arguments;
    for (size_t i = 0; lists->count && i < list.count; i++)
        if (list.items[i] != lists->items[0].items[i] && list.items[i]->op == TERM_CONSTANT &&
            wide_abs(list.items[i]->min) > LARGEST_ARGUMENT)
            return;
    EACH(known, *lists)
        if (are_same(*known, list))
            return;
    PUSH(search->arena, *lists, list);
}

/* The list with one number moved, one flag turned over, or other data in one place. */
static TermList moved(Search *search, TermList list, size_t index, Wide step)
{
    const Type *type = search->parameters.items[index]->type;
    Term **argument = &(list = VECTOR_COPY(search->arena, list)).items[index];
    if (type->kind == TYPE_DATA)
        *argument = value_neighbour(search, *argument, search->parameters.items[index]->type);
    if (type->kind == TYPE_BOOL)
        *argument = term_not(search->terms, *argument);
    if (type->kind == TYPE_INTEGER && type->min <= (*argument)->min + step &&
        (*argument)->min + step <= type->max)
        *argument = term_offset(search->terms, *argument, step);
    return list;
}

static bool add_if_allowed(Search *search, TermList list)
{
    bool is_allowed = search_holds(search, spec_requires(search->terms, search->spec, list), NULL);
    if (is_allowed)
        add_list(search, list);
    return is_allowed;
}

/* Moves one argument, and another along with it if `requires` ties the two. */
static void add_next(Search *search, TermList list, size_t index, int step)
{
    static const int steps[] = {1, -1, 2, -2};
    list = moved(search, list, index, step);
    bool is_added = add_if_allowed(search, list);
    for (size_t other = 0; other < list.count; other++)
        for (size_t i = 0; i < COUNT_OF(steps) && other != index && !is_added; i++)
            is_added = add_if_allowed(search, moved(search, list, other, steps[i]));
}

ArgumentLists seed_arguments(Search *search)
{
    enum { MOST_RUN = 5, TRIES = 40 };
    ArgumentLists *lists = &search->arguments, spread = {0};
    if (lists->count == 0 && search->samples.count > 0) {
        add_list(search, arguments_at(search, search->samples.items[0]));
        samples_grow(search, term_bool(search->terms, true), search->parameters.count ? TRIES : 0);
        for (size_t i = 0; i < search->samples.count && lists->count < MOST_RUN - 1; i++)
            add_list(search, arguments_at(search, search->samples.items[i]));
        for (size_t i = 0; i < lists->count && lists->count < MOST_LISTS; i++)
            for (size_t index = 0; index < search->parameters.count; index++) {
                add_next(search, lists->items[i], index, -1);
                add_next(search, lists->items[i], index, 1);
            }
    }
    for (size_t i = 0; i < MOST_RUN && i < lists->count; i++)
        PUSH(search->arena, spread,
             lists->items[lists->count <= MOST_RUN ? i : i * (lists->count - 1) / (MOST_RUN - 1)]);
    return spread;
}

void seed_samples(Search *search)
{
    enum { RUNS = 8, STEPS = 8000 };
    seed_arguments(search);
    EACH(arguments, search->arguments) {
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
