#include "repair/synthesis/clues.h"

#include "base/text.h"
#include "core/rewrite.h"

enum { MOST_NUMBERS = 16, MOST_LEAVES = 256, LARGEST_BYTE = 255, LONGEST_STRING = 300 };

/* The way from the missing value down to one of its parts. */
typedef struct Path {
    const struct Path *outer; /* NULL at the value itself */
    Term *part;
    size_t index; /* among the operands of the outer part */
    Type *type;
    const char *member;
} Path;

typedef VECTOR(const Path *) Paths;

/* A string of `length` characters that starts as `string` does, and repeats its last one. */
static Term *resized(Search *search, const Term *string, size_t length)
{
    TermList elements = {0};
    for (size_t i = 0; i < length; i++)
        PUSH(search->arena, elements,
             string->operands[i + 2 < string->count ? i : string->count - 2]);
    PUSH(search->arena, elements, string->operands[string->count - 1]);
    return term_sequence(search->terms, string->type, elements);
}

/* The missing value with `number` at the end of the path, or with a string of that length. */
static Term *value_with(Search *search, const Path *path, Wide number)
{
    Term *value = path->type->kind == TYPE_BOOL       ? term_bool(search->terms, number != 0)
                  : path->type->kind == TYPE_SEQUENCE ? resized(search, path->part, (size_t)number)
                                                      : term_integer(search->terms, number);
    for (; path->outer; path = path->outer) {
        TermList operands = VECTOR_COPY(search->arena, term_operands(path->outer->part));
        operands.items[path->index] = value;
        value = term_rebuild(search->terms, path->outer->part, operands);
    }
    return value;
}

static bool holds_with(Search *search, Term *formula, const Path *path, Wide number)
{
    Point *point = point_copy(search, search->samples.items[0]);
    map_put(point, search->spec->value, value_with(search, path, number));
    return search_holds(search, formula, point);
}

static bool is_named_with(Search *search, const Path *path, Wide number)
{
    return holds_with(search, search->named, path, number);
}

static Span range_of(const Path *path)
{
    return path->type->kind == TYPE_SEQUENCE ? (Span){0, LONGEST_STRING, path->member}
           : path->type->kind == TYPE_BOOL   ? (Span){0, 1, path->member}
                                           : (Span){path->type->min, path->type->max, path->member};
}

/* How far the named numbers go on from `start` in the direction `side`, if they have no holes. */
static Wide edge_from(Search *search, const Path *path, Wide start, int side)
{
    Span range = range_of(path);
    Wide room =
        wide_min(wide_power(64), wide_abs(wide_add(side < 0 ? range.low : range.high, -start)));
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

static Span span_around(Search *search, const Path *path, Wide own)
{
    return (Span){edge_from(search, path, own, -1), edge_from(search, path, own, 1), path->member};
}

static void add_span(Search *search, Clues *clues, Span span)
{
    EACH(known, clues->spans)
        if (known->low == span.low && known->high == span.high &&
            string_equal(known->member, span.member))
            return;
    PUSH(search->arena, clues->spans, span);
}

/* The span around the number, which is returned, and for a byte all the others too. */
static Span add_spans(Search *search, Clues *clues, const Path *path)
{
    Span own = span_around(search, path, path->part->min), range = range_of(path);
    if (path->type->kind == TYPE_INTEGER)
        integers_add(search->arena, &clues->missing, path->part->min);
    if (path->type->kind == TYPE_INTEGER || own.low < own.high)
        add_span(search, clues, own);
    bool is_byte = range.high > 1 && range.high <= LARGEST_BYTE && range.low >= -LARGEST_BYTE;
    for (Wide low = range.low; is_byte && low <= range.high; low++)
        if (is_named_with(search, path, low)) {
            Span span = {low, edge_from(search, path, low, 1), path->member};
            add_span(search, clues, span);
            low = span.high;
        }
    return own;
}

static void gather(Search *search, Clues *clues, Path here, Paths *leaves)
{
    const Path *path = arena_copy(search->arena, &here, 1, sizeof here);
    Term *part = path->part;
    if (part->type->kind == TYPE_INTEGER || part->type->kind == TYPE_BOOL)
        PUSH(search->arena, *leaves, path);
    const char *word = value_word(search->arena, part);
    if (word)
        PUSH(search->arena, clues->words, word);
    if (word && word[0] && part->count < LONGEST_STRING && clues->lengths.count < MOST_NUMBERS)
        PUSH(search->arena, clues->lengths, span_around(search, path, (Wide)part->count - 1));
    for (size_t i = 0; i < part->count && leaves->count < MOST_LEAVES; i++) {
        const Field *field = part->op == TERM_CONSTRUCT ? part->constructor->fields.items[i] : NULL;
        gather(search, clues,
               (Path){path, part->operands[i], i, field ? field->type : path->type->element,
                      field ? field->name : path->member},
               leaves);
    }
}

/* A number is to blame if the description of the gap stops fitting when it alone changes. */
static bool is_to_blame(Search *search, Term *description, const Path *path)
{
    Span range = range_of(path);
    Wide own = path->part->min, others[] = {own - 1, own + 1, 0, range.low, range.high};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (wide_is_finite(others[i]) && range.low <= others[i] && others[i] <= range.high &&
            !holds_with(search, description, path, others[i]))
            return true;
    return false;
}

static void add_innocent(Arena *arena, Clues *clues, Paths blamed, const char *member)
{
    EACH(path, blamed)
        if (string_equal((*path)->member, member))
            return;
    if (blamed.count > 0 && !strings_contain(clues->innocent, member))
        PUSH(arena, clues->innocent, member);
}

Clues clues_of(Search *search, TermList *extremes)
{
    const Vocabulary *vocabulary = &search->vocabulary;
    Clues clues = {.named = vocabulary->constants,
                   .lowest = vocabulary->lowest,
                   .highest = vocabulary->highest};
    if (search->samples.count == 0)
        return clues;
    Term *value = search->spec->value, *description = abduce_missing(search->checker, search->spec);
    Paths leaves = {0}, blamed = {0}, others = {0};
    gather(search, &clues,
           (Path){NULL, map_get(search->samples.items[0], value), 0, value->type, ""}, &leaves);
    EACH(leaf, leaves)
        PUSH(search->arena, *(is_to_blame(search, description, *leaf) ? &blamed : &others), *leaf);
    for (size_t i = 0; i < blamed.count && i < MOST_NUMBERS; i++) {
        Span span = add_spans(search, &clues, blamed.items[i]);
        term_list_add(search->arena, extremes, value_with(search, blamed.items[i], span.high));
        term_list_add(search->arena, extremes, value_with(search, blamed.items[i], span.low));
    }
    for (size_t i = 0; i < others.count; i++) {
        if (blamed.count + i < MOST_NUMBERS)
            add_spans(search, &clues, others.items[i]);
        add_innocent(search->arena, &clues, blamed, others.items[i]->member);
    }
    return clues;
}
