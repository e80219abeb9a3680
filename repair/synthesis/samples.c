#include "repair/synthesis/samples.h"

#include "core/rewrite.h"
#include "repair/synthesis/expression.h"

/* Larger values make evaluation slow and teach nothing more. */
enum { LARGEST_PART = 24, LARGEST_NEIGHBOUR = 60 };

static size_t tree_size(const Term *value, size_t limit)
{
    size_t size = 1;
    for (size_t i = 0; i < value->count && size <= limit; i++)
        size += tree_size(value->operands[i], limit - size);
    return size;
}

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

static Wide random_integer(Search *search, Wide near, const Type *type)
{
    enum { FAR = 1000 };
    Integers constants = search->vocabulary.constants;
    Wide step = (Wide)search_random(search, 3) - 1;
    switch (search_random(search, 10)) {
    case 0:
        return wide_is_finite(type->min) ? type->min : -FAR;
    case 1:
        return wide_is_finite(type->max) ? type->max : FAR;
    case 2:
    case 3:
        return constants.items[search_random(search, constants.count)] + step;
    case 4:
        return (Wide)search_random(search, 12) - 4;
    case 5:
    case 7:
        return search->nearby.count
                   ? search->nearby.items[search_random(search, search->nearby.count)] + step
                   : near;
    case 6:
        return near + 2 * step;
    default:
        return near + (step ? step : 1);
    }
}

static Term *random_part(Search *search, Type *type)
{
    size_t count = search->parts.count, start = count ? search_random(search, count) : 0;
    for (size_t i = 0; i < count; i++)
        if (search->parts.items[(start + i) % count]->type == type)
            return search->parts.items[(start + i) % count];
    return term_default(search->terms, type);
}

static bool has_empty_value(const Type *type)
{
    EACH(constructor, type->constructors)
        if ((*constructor)->fields.count == 0)
            return true;
    return false;
}

/* A node over `value`, or over other parts. Records inside it are new too, up to `levels` deep. */
static Term *random_node(Search *search, Term *value, Type *type, int levels)
{
    Constructor *constructor = NULL;
    for (int tries = 0; tries < 3 && (!constructor || constructor->fields.count == 0); tries++)
        constructor = type->constructors.items[search_random(search, type->constructors.count)];
    TermList fields = {0};
    EACH(field, constructor->fields) {
        Type *part = (*field)->type;
        Term *chosen = term_default(search->terms, part);
        if (part->kind == TYPE_DATA && part == value->type && search_random(search, 3))
            chosen = value;
        else if (part->kind == TYPE_DATA && levels > 0 &&
                 (constructor_is_wrapper(constructor) || !has_empty_value(part)))
            chosen = random_node(search, value, part, levels - 1);
        else if (part->kind == TYPE_DATA)
            chosen = random_part(search, part);
        else
            chosen = value_neighbour(search, chosen, part);
        PUSH(search->arena, fields, chosen);
    }
    return term_construct(search->terms, constructor, fields);
}

static Term *with_changed_operand(Search *search, Term *value)
{
    TermList operands = VECTOR_COPY(search->arena, term_operands(value));
    size_t index = search_random(search, operands.count);
    Type *type = value->op == TERM_SEQUENCE ? value->type->element
                                            : value->constructor->fields.items[index]->type;
    operands.items[index] = value_neighbour(search, operands.items[index], type);
    return term_rebuild(search->terms, value, operands);
}

Term *value_neighbour(Search *search, Term *value, Type *type)
{
    switch (type->kind) {
    case TYPE_BOOL:
        return term_bool(search->terms, search_random(search, 2));
    case TYPE_INTEGER: {
        Wide chosen = random_integer(search, value->min, type);
        return term_integer(search->terms, wide_max(type->min, wide_min(chosen, type->max)));
    }
    case TYPE_SEQUENCE:
        return value->count ? with_changed_operand(search, value) : value;
    case TYPE_DATA:
        break;
    }
    size_t way = search_random(search, 5);
    if (way >= 3 && value->count == 1 && value->operands[0]->count > 0)
        return term_rebuild(search->terms, value,
                            TERM_LIST(with_changed_operand(search, value->operands[0])));
    if (way == 0)
        return random_part(search, type);
    return way < 3 || value->count == 0 ? random_node(search, value, type, 2)
                                        : with_changed_operand(search, value);
}

static void change_variable(Search *search, Point *point, Term *variable)
{
    Term *changed = value_neighbour(search, map_get(point, variable), variable->type);
    if (tree_size(changed, LARGEST_NEIGHBOUR) <= LARGEST_NEIGHBOUR)
        map_put(point, variable, changed);
}

static void note_numbers(Search *search, const Term *value)
{
    enum { MOST_NEARBY = 16 };
    if (value->type->kind == TYPE_INTEGER && search->nearby.count < MOST_NEARBY)
        PUSH(search->arena, search->nearby, value->min);
    for (size_t i = 0; i < value->count; i++)
        note_numbers(search, value->operands[i]);
}

void samples_focus(Search *search, const Point *sample)
{
    search->nearby.count = 0;
    EACH(parameter, search->parameters)
        note_numbers(search, map_get(sample, *parameter));
    note_numbers(search, map_get(sample, search->spec->value));
}

/* Sets parameters to the value's own size, depth or type, as the spec measures them. */
static void fit_arguments(Search *search, Point *point)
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

/* A changed value seldom fits its old arguments, so those are also borrowed, changed and fitted. */
static void try_neighbour(Search *search, const Point *sample, Point *point)
{
    enum { BORROW, ARGUMENTS_ALONE, BOTH, VALUE_ALONE, WAYS };
    const Point *lender = search->samples.items[search_random(search, search->samples.count)];
    size_t way = search_random(search, WAYS), count = search->parameters.count;
    EACH(parameter, search->parameters)
        map_put(point, *parameter, map_get(way == BORROW ? lender : sample, *parameter));
    map_put(point, search->spec->value, map_get(sample, search->spec->value));
    samples_focus(search, sample);
    if (way != ARGUMENTS_ALONE || count == 0)
        change_variable(search, point, search->spec->value);
    bool changes_arguments = count && (way == ARGUMENTS_ALONE || way == BOTH);
    for (size_t i = 0; changes_arguments && i <= search_random(search, 2); i++)
        change_variable(search, point, search->parameters.items[search_random(search, count)]);
    if (!samples_add(search, point) && count && search->measures.count) {
        fit_arguments(search, point);
        samples_add(search, point);
    }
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
    if (answer == ANSWER_UNKNOWN && !found)
        answer = search_solve(search, formula, &model);
    return answer == ANSWER_YES ? samples_add(search, model) : found;
}

bool samples_reach(Search *search, Term *region)
{
    return samples_find(search, region, term_bool(search->terms, true));
}
