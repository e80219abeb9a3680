#include "repair/synthesis/neighbour.h"

#include "core/rewrite.h"

size_t tree_size(const Term *value, size_t limit)
{
    size_t size = 1;
    for (size_t i = 0; i < value->count && size <= limit; i++)
        size += tree_size(value->operands[i], limit - size);
    return size;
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

/* Elements come and go before the last, which may be a terminator. */
static Term *resized(Search *search, Term *sequence, size_t count)
{
    TermList items = {0};
    Type *type = sequence->type->element;
    size_t old = sequence->count;
    for (size_t i = 0; i < count; i++) {
        size_t from = i + 1 == count ? old - 1 : i + 1 < old || old < 2 ? i : old - 2;
        PUSH(search->arena, items,
             from < old && (old > 1 || i + 1 == count)
                 ? sequence->operands[from]
                 : value_neighbour(search, term_default(search->terms, type), type));
    }
    return term_sequence(search->terms, sequence->type, items);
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
        return value->count && search_random(search, 4)
                   ? with_changed_operand(search, value)
                   : resized(search, value, search_random(search, value->count + 4));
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

void neighbour_change(Search *search, Point *point, Term *variable)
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

void neighbours_focus(Search *search, const Point *sample)
{
    search->nearby.count = 0;
    EACH(parameter, search->parameters)
        note_numbers(search, map_get(sample, *parameter));
    note_numbers(search, map_get(sample, search->spec->value));
}

/* `value` with `to` elements in each sequence of `from`, and mostly that number for the other. */
static Term *with_length(Search *search, Term *value, size_t from, size_t to)
{
    if (value->op == TERM_SEQUENCE)
        return value->count == from ? resized(search, value, to) : value;
    if (value->type->kind == TYPE_INTEGER && value->min == (Wide)from && search_random(search, 4))
        return term_integer(search->terms, (Wide)to);
    TermList operands = VECTOR_COPY(search->arena, term_operands(value));
    EACH(operand, operands)
        *operand = with_length(search, *operand, from, to);
    return operands.count ? term_rebuild(search->terms, value, operands) : value;
}

void neighbour_resize(Search *search, Point *point)
{
    Term *value = map_get(point, search->spec->value);
    TermList sequences = term_collect(search->arena, value, TERM_SEQUENCE);
    if (sequences.count == 0)
        return;
    size_t from = sequences.items[search_random(search, sequences.count)]->count;
    size_t to = search_random(search, from + 4);
    value = with_length(search, value, from, to);
    if (!value->is_value || tree_size(value, LARGEST_NEIGHBOUR) > LARGEST_NEIGHBOUR)
        return;
    map_put(point, search->spec->value, value);
    EACH(parameter, search->parameters)
        if ((*parameter)->type->kind == TYPE_INTEGER)
            map_put(point, *parameter, with_length(search, map_get(point, *parameter), from, to));
}
