#include "repair/synthesis/samples.h"

#include "core/rewrite.h"
#include "repair/synthesis/expression.h"
#include "repair/synthesis/neighbour.h"

static void add_parts(Search *search, Term *value)
{
    if (value->type->kind != TYPE_DATA || map_get(&search->known, value))
        return;
    map_put(&search->known, value, value);
    if (tree_size(value, LARGEST_PART) <= LARGEST_PART)
        PUSH(search->arena, search->parts, value);
    for (size_t i = 0; i < value->count; i++)
        add_parts(search, value->operands[i]);
}

static Term *value_at(Search *search, const Point *point, Term *variable)
{
    Term *value = map_get(point, variable);
    return value ? value : term_default(search->terms, variable->type);
}

static bool is_same_sample(Search *search, const Point *a, const Point *b)
{
    if (map_get(a, search->spec->value) != value_at(search, b, search->spec->value))
        return false;
    EACH(parameter, search->parameters)
        if (map_get(a, *parameter) != value_at(search, b, *parameter))
            return false;
    return true;
}

static void copy_variable(Search *search, Point *sample, const Point *point, Term *variable)
{
    Term *value = value_at(search, point, variable);
    map_put(sample, variable, value);
    add_parts(search, value);
}

Point *samples_add(Search *search, const Point *point)
{
    if (!search_holds(search, search->named, point))
        return NULL;
    EACH(sample, search->samples)
        if (is_same_sample(search, *sample, point))
            return *sample;
    Point *sample = point_new(search);
    EACH(parameter, search->parameters)
        copy_variable(search, sample, point, *parameter);
    copy_variable(search, sample, point, search->spec->value);
    PUSH(search->arena, search->samples, sample);
    return sample;
}

void samples_add_run(Search *search, TermList arguments, Term *value)
{
    Point *point = point_new(search);
    for (size_t i = 0; i < arguments.count; i++)
        map_put(point, search->parameters.items[i], arguments.items[i]);
    map_put(point, search->spec->value, value);
    samples_add(search, point);
}

/* Sets parameters to the value's own size, depth or type, as the spec measures them. */
static void measure_arguments(Search *search, Point *point)
{
    size_t count = search->parameters.count;
    EACH(measure, search->measures) {
        Term *value = search_value(search, *measure, point);
        size_t start = search_random(search, 2) ? 0 : search_random(search, count);
        for (size_t i = 0; value && i < count; i++) {
            Term *parameter = search->parameters.items[(start + i) % count];
            if (!types_mix(parameter->type, value->type))
                continue;
            map_put(point, parameter, value);
            break;
        }
    }
}

/* Adds the point's value with arguments under which it is named, if some are at hand. */
static void fit_arguments(Search *search, Point *point)
{
    measure_arguments(search, point);
    if ((search->measures.count && samples_add(search, point)) ||
        !type_is_recursive(search->spec->value->type))
        return;
    size_t count = search->arguments.count, start = count ? search_random(search, count) : 0;
    for (size_t i = 0; i < count; i++) {
        TermList list = search->arguments.items[(start + i) % count];
        for (size_t at = 0; at < list.count; at++)
            map_put(point, search->parameters.items[at], list.items[at]);
        if (samples_add(search, point))
            return;
    }
}

/* A changed value seldom fits its old arguments, so those are also borrowed, changed and fitted. */
static void try_neighbour(Search *search, const Point *sample, Point *point)
{
    enum { BORROW, ARGUMENTS_ALONE, BOTH, VALUE_ALONE, WAYS };
    const Point *lender = search->samples.items[search_random(search, search->samples.count)];
    size_t way = search_random(search, WAYS), count = search->parameters.count;
    EACH(parameter, search->parameters)
        map_put(point, *parameter, map_get(way == BORROW ? lender : sample, *parameter));
    map_put(point, search->spec->value, map_get(sample, search->spec->value));
    neighbours_focus(search, sample);
    if (type_has_sequence(search->spec->value->type) && search_random(search, 3) == 0)
        neighbour_resize(search, point);
    else if (way != ARGUMENTS_ALONE || count == 0)
        neighbour_change(search, point, search->spec->value);
    bool changes_arguments = count && (way == ARGUMENTS_ALONE || way == BOTH);
    for (size_t i = 0; changes_arguments && i <= search_random(search, 2); i++)
        neighbour_change(search, point, search->parameters.items[search_random(search, count)]);
    if (!samples_add(search, point) && count)
        fit_arguments(search, point);
}

