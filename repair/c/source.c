/* Which calls draw, and between which of their arguments. */
#include "repair/c/source.h"

#include <string.h>

static const DrawFunction *draw_named(const Page *page, const char *name)
{
    EACH(draw, page->draws)
        if (string_equal(draw->name, name))
            return draw;
    return NULL;
}

static void add_draw(Page *page, const char *name, Wide lowest, Wide highest)
{
    bool is_whole = lowest == 0 && wide_is_finite(highest) && wide_is_power_of_two(highest + 1);
    if (!draw_named(page, name))
        PUSH(page->arena, page->draws,
             (DrawFunction){name, is_whole ? wide_bit_length(highest) : 0});
}

static void add_steps(Page *page, const Function *function)
{
    EACH(step, function->body.steps)
        if (step->kind == STEP_RANGE && step->source)
            add_draw(page, step->source, step->operands.items[0]->min,
                     step->operands.items[1]->max);
}

static bool is_library_draw(const char *function)
{
    static const char *const prefixes[] = {
        "gamut_bool",   "gamut_weighted", "gamut_int", "gamut_range", "gamut_urange", "gamut_bits",
        "theft_random", "g_test_rand_",   "g_random_", "g_rand_",     "arc4random"};
    static const char *const names[] = {"rand", "rand_r", "random", "lrand48"};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++)
        if (string_starts_with(function, prefixes[i]))
            return true;
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (string_equal(function, names[i]))
            return true;
    return false;
}

/* The lowering knows the draws of a generator that it has read. Of any other, the project's own
 * sources are asked for by name. */
static void find_sources(Page *page)
{
    const SourceFinder *finder = &page->unit->request.sources;
    if (page->spec->state == SPEC_READY) {
        Functions reached = function_reachable(page->arena, page->spec->generator);
        add_steps(page, page->spec->generator);
        EACH(function, reached)
            add_steps(page, *function);
        return;
    }
    EACH(helper, page->outline.helpers) {
        const RandomSource *source =
            finder->find && (*helper)->kind == PIECE_FUNCTION
                ? finder->find(finder->context, page->unit, page->unit->inputs.items[0].path,
                               (*helper)->name)
                : NULL;
        if (source)
            add_draw(page, (*helper)->name, source->lowest, source->highest);
    }
}

void page_find_draws(Page *page)
{
    find_sources(page);
    PUSH(page->arena, page->drawing, page->spec->name);
    EACH(spec, page->unit->specs)
        PUSH(page->arena, page->drawing, (*spec)->name);
    EACH(component, page->unit->components)
        if (!(*component)->is_pure)
            PUSH(page->arena, page->drawing, (*component)->name);
    for (size_t known = 0; known < page->drawing.count;) {
        known = page->drawing.count;
        EACH(helper, page->outline.helpers)
            if (!strings_contain(page->drawing, (*helper)->name) &&
                piece_count_draws(page, *helper))
                PUSH(page->arena, page->drawing, (*helper)->name);
    }
}

static bool is_draw(const Page *page, const char *function)
{
    return is_library_draw(function) || draw_named(page, function);
}

bool piece_is_draw(const Page *page, const Piece *piece)
{
    return piece->kind == PIECE_CALL && is_draw(page, piece->name);
}

static bool draws(const Page *page, const char *function)
{
    return is_draw(page, function) || strings_contain(page->drawing, function);
}

size_t piece_count_draws(const Page *page, const Piece *piece)
{
    size_t count = piece->kind == PIECE_CALL && draws(page, piece->name);
    EACH(call, piece->calls)
        count += draws(page, *call);
    EACH(child, piece->children)
        count += piece_count_draws(page, *child);
    return count;
}

/* `low * the last parameter but one + high * the last one + constant`. */
typedef struct Linear {
    Wide low, high, constant;
} Linear;

typedef struct Interval {
    bool is_known;
    Linear least, most;
} Interval;

static Linear plus(Linear a, int sign, Linear b)
{
    return (Linear){a.low + sign * b.low, a.high + sign * b.high, a.constant + sign * b.constant};
}

static Bounding bounding_within(const Page *page, const char *function, int depth);

static Interval interval_of(const Page *page, const Piece *piece, int depth);

static Interval interval_of_draw(const Page *page, const Piece *draw, Bounding bounding, int depth)
{
    size_t count = draw->children.count;
    if (!bounding.is_known || count < 2u + bounding.has_low)
        return (Interval){0};
    Interval high = interval_of(page, piece_child(draw, count - 1), depth);
    Interval low = bounding.has_low ? interval_of(page, piece_child(draw, count - 2), depth)
                                    : (Interval){.is_known = true};
    high.most.constant -= bounding.excludes_high;
    return (Interval){low.is_known && high.is_known, low.least, high.most};
}

/* The values of an expression in a helper, over the helper's last two parameters. */
static Interval interval_of(const Page *page, const Piece *piece, int depth)
{
    piece = piece_without_wrapping(piece);
    const Piece *root = piece_function(piece), *declared = piece->declaration;
    if (piece->is_constant || (declared && declared->parent == root)) {
        size_t from_end = declared ? root->children.count - 1 - piece_index(declared) : 0;
        Linear value = {from_end == 2, from_end == 1, declared ? 0 : piece->value};
        return (Interval){from_end <= 2, value, value};
    }
    if (declared && declared->children.count && piece_last_child(declared)->end <= piece->start)
        return interval_of(page, piece_last_child(declared), depth);
    if (piece_is_operator(piece, "%") || piece->kind == PIECE_CALL)
        return interval_of_draw(page, piece,
                                piece->kind == PIECE_CALL
                                    ? bounding_within(page, piece->name, depth + 1)
                                    : (Bounding){true, false, true},
                                depth);
    if (!piece_is_operator(piece, "+") && !piece_is_operator(piece, "-"))
        return (Interval){0};
    int sign = piece_is_operator(piece, "+") ? 1 : -1;
    Interval a = interval_of(page, piece_child(piece, 0), depth);
    Interval b = interval_of(page, piece_child(piece, 1), depth);
    return (Interval){a.is_known && b.is_known, plus(a.least, sign, sign > 0 ? b.least : b.most),
                      plus(a.most, sign, sign > 0 ? b.most : b.least)};
}

/* A helper is told by what it returns last: `return lo + next() % (hi - lo + 1);` */
static Bounding bounding_within(const Page *page, const char *function, int depth)
{
    enum { DEEPEST = 4 };
    if (is_library_draw(function) && strstr(function, "range"))
        return (Bounding){true, true, !string_starts_with(function, "gamut_")};
    if (string_equal(function, "arc4random_uniform") ||
        string_equal(function, "theft_random_choice"))
        return (Bounding){true, false, true};
    const Piece *helper = page_helper(page, function);
    const Piece *last =
        helper && depth < DEEPEST && draws(page, function) ? piece_last_child(helper) : NULL;
    while (last && (last->kind == PIECE_BLOCK || last->kind == PIECE_RETURN))
        last = piece_last_child(last);
    Interval range = last ? interval_of(page, last, depth) : (Interval){0};
    bool starts_well = !range.least.high && !range.least.constant && (range.least.low | 1) == 1;
    bool ends_well = !range.most.low && range.most.high == 1 && (-range.most.constant | 1) == 1;
    return (Bounding){range.is_known && starts_well && ends_well, range.least.low == 1,
                      range.most.constant == -1};
}

Bounding bounding_of(const Page *page, const char *function)
{
    return bounding_within(page, function, 0);
}
