#include "sample/shape.h"

#include "base/map.h"
#include "base/text.h"

enum { MAX_BARS = 16 };

/* The integers or Booleans that were seen in one role, such as one field. */
typedef struct Series {
    const char *title;
    Type *type; /* NULL for sizes */
    VECTOR(Wide) numbers;
    Wide least, greatest;
} Series;

struct Shapes {
    Unit *unit;
    const Spec *spec;
    Series wholes;
    VECTOR(Series *) fields;     /* in the order that they were met */
    VECTOR(Histogram *) choices; /* likewise */
    Map series_of_field, choice_of_type;
    VECTOR(const Term *) pending;
};

static bool is_scalar(const Type *type)
{
    return type->kind == TYPE_INTEGER || type->kind == TYPE_BOOL;
}

Shapes *shapes_new(Unit *unit, const Spec *spec)
{
    Type *type = spec->generator->result_type;
    Shapes *shapes = NEW(unit->arena, Shapes);
    *shapes = (Shapes){.unit = unit,
                       .spec = spec,
                       .wholes = is_scalar(type) ? (Series){.title = "value", .type = type}
                                                 : (Series){.title = "size"},
                       .series_of_field = {.arena = unit->arena},
                       .choice_of_type = {.arena = unit->arena}};
    return shapes;
}

static void series_add(Arena *arena, Series *series, Wide number)
{
    series->least = series->numbers.count ? wide_min(series->least, number) : number;
    series->greatest = series->numbers.count ? wide_max(series->greatest, number) : number;
    PUSH(arena, series->numbers, number);
}

static Series *series_of(Shapes *shapes, const Field *field)
{
    Arena *arena = shapes->unit->arena;
    Series *series = map_get(&shapes->series_of_field, field);
    if (series)
        return series;
    const Constructor *owner = field->constructor;
    series = NEW(arena, Series);
    series->title = string_format(arena, "%s of %s", field->name,
                                  type_is_record(owner->type) ? owner->type->name : owner->name);
    series->type = field->type;
    map_put(&shapes->series_of_field, field, series);
    PUSH(arena, shapes->fields, series);
    return series;
}

static Histogram *choice_of(Shapes *shapes, const Type *type)
{
    Arena *arena = shapes->unit->arena;
    Histogram *choice = map_get(&shapes->choice_of_type, type);
    if (choice)
        return choice;
    choice = NEW(arena, Histogram);
    choice->title = type->name;
    EACH(constructor, type->constructors)
        PUSH(arena, choice->bars, (Bar){(*constructor)->name, 0});
    map_put(&shapes->choice_of_type, type, choice);
    PUSH(arena, shapes->choices, choice);
    return choice;
}

/* Counts the part's constructor and its scalar fields, and returns what it adds to the size. */
static Wide count_part(Shapes *shapes, const Term *part)
{
    if (part->op != TERM_CONSTRUCT)
        return part->count;
    if (!type_is_record(part->type))
        choice_of(shapes, part->type)->bars.items[part->constructor->index].count++;
    EACH(field, part->constructor->fields)
        if (is_scalar((*field)->type))
            series_add(shapes->unit->arena, series_of(shapes, *field),
                       part->operands[(*field)->index]->min);
    return part->constructor->is_node;
}

void shapes_add(Shapes *shapes, const Term *value)
{
    Arena *arena = shapes->unit->arena;
    Wide size = 0;
    PUSH(arena, shapes->pending, value);
    while (shapes->pending.count) {
        const Term *part = shapes->pending.items[--shapes->pending.count];
        size += count_part(shapes, part);
        for (size_t i = part->count; i > 0; i--)
            PUSH(arena, shapes->pending, part->operands[i - 1]);
    }
    series_add(arena, &shapes->wholes, shapes->wholes.type ? value->min : size);
}

/* A single value is written as the language writes it, so an enumerator has its name. */
static const char *label_of(const Shapes *shapes, Type *type, Wide low, Wide high)
{
    Unit *unit = shapes->unit;
    const char *label = wide_decimal(unit->arena, low);
    if (low != high)
        return string_format(unit->arena, "%s..%s", label, wide_decimal(unit->arena, high));
    if (type && type->kind == TYPE_BOOL)
        return low ? "true" : "false";
    if (!type || !type->origin)
        return label;
    Binding binding = {label, type, term_integer(unit->terms, low)};
    const char *written = unit->language->print_value(unit, shapes->spec, &binding, binding.value);
    return written ? written : label;
}

/* Bars of one width, from the least number to the greatest. */
static Histogram histogram_of(const Shapes *shapes, const Series *series)
{
    Wide width = (series->greatest - series->least) / MAX_BARS + 1;
    Histogram histogram = {.title = series->title};
    for (Wide low = series->least; low <= series->greatest; low += width) {
        Wide high = wide_min(low + width - 1, series->greatest);
        PUSH(shapes->unit->arena, histogram.bars,
             (Bar){label_of(shapes, series->type, low, high), 0});
    }
    EACH(number, series->numbers)
        histogram.bars.items[(*number - series->least) / width].count++;
    return histogram;
}

Histograms shapes_histograms(const Shapes *shapes)
{
    Arena *arena = shapes->unit->arena;
    const Series *wholes = &shapes->wholes;
    bool is_flat = wholes->greatest == 0 && shapes->fields.count > 0;
    Histograms histograms = {0};
    if (wholes->numbers.count && !is_flat)
        PUSH(arena, histograms, histogram_of(shapes, wholes));
    EACH(choice, shapes->choices)
        PUSH(arena, histograms, **choice);
    EACH(field, shapes->fields)
        if (is_flat || (*field)->greatest - (*field)->least < MAX_BARS)
            PUSH(arena, histograms, histogram_of(shapes, *field));
    return histograms;
}