/* Small values are easy to come by, and refute little. */
static const Point *larger_of_two(Search *search, Points samples)
{
    const Point *a = samples.items[search_random(search, samples.count)];
    const Point *b = samples.items[search_random(search, samples.count)];
    size_t first = tree_size(map_get(a, search->spec->value), LARGEST_PART);
    return first >= tree_size(map_get(b, search->spec->value), LARGEST_PART) ? a : b;
}

void samples_grow(Search *search, Term *region, unsigned tries)
{
    Points inside = samples_within(search, region);
    Point *point = point_new(search);
    for (unsigned i = 0; i < tries && inside.count; i++) {
        size_t before = search->samples.count;
        try_neighbour(search, larger_of_two(search, inside), point);
        if (search->samples.count > before && search_holds(search, region, point))
            PUSH(search->arena, inside, search->samples.items[before]);
    }
}

Points samples_within(Search *search, Term *region)
{
    Points inside = {0};
    EACH(sample, search->samples)
        if (search_holds(search, region, *sample))
            PUSH(search->arena, inside, *sample);
    return inside;
}

Points samples_spread(Search *search, Points samples, size_t count)
{
    Points chosen = {0};
    VECTOR(Points) sizes = {NEW_ARRAY(search->arena, Points, LARGEST_NEIGHBOUR + 1),
                            LARGEST_NEIGHBOUR + 1, 0};
    EACH(sample, samples) {
        size_t size = tree_size(map_get(*sample, search->spec->value), LARGEST_NEIGHBOUR);
        PUSH(search->arena, sizes.items[size < LARGEST_NEIGHBOUR ? size : LARGEST_NEIGHBOUR],
             *sample);
    }
    while (chosen.count < count && chosen.count < samples.count)
        for (size_t size = sizes.count; size-- > 0 && chosen.count < count;) {
            Points *alike = &sizes.items[size];
            if (alike->count == 0)
                continue;
            size_t index = search_random(search, alike->count);
            PUSH(search->arena, chosen, alike->items[index]);
            alike->items[index] = alike->items[--alike->count];
        }
    return chosen;
}

/* The first sample from `start` on at which `region` holds, or NULL. */
static Point *first_within(Search *search, Term *region, size_t start)
{
    for (size_t i = start; i < search->samples.count; i++)
        if (search_holds(search, region, search->samples.items[i]))
            return search->samples.items[i];
    return NULL;
}

/* The solver is quick to show that there is none, and mutation is quick to find a deep one. */
Point *samples_find(Search *search, Term *region, Term *around)
{
    enum { ROUNDS = 4, TRIES = 150 };
    Point *found = first_within(search, region, 0), *model = NULL;
    Term *formula = term_and(search->terms, search->named, region);
    Answer answer = found ? ANSWER_NO : search_try(search, formula, &model);
    for (int round = 0; round < ROUNDS && answer == ANSWER_UNKNOWN && !found; round++) {
        size_t start = search->samples.count;
        samples_grow(search, around, TRIES);
        found = first_within(search, region, start);
    }
    if (answer == ANSWER_UNKNOWN && !found && search->patience > 0)
        answer = search_solve(search, formula, &model);
    return answer == ANSWER_YES ? samples_add(search, model) : found;
}

bool samples_reach(Search *search, Term *region)
{
    return samples_find(search, region, term_bool(search->terms, true));
}
