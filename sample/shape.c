#include "sample/shape.h"

#include "base/map.h"
#include "base/text.h"

enum { MAX_BARS = 16 };

struct Shapes {
    Arena *arena;
    bool are_integers;
    VECTOR(Wide) measures;
    VECTOR(Histogram *) choices; /* in the order that their types were met */
    Map choice_of_type;
    VECTOR(const Term *) pending;
};

Shapes *shapes_new(Arena *arena)
{
    Shapes *shapes = NEW(arena, Shapes);
    *shapes = (Shapes){.arena = arena, .choice_of_type = {.arena = arena}};
    return shapes;
}

static Histogram *choice_of(Shapes *shapes, const Type *type)
{
    Histogram *choice = map_get(&shapes->choice_of_type, type);
    if (choice)
        return choice;
    choice = NEW(shapes->arena, Histogram);
    choice->title = type->name;
    EACH(constructor, type->constructors)
        PUSH(shapes->arena, choice->bars, (Bar){(*constructor)->name, 0});
    if (type->kind == TYPE_BOOL) {
        PUSH(shapes->arena, choice->bars, (Bar){"false", 0});
        PUSH(shapes->arena, choice->bars, (Bar){"true", 0});
    }
    map_put(&shapes->choice_of_type, type, choice);
    PUSH(shapes->arena, shapes->choices, choice);
    return choice;
}

/* Counts the part in its type's histogram, and returns what it adds to the size. */
static Wide count_part(Shapes *shapes, const Term *part)
{
    if (part->type->kind == TYPE_BOOL)
        choice_of(shapes, part->type)->bars.items[term_is_true(part)].count++;
    if (part->op == TERM_SEQUENCE)
        return part->count;
    if (part->op != TERM_CONSTRUCT)
        return 0;
    if (!type_is_record(part->type))
        choice_of(shapes, part->type)->bars.items[part->constructor->index].count++;
    return part->constructor->is_node;
}

void shapes_add(Shapes *shapes, const Term *value)
{
    Wide size = 0;
    PUSH(shapes->arena, shapes->pending, value);
    while (shapes->pending.count) {
        const Term *part = shapes->pending.items[--shapes->pending.count];
        size += count_part(shapes, part);
        for (size_t i = part->count; i > 0; i--)
            PUSH(shapes->arena, shapes->pending, part->operands[i - 1]);
    }
    shapes->are_integers = value->type->kind == TYPE_INTEGER;
    PUSH(shapes->arena, shapes->measures, shapes->are_integers ? value->min : size);
}

static const char *range_label(Arena *arena, Wide low, Wide high)
{
    if (low == high)
        return wide_decimal(arena, low);
    return string_format(arena, "%s..%s", wide_decimal(arena, low), wide_decimal(arena, high));
}

/* Bars of one width, from the least measure to the greatest. */
static Histogram measures_histogram(const Shapes *shapes)
{
    Wide least = WIDE_MAX, greatest = WIDE_MIN;
    EACH(measure, shapes->measures) {
        least = wide_min(least, *measure);
        greatest = wide_max(greatest, *measure);
    }
    Wide width = (greatest - least) / MAX_BARS + 1;
    Histogram histogram = {.title = shapes->are_integers ? "value" : "size"};
    for (Wide low = least; low <= greatest; low += width) {
        const char *label = range_label(shapes->arena, low, wide_min(low + width - 1, greatest));
        PUSH(shapes->arena, histogram.bars, (Bar){label, 0});
    }
    EACH(measure, shapes->measures)
        histogram.bars.items[(*measure - least) / width].count++;
    return histogram;
}

Histograms shapes_histograms(const Shapes *shapes)
{
    Histograms histograms = {0};
    if (shapes->measures.count)
        PUSH(shapes->arena, histograms, measures_histogram(shapes));
    EACH(choice, shapes->choices)
        PUSH(shapes->arena, histograms, **choice);
    return histograms;
}
