/* Rules that change an operator or a condition, or that take something out. */
#include <string.h>

#include "repair/c/proposals.h"

static void swap_operator(Proposer *proposer, const Piece *piece)
{
    static const struct {
        const char *from, *to;
        Rank rank;
    } swaps[] = {
        {"<", "<=", RANK_STRICTNESS}, {"<=", "<", RANK_STRICTNESS}, {">", ">=", RANK_STRICTNESS},
        {">=", ">", RANK_STRICTNESS}, {"<=", "==", RANK_OPERATOR},  {">=", "==", RANK_OPERATOR},
        {"<", "!=", RANK_OPERATOR},   {">", "!=", RANK_OPERATOR},   {"==", "!=", RANK_REVERSAL},
        {"!=", "==", RANK_REVERSAL},  {"<", ">", RANK_REVERSAL},    {">", "<", RANK_REVERSAL},
        {"&&", "||", RANK_OPERATOR},  {"||", "&&", RANK_OPERATOR},  {"+", "-", RANK_REVERSAL},
        {"-", "+", RANK_REVERSAL},    {"&", "|", RANK_REVERSAL},    {"|", "^", RANK_REVERSAL},
        {"=", "|=", RANK_NUMBER},     {"&=", "|=", RANK_OPERATOR},  {">>", "<<", RANK_REVERSAL},
        {"<<", ">>", RANK_REVERSAL},  {"&", "%", RANK_OPERATOR},    {"/", "%", RANK_REVERSAL},
        {"|", "&", RANK_NUMBER},      {"+", "*", RANK_NUMBER},      {"*", "+", RANK_NUMBER},
        {"-=", "+=", RANK_REVERSAL},  {"+=", "-=", RANK_REVERSAL},  {"==", "<=", RANK_NUMBER},
        {"==", ">=", RANK_NUMBER},
    };
    const Page *page = proposer->page;
    size_t at = page_skip_blank(page, piece_child(piece, 0)->end);
    bool is_mask = false;
    Pieces inside = piece_all(page->arena, piece_last_child(piece));
    EACH(part, inside)
        is_mask |= (*part)->siblings.count > 0 || (*part)->kind == PIECE_MACRO ||
                   piece_is_operator(*part, "<<");
    const Piece *right = piece_last_child(piece);
    bool is_modulus = piece_is_operator(piece, "&") && !is_mask && right->kind == PIECE_NUMBER &&
                      page_text(page, right)[0] != '0' &&
                      !wide_is_power_of_two(right->value + 1); /* `rand() & 16` */
    bool is_on_numbers = piece_child(piece, 0)->type.is_integer;
    for (size_t i = 0; i < COUNT_OF(swaps); i++)
        if (string_equal(piece->name, swaps[i].from) &&
            (is_on_numbers || swaps[i].rank != RANK_NUMBER) &&
            (is_mask || !piece_is_operator(piece, "=")) &&
            !(swaps[i].rank == RANK_STRICTNESS && piece_is_offset(piece_last_child(piece))))
            propose_text(proposer,
                         is_modulus && swaps[i].to[0] == '%' ? RANK_TEST_BY_ONE : swaps[i].rank, at,
                         at + strlen(piece->name), swaps[i].to);
}

static void keep_only(Proposer *proposer, const Piece *piece, const Piece *kept)
{
    propose_phrase(proposer, RANK_REMOVAL, piece,
                   phrase_of_piece(proposer->page, piece_without_parentheses(kept)), (Change){0});
}

static void drop_operand(Proposer *proposer, const Piece *piece)
{
    if (piece_is_assignment(piece) || piece_is_comparison(piece) || !piece->type.is_integer)
        return;
    for (size_t i = 0; i < 2; i++)
        if (!piece_child(piece, i)->is_constant &&
            (i == 0 || piece_is_logical(piece) || piece_child(piece, 0)->is_constant))
            keep_only(proposer, piece, piece_child(piece, i));
}

static void drop_statement(Proposer *proposer, const Piece *statement)
{
    Change change = {0};
    PUSH(proposer->page->arena, change, page_removal(proposer->page, statement));
    if (statement->parent->kind == PIECE_BLOCK)
        propose_without(proposer,
                        statement->kind == PIECE_IF || statement->kind == PIECE_LOOP ? RANK_FILTER
                                                                                     : RANK_REMOVAL,
                        statement, change);
}

