#include "repair/synthesis/clues.h"

#include "base/text.h"
#include "core/rewrite.h"

enum { MOST_NUMBERS = 16, LARGEST_BYTE = 255 };

/* The way from the missing value down to one of its parts. */
typedef struct Path {
    const struct Path *outer; /* NULL at the value itself */
    Term *part;
    size_t index; /* among the operands of the outer part */
    Type *type;
    const char *member;
} Path;

static bool is_named_with(Search *search, const Path *path, Wide number)
{
    Term *value = path->type->kind == TYPE_BOOL ? term_bool(search->terms, number != 0)
                                                : term_integer(search->terms, number);
    for (; path->outer; path = path->outer) {
        TermList operands = VECTOR_COPY(search->arena, term_operands(path->outer->part));
        operands.items[path->index] = value;
        value = term_rebuild(search->terms, path->outer->part, operands);
    }
    Point *point = point_copy(search, search->samples.items[0]);
    map_put(point, search->spec->value, value);
    return search_holds(search, search->named, point);
}

/* How far the named numbers go on from `start` in the direction `side`, if they have no holes. */
static Wide edge_from(Search *search, const Path *path, Wide start, int side)
{
    Wide room = wide_min(wide_power(64),
                         wide_abs(wide_add(side < 0 ? path->type->min : path->type->max, -start)));
    Wide inside = 0, outside = 1;
    while (outside <= room && is_named_with(search, path, start + side * outside)) {
        inside = outside;
        outside = outside < LARGEST_BYTE ? outside + 1 : 2 * outside;
    }
    for (outside = wide_min(outside, room + 1); inside + 1 < outside;) {
        Wide middle = inside + (outside - inside) / 2;
        *(is_named_with(search, path, start + side * middle) ? &inside : &outside) = middle;
    }
    return start + side * inside;
}

static void add_span(Search *search, Clues *clues, Span span)
{
    EACH(known, clues->spans)
        if (known->low == span.low && known->high == span.high &&
            string_equal(known->member, span.member))
            return;
    PUSH(search->arena, clues->spans, span);
}

/* The span around the number, and for a byte all the others too. */
static void add_spans(Search *search, Clues *clues, const Path *path)
{
    Wide own = path->part->min;
    add_span(
        search, clues,
        (Span){edge_from(search, path, own, -1), edge_from(search, path, own, 1), path->member});
    for (Wide low = path->type->min;
         path->type->max <= LARGEST_BYTE && low >= -LARGEST_BYTE && low <= path->type->max; low++)
        if (is_named_with(search, path, low)) {
            Span span = {low, edge_from(search, path, low, 1), path->member};
            add_span(search, clues, span);
            low = span.high;
        }
}

static void gather(Search *search, Clues *clues, const Path *path, size_t *numbers)
{
    Term *part = path->part;
    if (part->type->kind == TYPE_INTEGER) {
        integers_add(search->arena, &clues->missing, part->min);
        if ((*numbers)++ < MOST_NUMBERS)
            add_spans(search, clues, path);
    }
    if (part->type->kind == TYPE_BOOL && is_named_with(search, path, !part->min))
        add_span(search, clues, (Span){0, 1, path->member});
    const char *word = value_word(search->arena, part);
    if (word)
        PUSH(search->arena, clues->words, word);
    for (size_t i = 0; i < part->count && clues->missing.count < MOST_NUMBERS; i++) {
        const Field *field = part->op == TERM_CONSTRUCT ? part->constructor->fields.items[i] : NULL;
        Path inner = {path, part->operands[i], i, field ? field->type : path->type->element,
                      field ? field->name : path->member};
        gather(search, clues, &inner, numbers);
    }
}

Clues clues_of(Search *search)
{
    const Vocabulary *vocabulary = &search->vocabulary;
    Clues clues = {.named = vocabulary->constants,
                   .lowest = vocabulary->lowest,
                   .highest = vocabulary->highest};
    Term *value = search->spec->value;
    size_t numbers = 0;
    if (search->samples.count > 0)
        gather(search, &clues,
               &(Path){NULL, map_get(search->samples.items[0], value), 0, value->type, ""},
               &numbers);
    return clues;
}
