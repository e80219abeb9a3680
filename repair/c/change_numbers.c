/* Rules that move a bound or a constant. */
#include <ctype.h>
#include <string.h>

#include "repair/c/proposals.h"

/* What a number does for a draw. */
typedef enum Role {
    ROLE_NONE,
    ROLE_LOWEST,
    ROLE_HIGHEST,
    ROLE_LIMIT, /* one more than the highest */
    ROLE_BITS,
    ROLE_MASK,
    ROLE_WEIGHT,
} Role;

static Role role_in_call(const Piece *call, size_t from_end)
{
    if (strstr(call->name, "weighted"))
        return from_end < 2 ? ROLE_WEIGHT : ROLE_NONE;
    if (strstr(call->name, "bits"))
        return from_end == 0 ? ROLE_BITS : ROLE_NONE;
    if (from_end == 1)
        return strstr(call->name, "range") ? ROLE_LOWEST : ROLE_NONE;
    if (from_end > 1)
        return ROLE_NONE;
    return string_starts_with(call->name, "gamut_") ? ROLE_HIGHEST : ROLE_LIMIT;
}

static bool comes_from_draw(const Page *page, const Piece *piece)
{
    const Piece *declaration = piece_without_wrapping(piece)->declaration;
    return piece_count_draws(page, declaration ? declaration : piece) > 0;
}

static Role role_of(const Page *page, const Piece *piece)
{
    const Piece *parent = piece->parent;
    if (parent->kind == PIECE_PARENTHESES || parent->kind == PIECE_CAST)
        return role_of(page, parent);
    size_t index = piece_index(piece), from_end = parent->children.count - 1 - index;
    if (piece_is_draw(parent) && index > 0)
        return role_in_call(parent, from_end);
    if (parent->kind == PIECE_CALL && index > 0 && from_end < 2 && parent->type.is_integer &&
        piece_count_draws(page, parent) > piece_count_draws(page, piece))
        return from_end == 0 ? ROLE_HIGHEST : ROLE_LOWEST;
    if (index != 1 || parent->kind != PIECE_BINARY ||
        !comes_from_draw(page, piece_child(parent, 0)))
        return ROLE_NONE;
    return piece_is_operator(parent, "%")   ? ROLE_LIMIT
           : piece_is_operator(parent, "&") ? ROLE_MASK
                                            : ROLE_NONE;
}

/* `value` in the notation of the number `model`: its base, width, case and suffix. */
static const char *number_like(const Page *page, const char *model, Wide value)
{
    if (model[0] == '\'' && value >= ' ' && value <= '~' && !strchr("'\\", (int)value))
        return string_format(page->arena, "'%c'", (int)value);
    bool is_hexadecimal = model[0] == '0' && tolower((unsigned char)model[1]) == 'x';
    size_t digits = is_hexadecimal ? strspn(model + 2, "0123456789abcdefABCDEF") : 0;
    const char *suffix = is_hexadecimal ? model + 2 + digits : model + strspn(model, "0123456789");
    if (!is_hexadecimal || value < 0)
        return string_format(page->arena, "%s%s", wide_decimal(page->arena, value),
                             isdigit((unsigned char)model[0]) && value >= 0 ? suffix : "");
    return string_format(page->arena, strpbrk(model, "abcdef") ? "%.2s%0*llx%s" : "%.2s%0*llX%s",
                         model, (int)digits, (unsigned long long)value, suffix);
}

/* A value in place of a constant, by a name that the file has for it if there is one. */
static Phrase constant_like(const Page *page, const Piece *model, Wide value, Change *change)
{
    enum { SMALLEST_NAMED = 3 };
    Phrase phrase = phrase_number(
        page, value,
        model->kind == PIECE_NUMBER && page_text(page, model)[1] == 'x' ? NULL : change);
    EACH(name, model->siblings)
        if (name->value == value)
            return (Phrase){name->name, TIGHTNESS_ATOM, c_int(), true, value};
    EACH(name, page->outline.constants)
        if (name->value == value && wide_abs(value) >= SMALLEST_NAMED &&
            (model->kind != PIECE_NUMBER || wide_abs(value - model->value) > 1))
            return (Phrase){name->name, TIGHTNESS_ATOM, c_int(), true, value};
    if (model->kind == PIECE_NUMBER && !isalpha((unsigned char)phrase.text[0]))
        phrase.text = number_like(page, page_text(page, model), value);
    return phrase;
}