/* A loop that draws again until its test passes is left with its first pass, or with none. */
static void drop_retries(Proposer *proposer, const Piece *loop)
{
    const Page *page = proposer->page;
    bool is_do = piece_is_statement(piece_child(loop, 0));
    const Piece *body = piece_child(loop, !is_do);
    if (body->kind == PIECE_BLOCK && body->children.count == 1)
        body = piece_child(body, 0);
    if (!piece_is_assignment(body) || piece_count_draws(page, body) == 0)
        return;
    if (is_do)
        propose_text(proposer, RANK_FILTER, loop->start, page_statement_end(page, loop),
                     string_format(page->arena, "%s;", page_text(page, body)));
    else
        drop_statement(proposer, loop);
}

/* `else if` becomes an `if` of its own. */
static void drop_else(Proposer *proposer, const Piece *piece)
{
    const Page *page = proposer->page;
    const Piece *other = piece_child(piece, 2);
    if (!other || other->kind != PIECE_IF || piece->parent->kind == PIECE_LOOP)
        return;
    propose_text(
        proposer, RANK_OPERATOR, page_statement_end(page, piece_child(piece, 1)), other->start,
        string_format(page->arena, "%s%s", page->style.line_end, page_indent(page, piece->start)));
}

static void add_integers(Arena *arena, const Piece *piece, Pieces *found)
{
    bool is_place =
        piece->kind == PIECE_NAME || piece->kind == PIECE_MEMBER || piece->kind == PIECE_ELEMENT;
    if (is_place && !piece->is_constant && piece->type.is_integer)
        PUSH(arena, *found, (Piece *)piece);
    else
        EACH(child, piece->children)
            add_integers(arena, *child, found);
}

static void propose_call(Proposer *proposer, const Piece *first, const Piece *last,
                         const char *function, const char *argument)
{
    Arena *arena = proposer->page->arena;
    for (int is_negated = 0; is_negated < 2; is_negated++)
        propose_text(proposer, is_negated ? RANK_REMOVAL : RANK_PREDICATE, first->start, last->end,
                     string_format(arena, "%s%s(%s)", is_negated ? "!" : "", function, argument));
}

/* The tests from `first` to `last` are all on one integer, of which the spec has a predicate. */
static void use_predicate(Proposer *proposer, const Piece *first, const Piece *last, Pieces tested)
{
    const Page *page = proposer->page;
    const char *subject = tested.count ? page_text(page, tested.items[0]) : NULL;
    EACH(other, tested)
        if (!string_equal(page_text(page, *other), subject))
            return;
    EACH(predicate, page->outline.predicates)
        if (subject && (*predicate)->type.is_integer && (*predicate)->children.count == 1 &&
            piece_child(*predicate, 0)->type.is_integer)
            propose_call(proposer, first, last, (*predicate)->name, subject);
}

/* Each run of operands that ends a chain of `&&` or of `||`, the longest first. */
static void replace_tests(Proposer *proposer, const Piece *chain, const Piece *last, Pieces tested)
{
    bool goes_on = chain->kind == PIECE_BINARY && string_equal(chain->name, last->parent->name) &&
                   !piece_is_comparison(chain);
    const Piece *first = goes_on ? piece_last_child(chain) : chain;
    tested = VECTOR_COPY(proposer->page->arena, tested);
    add_integers(proposer->page->arena, first, &tested);
    if (goes_on)
        replace_tests(proposer, piece_child(chain, 0), last, tested);
    use_predicate(proposer, first, last, tested);
}

static bool is_condition(const Piece *piece)
{
    const Piece *parent = piece->parent;
    return ((parent->kind == PIECE_IF || parent->kind == PIECE_CONDITIONAL) &&
            piece_index(piece) == 0) ||
           (parent->kind == PIECE_LOOP && !piece_is_statement(piece) &&
            (piece_is_comparison(piece) || piece_is_operator(piece, "&&")));
}

static bool is_recursive(const Page *page)
{
    Pieces pieces = page_pieces(page);
    EACH(piece, pieces)
        if ((*piece)->kind == PIECE_CALL && string_equal((*piece)->name, page->spec->name))
            return true;
    return false;
}

/* Whether a condition looks at some bits of a draw, which may serve another end too. */
static bool tests_a_draw(const Page *page, const Piece *condition)
{
    const Piece *test = piece_is_comparison(condition) ? piece_child(condition, 0) : condition;
    test = piece_without_wrapping(test);
    if (!piece_is_operator(test, "&") && !piece_is_operator(test, "%"))
        return false;
    const Piece *declaration = piece_without_wrapping(piece_child(test, 0))->declaration;
    return declaration && piece_count_draws(page, declaration) > 0;
}

/* A condition that decides alone what should sometimes go the other way. In a recursive generator
 * that choice needs a weight, and is left to synthesis. */
