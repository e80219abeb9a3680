/* Rules that widen a draw. */
#include "repair/c/numbers.h"
#include "repair/c/ranges.h"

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
    if (piece_is_draw_of(call, DRAW_WEIGHTED))
        return from_end < 2 ? ROLE_WEIGHT : ROLE_NONE;
    if (piece_is_draw_of(call, DRAW_BITS))
        return from_end == 0 ? ROLE_BITS : ROLE_NONE;
    return ROLE_NONE;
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
    Bounding bounding =
        parent->kind == PIECE_CALL && index > 0 ? bounding_of(page, parent->name) : (Bounding){0};
    if (bounding.is_known)
        return from_end == 0 ? (bounding.excludes_high ? ROLE_LIMIT : ROLE_HIGHEST)
               : from_end == 1 && bounding.has_low ? ROLE_LOWEST
                                                   : ROLE_NONE;
    if (piece_is_draw(page, parent) && index > 0)
        return role_in_call(parent, from_end);
    bool is_argument = parent->kind == PIECE_MACRO || (parent->kind == PIECE_CALL && index > 0);
    if (is_argument && from_end < 2 && parent->type.is_integer &&
        piece_count_draws(page, parent) > piece_count_draws(page, piece))
        return from_end == 0 ? ROLE_HIGHEST : ROLE_LOWEST;
    if (index != 1 || parent->kind != PIECE_BINARY ||
        !comes_from_draw(page, piece_child(parent, 0)))
        return ROLE_NONE;
    return piece_is_operator(parent, "%")   ? ROLE_LIMIT
           : piece_is_operator(parent, "&") ? ROLE_MASK
                                            : ROLE_NONE;
}

/* The sum that adds a constant to the draw which `limit` bounds, or NULL. `*term` is the draw's
 * side. */