/* Whether the operation that `piece` is an operand of would do nothing with this value there. */
static bool is_neutral(const Piece *piece, Wide value)
{
    static const struct {
        const char *symbol;
        int value;
        bool on_either_side;
    } neutrals[] = {{"+", 0, true},   {"|", 0, true},   {"*", 1, true}, {"-", 0, false},
                    {"<<", 0, false}, {">>", 0, false}, {"/", 1, false}};
    for (size_t i = 0; i < COUNT_OF(neutrals); i++)
        if (piece_is_operator(piece->parent, neutrals[i].symbol) && value == neutrals[i].value)
            return neutrals[i].on_either_side || piece_index(piece) == 1;
    return false;
}

static void propose_value(Proposer *proposer, Rank rank, const Piece *piece, Wide value)
{
    Change change = {0};
    const Piece *parent = piece->parent;
    bool is_operand = parent->kind == PIECE_UNARY ||
                      (parent->kind == PIECE_BINARY && !piece_is_comparison(parent) &&
                       !piece_is_operator(parent, "="));
    if (is_neutral(piece, value))
        propose_phrase(proposer, rank, parent,
                       phrase_of_piece(proposer->page, piece_without_parentheses(piece_child(
                                                           parent, 1 - piece_index(piece)))),
                       change);
    else if (value != piece->value && (value > 0 || !is_operand))
        propose_phrase(proposer, rank, piece, constant_like(proposer->page, piece, value, &change),
                       change);
}

static bool has_sibling(const Piece *piece, Wide value)
{
    EACH(name, piece->siblings)
        if (name->value == value)
            return true;
    return false;
}

/* The piece's value plus `step`, with as little new text as will do. */
static void nudge(Proposer *proposer, Rank rank, const Piece *piece, Wide step)
{
    const Page *page = proposer->page;
    bool is_sum = piece_is_operator(piece, "+") || piece_is_operator(piece, "-");
    const Piece *last = is_sum ? piece_last_child(piece) : NULL;
    if (last && last->kind == PIECE_NUMBER) {
        propose_value(proposer, rank, last,
                      last->value + (piece_is_operator(piece, "+") ? step : -step));
    } else if (piece->kind == PIECE_NUMBER || has_sibling(piece, piece->value + step) ||
               (piece->kind == PIECE_UNARY && piece->is_constant)) {
        propose_value(proposer, rank, piece, piece->value + step);
    } else {
        propose_phrase(proposer, rank, piece,
                       phrase_offset(page, phrase_of_piece(page, piece), step), (Change){0});
    }
}

/* The sum that adds a constant to the draw which `limit` bounds, or NULL. `*term` is the draw's
 * side. */
static const Piece *sum_around(const Piece *limit, const Piece **term)
{
    const Piece *operand = limit->parent;
    while (operand->parent->kind == PIECE_PARENTHESES || operand->parent->kind == PIECE_CAST ||
           operand->kind == PIECE_PARENTHESES)
        operand = operand->parent;
    const Piece *sum = operand->parent;
    *term = operand;
    bool is_sum =
        piece_is_operator(sum, "+") || (piece_is_operator(sum, "-") && piece_index(operand) == 0);
    return is_sum && piece_child(sum, 1 - piece_index(operand))->is_constant ? sum : NULL;
}

static Wide offset_of(const Piece *limit)
{
    const Piece *term = NULL, *sum = sum_around(limit, &term);
    Wide value = sum ? piece_child(sum, 1 - piece_index(term))->value : 0;
    return piece_is_operator(sum, "-") ? -value : value;
}

