/* Dials on the choices that a generator makes already. Each leaves all ways open. */
#include <string.h>

#include "repair/c/drawn.h"
#include "repair/c/numbers.h"
#include "repair/c/odds/dials.h"

typedef struct Weigher {
    const Page *page;
    Pieces roots; /* the definitions that may be edited */
    Dials dials;
} Weigher;

static void add_dial(Weigher *weigher, Dial dial)
{
    if (dial.count > 0)
        PUSH(weigher->page->arena, weigher->dials, dial);
}

/* The number that defines a named constant, if that may be edited; or else the piece itself. */
static const Piece *number_behind(const Weigher *weigher, const Piece *piece)
{
    EACH(root, weigher->roots)
        if ((*root)->kind != PIECE_FUNCTION && (*root)->children.count == 1 &&
            string_equal((*root)->name, page_text(weigher->page, piece)) &&
            piece_without_parentheses(piece_child(*root, 0))->kind == PIECE_NUMBER)
            return piece_without_parentheses(piece_child(*root, 0));
    return piece;
}

/* A dial that gives a constant each of the values in turn. */
static void dial_number(Weigher *weigher, const Piece *piece, Integers values)
{
    const Page *page = weigher->page;
    const Piece *number = number_behind(weigher, piece);
    Dial dial = {0};
    for (size_t i = 0; i < values.count; i++) {
        if (values.items[i] == (i ? values.items[i - 1] : piece->value))
            continue;
        Change change = {0};
        PUSH(page->arena, change,
             phrase_replacing(page, number, phrase_number(page, values.items[i], NULL)));
        PUSH(page->arena, dial, (Proposal){number->file->path, change, 0});
    }
    add_dial(weigher, dial);
}

/* From the constant's value ever nearer to `end`, which it does not reach. */
static void dial_towards(Weigher *weigher, const Piece *piece, Wide end)
{
    enum { PARTS = 100 };
    static const int percents[] = {2, 5, 10, 25, 50, 75, 90};
    Integers values = {0};
    for (size_t i = 0; i < COUNT_OF(percents); i++)
        PUSH(weigher->page->arena, values,
             piece->value + (end - piece->value) * percents[i] / PARTS);
    dial_number(weigher, piece, values);
}

static const int factors[] = {2, 4, 8, 16, 64};

static void dial_multiples(Weigher *weigher, const Piece *weight)
{
    const Page *page = weigher->page;
    Integers values = {0};
    Dial dial = {0};
    for (size_t i = 0; i < COUNT_OF(factors); i++) {
        Phrase scaled = phrase_binary(page, phrase_number(page, factors[i], NULL), "*",
                                      phrase_of_piece(page, weight));
        Change change = {0};
        PUSH(page->arena, change, phrase_replacing(page, weight, scaled));
        PUSH(page->arena, dial, (Proposal){page->file->path, change, 0});
        if (weight->value * factors[i] <= weight->type.max)
            PUSH(page->arena, values, weight->value * factors[i]);
    }
    if (weight->is_constant)
        dial_number(weigher, weight, values);
    else
        add_dial(weigher, dial);
}

/* Two dials for a test that holds `yes` times for each `no` times that it fails. */
static void dial_choice(Weigher *weigher, const Piece *test, Wide yes, Wide no)
{
    static const int ladder[][2] = {{1, 255}, {1, 63}, {1, 31}, {1, 15}, {1, 7},
                                    {1, 3},   {1, 2},  {1, 1},  {2, 1},  {3, 1},
                                    {7, 1},   {15, 1}, {31, 1}, {63, 1}, {255, 1}};
    const size_t rungs = COUNT_OF(ladder), most_settings = 9;
    const Page *page = weigher->page;
    for (int side = 1; side >= -1 && can_draw(page); side -= 2) {
        Dial dial = {0};
        for (size_t i = 0; i < rungs && dial.count < most_settings; i++) {
            const int *odds = ladder[side > 0 ? i : rungs - 1 - i];
            if (side * (odds[0] * no - odds[1] * yes) <= 0)
                continue;
            Desk desk = desk_at(page, test);
            Phrase choice = draw_choice(&desk, phrase_number(page, odds[0], NULL),
                                        phrase_number(page, odds[1], NULL));
            PUSH(page->arena, *desk.change, phrase_replacing(page, test, choice));
            PUSH(page->arena, dial, (Proposal){page->file->path, *desk.change, 0});
        }
        add_dial(weigher, dial);
    }
}

static void weigh_call(Weigher *weigher, const Piece *call)
{
    const Piece *yes = piece_child(call, 2), *no = piece_child(call, 3);
    if (piece_is_draw_of(call, DRAW_BOOL)) {
        dial_choice(weigher, call, 1, 1);
    } else if (no && piece_is_draw_of(call, DRAW_WEIGHTED)) {
        if (yes->kind == PIECE_NUMBER && no->kind == PIECE_NUMBER) {
            dial_choice(weigher, call, yes->value, no->value);
            return;
        }
        dial_multiples(weigher, no);
        dial_multiples(weigher, yes);
    }
}

/* The numbers that a draw, or a variable that starts as one, can be. False if that is not known. */
static bool span_of(const Page *page, const Piece *subject, Span *span)
{
    const Piece *declaration = piece_without_wrapping(subject)->declaration;
    const Piece *drawn = declaration ? piece_last_child(declaration) : subject;
    Range range = drawn ? drawn_range(page, drawn) : (Range){0};
    *span = range.span;
    return range.low.text && range_is_constant(range);
}