static void add_choice(Proposer *proposer, const Piece *condition)
{
    enum { GOES_ON = 15 };
    const Page *page = proposer->page;
    bool is_loop = condition->parent->kind == PIECE_LOOP;
    if (piece_count_draws(page, condition) > 0 || !can_draw(page) ||
        (!is_loop && is_recursive(page)))
        return;
    Desk desk = desk_at(page, condition);
    Phrase old = phrase_of_piece(page, condition);
    Phrase coin = draw_choice(&desk, phrase_number(page, is_loop ? GOES_ON : 1, NULL),
                              phrase_number(page, 1, NULL));
    propose_phrase(proposer, RANK_CHOICE, condition, phrase_binary(page, old, "&&", coin),
                   *desk.change);
    if (is_loop)
        return;
    propose_phrase(proposer, RANK_CHOICE, condition, phrase_binary(page, old, "||", coin),
                   *desk.change);
    if (tests_a_draw(page, condition))
        propose_phrase(proposer, RANK_REPEATED_DRAW, condition, coin, *desk.change);
}

static bool is_truth(const Piece *piece)
{
    return piece_is_expression(piece) && (is_condition(piece) || piece_is_logical(piece->parent));
}

/* A `!` or a `-` goes or comes. For `if (node) abort();` that is likelier than that the test goes.
 */
static void toggle_prefix(Proposer *proposer, const Piece *piece, const char *prefix)
{
    const Page *page = proposer->page;
    bool has_it = piece->kind == PIECE_UNARY && string_equal(piece->name, prefix);
    propose_phrase(proposer, piece->type.is_integer ? RANK_REVERSAL : RANK_STRICTNESS, piece,
                   has_it
                       ? phrase_of_piece(page, piece_without_parentheses(piece_last_child(piece)))
                       : phrase_prefix(page, prefix, phrase_of_piece(page, piece), piece->type),
                   (Change){0});
}

/* `true` and `false` become each other, or a choice. */
static void change_truth(Proposer *proposer, const Piece *piece)
{
    const Page *page = proposer->page;
    if (is_truth_word(page, piece))
        propose_text(proposer, RANK_OPERATOR, piece->start, piece->end,
                     piece->value ? "false" : "true");
    if (!is_truth(piece) || !can_draw(page) || piece->parent->kind == PIECE_LOOP)
        return;
    Desk desk = desk_at(page, piece);
    Phrase one = phrase_number(page, 1, NULL), coin = draw_choice(&desk, one, one);
    propose_phrase(proposer, RANK_OVERSIGHT, piece, coin, *desk.change);
}

void change_logic(Proposer *proposer, Piece *piece)
{
    const Page *page = proposer->page;
    if (piece->kind == PIECE_BINARY) {
        swap_operator(proposer, piece);
        drop_operand(proposer, piece);
    }
    if (piece_is_logical(piece))
        replace_tests(proposer, piece, piece_last_child(piece), (Pieces){0});
    if (piece_is_expression(piece) && is_condition(piece) && !piece->is_constant) {
        Pieces tested = {0};
        add_integers(page->arena, piece, &tested);
        use_predicate(proposer, piece, piece, tested);
        add_choice(proposer, piece);
    }
    if (piece->kind == PIECE_CONDITIONAL && piece->children.count == 3) {
        keep_only(proposer, piece, piece_child(piece, 1));
        keep_only(proposer, piece, piece_child(piece, 2));
    }
    bool is_unary_call = piece->kind == PIECE_CALL && piece->children.count == 2;
    if ((is_unary_call || piece->kind == PIECE_CAST) && piece->type.is_integer &&
        piece_last_child(piece)->type.is_integer && !piece_is_draw(page, piece) &&
        (is_unary_call || piece->type.max < c_int().max))
        keep_only(proposer, piece, piece_last_child(piece));
    if (piece->kind == PIECE_LOOP && piece->children.count == 2)
        drop_retries(proposer, piece);
    if (piece->kind == PIECE_IF)
        drop_else(proposer, piece);
    if ((piece->kind == PIECE_IF && piece->children.count == 2) || piece->kind == PIECE_JUMP ||
        ((piece_is_assignment(piece) || piece->kind == PIECE_CALL) &&
         piece_count_draws(page, piece) == 0))
        drop_statement(proposer, piece);
    if (piece->is_constant)
        change_truth(proposer, piece);
    else if (is_truth(piece) && piece->kind != PIECE_BINARY && !piece_count_draws(page, piece))
        toggle_prefix(proposer, piece, "!");
    bool is_bound = piece_is_draw(page, piece->parent) && piece->declaration && piece->type.min < 0;
    if (is_bound || (piece->kind == PIECE_UNARY && string_equal(piece->name, "-")))
        toggle_prefix(proposer, piece, "-");
}