/* `1 + x % 3` reaches one lower as `x % 4`: the offset goes down as the limit goes up. */
static void lower_offset(Proposer *proposer, const Piece *limit)
{
    const Page *page = proposer->page;
    const Piece *term = NULL, *sum = sum_around(limit, &term);

    Wide old = offset_of(limit);
    Integers offsets = VECTOR_COPY(page->arena, proposer->clues->lowest);
    PUSH(page->arena, offsets, old - 1);
    EACH(offset, offsets) {
        if (*offset >= old || (*offset < 0 && term->type.min == 0))
            continue;
        Phrase wider = limit->kind == PIECE_NUMBER
                           ? constant_like(page, limit, limit->value + old - *offset, NULL)
                           : phrase_offset(page, phrase_of_piece(page, limit), old - *offset);
        Edit inner = phrase_replacing(page, limit, wider);
        Phrase draw = phrase_of_piece(page, term);
        draw.text = string_format(page->arena, "%s%s%s", page_slice(page, term->start, inner.start),
                                  inner.text, page_slice(page, inner.end, term->end));
        const Piece *first = sum && piece_index(term) == 1 ? piece_child(sum, 0) : NULL;
        Phrase whole =
            first && *offset > 0
                ? phrase_binary(page, constant_like(page, first, *offset, NULL), "+", draw)
                : phrase_offset(page, draw, *offset);
        propose_phrase(proposer, sum && *offset == old - 1 ? RANK_LOWEST_BY_ONE : RANK_BOUND,
                       sum ? sum : term, whole, (Change){0});
    }
}

/* The number that lets a draw reach `target`. */
static Wide reaching(const Piece *piece, Role role, Wide target)
{
    if (role == ROLE_LIMIT)
        return target - offset_of(piece) + 1;
    unsigned bits = wide_bit_length(wide_abs(target));
    return role == ROLE_BITS ? bits : role == ROLE_MASK ? wide_power(bits) - 1 : target;
}

static Integers targets_of(const Proposer *proposer, const Piece *piece)
{
    static const unsigned widths[] = {8, 7, 16, 15, 31, 32, 64};
    Arena *arena = proposer->page->arena;
    Integers targets = {0};
    EACH(named, proposer->clues->named)
        PUSH(arena, targets, *named);
    EACH(missing, proposer->clues->missing)
        PUSH(arena, targets, *missing);
    EACH(name, piece->siblings)
        PUSH(arena, targets, name->value);
    PUSH(arena, targets, 2 * piece->value - 1);
    for (size_t i = 0; i < COUNT_OF(widths); i++) {
        PUSH(arena, targets, wide_power(widths[i]) - 1);
        if (widths[i] % 8)
            PUSH(arena, targets, -wide_power(widths[i]));
    }
    return targets;
}

/* Proposes the nearest few of `values` on one side of the piece's own. */
static void propose_nearest(Proposer *proposer, Rank rank, const Piece *piece, Integers values,
                            int side, int count)
{
    for (Wide reached = 0; count > 0; count--) {
        Wide nearest = WIDE_MAX;
        EACH(value, values)
            if (side * (*value - piece->value) > reached)
                nearest = wide_min(nearest, side * (*value - piece->value));
        if (nearest == WIDE_MAX)
            return;
        propose_value(proposer, rank, piece, piece->value + side * nearest);
        reached = nearest;
    }
}

static void widen_constant(Proposer *proposer, const Piece *piece, Role role)
{
    enum { MOST_TRIED = 10 };
    Integers values = targets_of(proposer, piece);
    Wide most = role == ROLE_BITS ? 64 : wide_max(piece->type.max, wide_power(31) - 1);
    EACH(value, values) {
        *value = reaching(piece, role, *value);
        *value = *value > most || *value < -most - 1 ? piece->value : *value;
    }
    propose_nearest(proposer, RANK_BOUND, piece, values, role == ROLE_LOWEST ? -1 : 1, MOST_TRIED);
}