static const Piece *sum_around(const Piece *limit, const Piece **term)
{
    while (limit->parent->kind == PIECE_PARENTHESES || limit->parent->kind == PIECE_CAST)
        limit = limit->parent;
    const Piece *operand = limit->parent;
    while (operand->parent->kind == PIECE_PARENTHESES || operand->parent->kind == PIECE_CAST)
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
    if (!sum && term->type.max < c_int().max)
        term = limit->parent;
    Wide old = offset_of(limit);
    Integers offsets = VECTOR_COPY(page->arena, proposer->clues->lowest);
    PUSH(page->arena, offsets, old - 1);
    EACH(span, proposer->clues->spans)
        if (span->low <= old && old <= span->high && span->low > -wide_power(30))
            PUSH(page->arena, offsets, span->low);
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

/* The constant that the draw is multiplied by, as in `20 + 4 * (rand() % 371)`, or 1. */
static Wide scale_of(const Piece **bound)
{
    const Piece *term = NULL;
    sum_around(*bound, &term);
    const Piece *factor = piece_is_operator(term->parent, "*")
                              ? piece_child(term->parent, 1 - piece_index(term))
                              : NULL;
    if (!factor || !factor->is_constant || factor->value <= 0)
        return 1;
    *bound = factor;
    return factor->value;
}

/* The number that lets a draw reach `target`. */
static Wide reaching(const Piece *piece, Role role, Wide target)
{
    unsigned bits = wide_bit_length(wide_abs(target));
    if (role == ROLE_BITS || role == ROLE_MASK)
        return role == ROLE_BITS ? bits : wide_power(bits) - 1;
    Wide scale = scale_of(&piece);
    return (target - offset_of(piece)) / scale + (role == ROLE_LIMIT);
}

static Integers targets_of(const Proposer *proposer, const Piece *piece)
{
    static const unsigned widths[] = {8, 7, 16, 15, 31, 32, 64};
    Arena *arena = proposer->page->arena;
    Integers targets = {0};
    EACH(named, proposer->clues->named)
        PUSH(arena, targets, *named);
    EACH(span, proposer->clues->spans) {
        PUSH(arena, targets, span->low);
        PUSH(arena, targets, span->high);
    }
    EACH(missing, proposer->clues->missing)
        PUSH(arena, targets, *missing);
    EACH(name, piece->siblings)
        PUSH(arena, targets, name->value);
    for (size_t i = 0; i < COUNT_OF(widths); i++) {
        PUSH(arena, targets, wide_power(widths[i]) - 1);
        if (widths[i] % 8)
            PUSH(arena, targets, -wide_power(widths[i]));
    }
    return targets;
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
    for (int near = -1; near <= 1 && role != ROLE_MASK && piece->value > 1; near++)
        propose_value(proposer, RANK_NUMBER, piece, wide_min(most, 2 * piece->value + near));
    propose_nearest(proposer, RANK_BOUND, piece, values, role == ROLE_LOWEST ? -1 : 1, MOST_TRIED);
}

void widen_mask(Proposer *proposer, const Piece *piece)
{
    enum { MOST_TRIED = 6 };
    int tried = 0;
    for (unsigned bit = wide_bit_length(wide_abs(piece->value)) + 1; bit-- > 0;)
        if (!(piece->value >> bit & 1) && tried++ < MOST_TRIED)
            propose_value(proposer, RANK_BOUND, piece, piece->value | wide_power(bit));
    widen_constant(proposer, piece, ROLE_MASK);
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

bool bound_draw_at(Proposer *proposer, Rank rank, const Piece *piece, Phrase high, Change change)
{
    const Page *page = proposer->page;
    Role role = role_of(page, piece);
    if (role != ROLE_HIGHEST && role != ROLE_LIMIT && role != ROLE_MASK)
        return false;
    Phrase bound = phrase_offset(page, high, (role == ROLE_LIMIT) - offset_of(piece));
    if (high.is_number && high.text[0] == '\'' && offset_of(piece) != 0)
        bound = phrase_number(page, bound.value, NULL);
    if (role == ROLE_MASK && !(high.is_number && wide_is_power_of_two(bound.value + 1))) {
        const Piece *mask = piece;
        while (!piece_is_operator(mask, "&"))
            mask = mask->parent;
        bound = phrase_binary(page, phrase_of_piece(page, piece_child(mask, 0)), "%",
                              phrase_offset(page, bound, 1));
        piece = mask;
    } else if (piece->parent->kind == PIECE_CALL) {
        bound = phrase_as(page, bound, piece->type.max < c_int().max ? c_int() : piece->type);
    }
    propose_phrase(proposer, rank, piece, bound, change);
    return true;
}

/* The last enumerator, or one short of it if that only counts the others. */
static void add_enum_bounds(const Page *page, PieceType type, Phrases *highs)
{
    NamedNumbers names = outline_enumerators(page->unit, type.name);
    for (Wide offset = 0; names.count > 0 && offset >= -1; offset--)
        PUSH(page->arena, *highs,
             phrase_offset(page, phrase_named(names.items[names.count - 1]), offset));
}

/* The bound follows what the spec says of the value that the draw goes into. */
static void follow_spec(Proposer *proposer, const Piece *piece, Role role)
{
    const Page *page = proposer->page;
    const Piece *whole = stored_whole(page, piece);
    Destination destination = {.at = piece};
    if (!whole || !is_stored(page, whole, &destination.type))
        return;
    destination.names = names_of_value(page, whole);
    SpecBounds bounds = spec_bounds(page, page->outline.definitions, destination);
    add_enum_bounds(page, whole->kind == PIECE_CAST ? whole->type : destination.type,
                    &bounds.highs);
    EACH(high, bounds.highs)
        if (!high->is_number || !piece->is_constant ||
            reaching(piece, ROLE_HIGHEST, high->value) + (role == ROLE_LIMIT) > piece->value)
            bound_draw_at(proposer, RANK_SPEC_BOUND, piece, *high, (Change){0});
    EACH(low, bounds.lows)
        if (role == ROLE_LOWEST && (!low->is_number || !piece->is_constant ||
                                    low->value - offset_of(piece) < piece->value))
            propose_phrase(
                proposer, RANK_SPEC_BOUND, piece,
                phrase_as(page, phrase_offset(page, *low, -offset_of(piece)), piece->type),
                (Change){0});
}

/* Whether the draw is cast to a type that has no value beyond this bound. */
static bool would_wrap(const Piece *bound, Role role)
{
    const Piece *cast = bound->parent->parent;
    if (!bound->is_constant || cast->kind != PIECE_CAST || !cast->type.is_integer)
        return false;
    return (role == ROLE_HIGHEST && bound->value >= cast->type.max) ||
           (role == ROLE_LOWEST && bound->value <= cast->type.min);
}

/* In `int span = high - low; return low + rand() % span;` the bound is worked out where its
 * variable is declared. That is the place to change, unless the variable has other uses. */
static const Piece *origin_of(const Page *page, const Piece *bound)
{
    const Piece *variable = bound->declaration;
    const Piece *first = variable ? piece_last_child(variable) : NULL;
    if (!first || !piece_is_expression(first) || piece_count_draws(page, first) > 0)
        return bound;
    Pieces pieces = piece_all(page->arena, piece_function(bound));
    EACH(use, pieces)
        if (*use != bound && (*use)->declaration == variable)
            return bound;
    return first;
}

void follow_variables(Proposer *proposer, const Piece *piece)
{
    bind_to_variables(proposer, piece, ROLE_NONE);
}

bool change_bound(Proposer *proposer, const Piece *piece)
{
    Role role = role_of(proposer->page, piece);
    if (role == ROLE_NONE)
        return false;
    if (role == ROLE_WEIGHT) {
        if (!piece->is_constant || piece->value == 0)
            nudge(proposer, RANK_HIGHEST_BY_ONE, piece, 1);
        return true;
    }
    if (role != ROLE_MASK && !would_wrap(piece, role))
        nudge(proposer, role == ROLE_LOWEST ? RANK_LOWEST_BY_ONE : RANK_HIGHEST_BY_ONE,
              origin_of(proposer->page, piece), role == ROLE_LOWEST ? -1 : 1);
    follow_spec(proposer, piece, role);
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
    return true;
}
