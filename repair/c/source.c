/* Which calls draw, and between which of their arguments. */
#include "repair/c/source.h"

#include <string.h>
#include <strings.h>

#include "core/evaluate.h"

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

/* The ready spec of a function that gives an integer and is known by that spec alone, or NULL. */
static const Spec *spec_of_source(const Page *page, const char *function)
{
    EACH(component, page->unit->components)
        if ((*component)->spec && !function_has_body(*component) &&
            (*component)->result_type->kind == TYPE_INTEGER &&
            string_equal((*component)->name, function))
            return (*component)->spec;
    return NULL;
}

enum { SOME_LOW = 3, SOME_HIGH = 10 };

/* Whether such a spec names `value` where its last arguments are SOME_LOW and SOME_HIGH. */
static bool source_gives(const Page *page, const Spec *spec, Wide value)
{
    enum { STEPS = 1000 };
    Terms *terms = page->unit->terms;
    TermList arguments = VECTOR_COPY(page->arena, spec->generator->parameters);
    for (size_t i = 1; i <= 2 && i <= arguments.count; i++)
        if (arguments.items[arguments.count - i]->type->kind == TYPE_INTEGER)
            arguments.items[arguments.count - i] =
                term_integer(terms, i == 1 ? SOME_HIGH : SOME_LOW);
    Term *is_named = evaluate(terms, spec_names(terms, spec, arguments, term_integer(terms, value)),
                              NULL, &(Budget){STEPS});
    return is_named && term_is_true(is_named) && value <= spec->value->type->max;
}

static Bounding bounding_of_source(const Page *page, const Spec *spec)
{
    bool has_low = !source_gives(page, spec, 0);
    bool is_known = source_gives(page, spec, SOME_LOW) && source_gives(page, spec, SOME_HIGH - 1) &&
                    !source_gives(page, spec, SOME_HIGH + 1) &&
                    source_gives(page, spec, SOME_LOW - 1) != has_low;
    TermList parameters = spec->generator->parameters;
    return (Bounding){is_known && parameters.count > has_low &&
                          parameters.items[parameters.count - 1]->type->kind == TYPE_INTEGER,
                      has_low, !source_gives(page, spec, SOME_HIGH)};
}

/* `uint32_t next(struct rng *rng);` with a trusted spec is a source of so many bits. */
static void add_trusted_sources(Page *page)
{
    enum { FEWEST_BITS = 15 };
    Pieces pieces = page_pieces(page);
    EACH(call, pieces) {
        const Spec *spec = (*call)->kind == PIECE_CALL ? spec_of_source(page, (*call)->name) : NULL;
        unsigned bits = 0;
        while (spec && bits < 64 && source_gives(page, spec, wide_power(bits)))
            bits++;
        if (bits >= FEWEST_BITS && source_gives(page, spec, wide_power(bits) - 1))
            add_draw(page, (*call)->name, 0, wide_power(bits) - 1);
    }
}

static bool is_library_draw(const char *function)
{
    const LibraryDraw *draw = library_draw(function);
    return draw && draw->form != DRAW_SEED && draw->form != DRAW_RESEED;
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
    add_trusted_sources(page);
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

bool piece_is_draw_of(const Piece *piece, DrawForm form)
{
    const LibraryDraw *draw = piece->kind == PIECE_CALL ? library_draw(piece->name) : NULL;
    return draw && draw->form == form;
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

static Bounding bounding_of_form(DrawForm form)
{
    bool is_inclusive = form == DRAW_INCLUSIVE || form == DRAW_PROPER;
    bool is_below = form == DRAW_BELOW || form == DRAW_BELOW_OR_END || form == DRAW_THEFT_CHOICE;
    return (Bounding){is_inclusive || is_below || form == DRAW_HALF_OPEN,
                      is_inclusive || form == DRAW_HALF_OPEN, is_below || form == DRAW_HALF_OPEN};
}

/* Whether an integer parameter's name starts with one of the words. */
static bool has_word(const Piece *parameter, const char *words)
{
    while (parameter->type.is_integer && *words) {
        size_t size = strcspn(words, " ");
        if (strncasecmp(parameter->name, words, size) == 0)
            return true;
        words += size + (words[size] == ' ');
    }
    return false;
}

/* A guess, for a helper with a loop or several cases: `between(rng, min, max)`, `below(rng,
 * bound)`. */
static Bounding bounding_by_names(const Piece *helper)
{
    if (helper->kind != PIECE_FUNCTION || !helper->type.is_integer || helper->children.count < 2)
        return (Bounding){0};
    size_t count = helper->children.count - 1;
    const Piece *last = piece_child(helper, count - 1);
    if (count > 1 && has_word(piece_child(helper, count - 2), "min lo from"))
        return (Bounding){has_word(last, "max hi to upper"), true, false};
    return (Bounding){has_word(last, "bound limit range upper mod"), false, true};
}

/* A helper is told by what it returns last: `return lo + next() % (hi - lo + 1);` */
static Bounding bounding_within(const Page *page, const char *function, int depth)
{
    enum { DEEPEST = 4 };
    if (library_draw(function))
        return bounding_of_form(library_draw(function)->form);
    if (spec_of_source(page, function))
        return bounding_of_source(page, spec_of_source(page, function));
    const Piece *helper = page_helper(page, function);
    if (!helper || depth >= DEEPEST || !draws(page, function))
        return (Bounding){0};
    const Piece *last = piece_last_child(helper);
    while (last && (last->kind == PIECE_BLOCK || last->kind == PIECE_RETURN))
        last = piece_last_child(last);
    Interval range = last ? interval_of(page, last, depth) : (Interval){0};
    bool starts_well = !range.least.high && !range.least.constant && (range.least.low | 1) == 1;
    bool ends_well = !range.most.low && range.most.high == 1 && (-range.most.constant | 1) == 1;
    if (range.is_known && starts_well && ends_well)
        return (Bounding){true, range.least.low == 1, range.most.constant == -1};
    return range.is_known ? (Bounding){0} : bounding_by_names(helper);
}

Bounding bounding_of(const Page *page, const char *function)
{
    return bounding_within(page, function, 0);
}