/* A constant like `12 * 60 * 60` keeps its form if one of its numbers can be doubled. */
static void widen_formula(Proposer *proposer, const Piece *piece, Role role)
{
    Pieces parts = piece_all(proposer->page->arena, (Piece *)piece);
    EACH(part, parts)
        if ((*part)->kind == PIECE_NUMBER && piece_is_operator((*part)->parent, "*"))
            propose_value(proposer, RANK_BOUND, *part, 2 * (*part)->value);
    widen_constant(proposer, piece, role);
}

/* A number that should have followed a variable. */
static void bind_to_variables(Proposer *proposer, const Piece *piece, Role role)
{
    const Page *page = proposer->page;
    Pieces variables = integers_in_scope(page, piece);
    EACH(variable, variables) {
        Phrase name = phrase_atom((*variable)->name, (*variable)->type);
        Phrase other =
            phrase_offset(page, name, role == ROLE_HIGHEST || role == ROLE_NONE ? -1 : 1);
        if (name.type.max == 1)
            continue;
        PieceType type =
            piece->is_constant && role == ROLE_LIMIT ? piece->parent->type : piece->type;
        propose_phrase(proposer, RANK_OTHER_NAME, piece, phrase_as(page, name, type), (Change){0});
        propose_phrase(proposer, RANK_OTHER_NAME, piece, phrase_as(page, other, type), (Change){0});
        if (role == ROLE_LOWEST && name.type.min < 0)
            propose_phrase(proposer, RANK_OTHER_NAME, piece,
                           phrase_prefix(page, "-", name, name.type), (Change){0});
    }
    if (role == ROLE_LOWEST && !piece->is_constant)
        propose_phrase(proposer, RANK_NUMBER, piece, phrase_number(page, 0, NULL), (Change){0});
}

static void change_bound(Proposer *proposer, const Piece *piece, Role role)
{
    if (role == ROLE_WEIGHT) {
        if (!piece->is_constant || piece->value == 0)
            nudge(proposer, RANK_HIGHEST_BY_ONE, piece, 1);
        return;
    }
    if (role != ROLE_MASK)
        nudge(proposer, role == ROLE_LOWEST ? RANK_LOWEST_BY_ONE : RANK_HIGHEST_BY_ONE, piece,
              role == ROLE_LOWEST ? -1 : 1);
    if (role == ROLE_LIMIT)
        lower_offset(proposer, piece);
    if (piece->is_constant && role == ROLE_MASK)
        widen_mask(proposer, piece);
    else if (piece->is_constant && piece->kind != PIECE_BINARY)
        widen_constant(proposer, piece, role);
    else if (piece->is_constant)
        widen_formula(proposer, piece, role);
    if (role != ROLE_MASK && role != ROLE_BITS)
        bind_to_variables(proposer, piece, role);
}

/* Whether the value of the piece is stored, passed or compared as it is. */
static bool is_operand_of_note(const Piece *piece)
{
    const Piece *parent = piece->parent;
    size_t index = piece_index(piece);
    return piece_is_comparison(parent) ? index == 1
           : piece_is_assignment(parent) || parent->kind == PIECE_CALL
               ? index > 0
               : parent->kind == PIECE_VARIABLE || parent->kind == PIECE_CONDITIONAL;
}

/* A mask with one more bit, or with all. */
static void widen_mask(Proposer *proposer, const Piece *piece)
{
    enum { MOST_TRIED = 6 };
    int tried = 0;
    for (unsigned bit = wide_bit_length(wide_abs(piece->value)) + 1; bit-- > 0;)
        if (!(piece->value >> bit & 1) && tried++ < MOST_TRIED)
            propose_value(proposer, RANK_BOUND, piece, piece->value | wide_power(bit));
    widen_constant(proposer, piece, ROLE_MASK);
}