/* In a chain such as `if (roll < 10) ... else if (roll < 50)`, each threshold stays between its
 * neighbours. */
static void weigh_threshold(Weigher *weigher, const Piece *test, Span span)
{
    const Piece *variable = piece_without_wrapping(piece_child(test, 0))->declaration;
    const Piece *threshold = piece_child(test, 1);
    Pieces pieces = piece_all(weigher->page->arena, piece_function(test));
    EACH(other, pieces) {
        if (!variable || !piece_is_comparison(*other) || !piece_child(*other, 1)->is_constant ||
            piece_without_wrapping(piece_child(*other, 0))->declaration != variable)
            continue;
        Wide value = piece_child(*other, 1)->value;
        span.low = value < threshold->value ? wide_max(span.low, value) : span.low;
        span.high = value > threshold->value ? wide_min(span.high, value) : span.high;
    }
    dial_towards(weigher, threshold, span.high);
    dial_towards(weigher, threshold, span.low);
}

/* `rand() % 100 < 3`, `below(rng, 8) == 0` or `roll >= 90`. */
static void weigh_comparison(Weigher *weigher, const Piece *test)
{
    enum { FEWEST_FOR_THRESHOLD = 10 };
    const Piece *subject = piece_child(test, 0), *constant = piece_child(test, 1);
    Span span;
    if (!constant->is_constant || !span_of(weigher->page, subject, &span))
        return;
    bool is_order = strchr("<>", test->name[0]);
    bool is_drawn_here = piece_count_draws(weigher->page, subject) > 0;
    Wide count = span.high - span.low + 1;
    Wide below = constant->value - span.low +
                 (piece_is_operator(test, "<=") || piece_is_operator(test, ">"));
    Wide yes = !is_order ? (test->name[0] == '=' ? 1 : count - 1)
                         : (test->name[0] == '<' ? below : count - below);
    if (is_order && (!is_drawn_here || count >= FEWEST_FOR_THRESHOLD))
        weigh_threshold(weigher, test, span);
    else if (is_drawn_here)
        dial_choice(weigher, test, yes, count - yes);
}

/* The limit in `switch (rand() % 100)` decides how often the `default` is taken. */
static void weigh_switch(Weigher *weigher, Piece *choice)
{
    const Piece *draw = piece_without_wrapping(piece_child(choice, 0));
    Span span;
    if (draw->declaration || piece_is_operator(draw, "&") || !span_of(weigher->page, draw, &span))
        return;
    Wide last = span.low;
    Pieces pieces = piece_all(weigher->page->arena, choice);
    EACH(label, pieces)
        if ((*label)->kind == PIECE_LABEL && (*label)->children.count > 1)
            last = wide_max(last, piece_child(*label, 0)->value);
    const Piece *limit = piece_last_child(draw);
    if (last >= span.high || !limit->is_constant)
        return;

    Integers values = {0};
    Wide spare = span.high - last;
    for (size_t i = 0; i < COUNT_OF(factors); i++)
        PUSH(weigher->page->arena, values, limit->value - spare + wide_max(1, spare / factors[i]));
    dial_number(weigher, limit, values);
    dial_multiples(weigher, limit);
}

/* Whether a number stands in a table, or in a member of one, that is named for weights. */
static bool is_in_weights(const Piece *number)
{
    static const char *const words[] = {"weight", "freq", "odds", "prob", "chance"};
    const Piece *table = number->parent;
    while (table->kind == PIECE_LIST && table->parent)
        table = table->parent;
    const char *name = number->member ? number->member : table->name;
    for (size_t i = 0; table != number->parent && i < COUNT_OF(words); i++)
        if (strcasestr(name, words[i]))
            return true;
    return false;
}

static void weigh(Weigher *weigher, Piece *piece)
{
    Span span;
    if (piece->kind == PIECE_CALL)
        weigh_call(weigher, piece);
    if (piece_is_comparison(piece))
        weigh_comparison(weigher, piece);
    else if (piece->kind == PIECE_SWITCH)
        weigh_switch(weigher, piece);
    else if (piece->kind == PIECE_NUMBER && is_in_weights(piece))
        dial_multiples(weigher, piece);
    else if (piece_is_tested(piece) && piece_count_draws(weigher->page, piece) &&
             span_of(weigher->page, piece, &span) && span.low == 0)
        dial_choice(weigher, piece, span.high, 1);
}

static void weigh_generator(Weigher *weigher, Unit *unit, const Spec *spec)
{
    Page page;
    if (!page_open(&page, unit, spec))
        return;
    weigher->roots = editable_roots(&page);
    EACH(root, weigher->roots) {
        weigher->page = page_at(&page, *root);
        Pieces pieces = piece_all(page.arena, *root);
        EACH(piece, pieces)
            if ((*piece)->parent)
                weigh(weigher, *piece);
    }
}

/* The generators of the same file that it calls have a say in its odds too. */
Dials c_weights(Unit *unit, const Spec *spec)
{
    Weigher weigher = {0};
    weigh_generator(&weigher, unit, spec);
    Functions reached = spec->state == SPEC_READY ? function_reachable(unit->arena, spec->generator)
                                                  : (Functions){0};
    EACH(other, unit->specs)
        if (*other != spec && functions_contain(reached, (*other)->generator) &&
            function_has_body((*other)->generator) &&
            string_equal((*other)->place.file, spec->place.file))
            weigh_generator(&weigher, unit, *other);
    return weigher.dials;
}