/* A shift that leaves a byte or two of a 31-bit or 32-bit source. */
static void shorten_shift(Proposer *proposer, const Piece *piece)
{
    static const int counts[] = {24, 23, 16, 15, 8};
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        if (counts[i] < piece->value)
            propose_value(proposer, RANK_NUMBER, piece, counts[i]);
}

/* In a chain of tests of one draw, a threshold that an earlier one hides goes halfway to the next.
 */
static void move_threshold(Proposer *proposer, const Piece *piece)
{
    const Page *page = proposer->page;
    const Piece *subject = piece_child(piece->parent, 0);
    Wide below = WIDE_MIN, above = WIDE_MAX;
    Pieces pieces = piece_all(page->arena, piece_function(piece));
    EACH(test, pieces)
        if (piece_is_comparison(*test) && (*test)->end <= piece->start &&
            piece_child(*test, 0)->declaration == subject->declaration &&
            piece_last_child(*test)->is_constant)
            below = wide_max(below, piece_last_child(*test)->value);
    EACH(number, pieces)
        if ((*number)->is_constant && (*number)->value > below)
            above = wide_min(above, (*number)->value);
    if (subject->declaration && below >= piece->value && wide_is_finite(above))
        propose_value(proposer, RANK_TEST_BY_ONE, piece, (below + above + 1) / 2);
}

static void change_constant(Proposer *proposer, const Piece *piece)
{
    enum { MOST_TRIED = 2 };
    const Piece *parent = piece->parent;
    bool is_test = piece_is_comparison(parent) && piece->kind == PIECE_NUMBER;
    if (is_test)
        move_threshold(proposer, piece);
    Rank rank = is_test && piece->value != 0 ? RANK_TEST_BY_ONE : RANK_NUMBER_BY_ONE;
    nudge(proposer, rank, piece, -1);
    nudge(proposer, rank, piece, 1);
    EACH(name, piece->siblings)
        propose_value(proposer, RANK_NUMBER, piece, name->value);
    if (piece->siblings.count)
        return;
    if (piece_is_operator(parent, "&") || piece_is_operator(parent, "&="))
        widen_mask(proposer, piece);
    if (piece_is_operator(parent, ">>"))
        shorten_shift(proposer, piece);
    propose_nearest(proposer, RANK_NUMBER, piece, proposer->clues->named, 1, MOST_TRIED);
    propose_nearest(proposer, RANK_NUMBER, piece, proposer->clues->named, -1, MOST_TRIED);
    if (piece_is_comparison(parent) || parent->kind == PIECE_CALL)
        bind_to_variables(proposer, piece, ROLE_NONE);
}

void change_numbers(Proposer *proposer, Piece *piece)
{
    const Page *page = proposer->page;
    if (!piece_is_expression(piece) || !piece->type.is_integer || piece->type.max == 1 ||
        piece->kind == PIECE_PARENTHESES || piece->kind == PIECE_CAST ||
        (piece->parent->kind == PIECE_LABEL && !piece_is_statement(piece)))
        return;
    Role role = role_of(page, piece);
    bool is_leaf =
        piece->kind == PIECE_NUMBER || piece->kind == PIECE_MACRO || piece->siblings.count;
    bool is_offset = piece->parent->kind == PIECE_BINARY && piece->kind == PIECE_NUMBER &&
                     piece_index(piece) == 1 && strchr("+-", piece->parent->name[0]) &&
                     !piece->parent->name[1];
    if (role != ROLE_NONE) {
        change_bound(proposer, piece, role);
    } else if (is_offset) {
        nudge(proposer, RANK_NUMBER_BY_ONE, piece->parent, -1);
        nudge(proposer, RANK_NUMBER_BY_ONE, piece->parent, 1);
    } else if (is_leaf && piece->is_constant) {
        change_constant(proposer, piece);
    } else if (is_operand_of_note(piece) && piece_count_draws(page, piece) == 0 &&
               !piece_is_comparison(piece)) {
        nudge(proposer, RANK_NUMBER, piece, -1);
        nudge(proposer, RANK_NUMBER, piece, 1);
    }
}
